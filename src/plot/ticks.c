/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plot/ticks.h"

#include "plot/text.h"

/* In units. */
static const double digit_width = 0.56 * RF_FONT_SIZE;
static const double least_spacing[] = {[RF_AXIS_HORIZONTAL] = 48, [RF_AXIS_VERTICAL] = 27};
/* In characters. The left margin is fixed, so that plots line up and hold still. */
static const size_t long_label = 14, short_label = 5;
/* Absorbs rounding errors, so that a value on a tick or on a power of ten counts as on it. */
static const double rounding_slack = 1e-9;
/* Data counts as 0 below this size, and as one point below this relative width. */
static const double negligible_size = 1e-100, point_width = 1e-6;
static const double point_margin = 0.1, data_margin = 0.03; /* relative to size, and to width */
/* A narrower relative width holds only a few hundred doubles. The other two limits keep products
 * and quotients far from underflow and overflow. */
static const double least_relative_width = 5e-14, least_width = 1e-200, most_size = 1e200;

static int decade(double value)
{
    return (int)floor(log10(value) + rounding_slack);
}

/* The least of 1, 2 or 5 times a power of ten that is at least @wanted. */
static double round_step(double wanted)
{
    const double unit = pow(10, decade(wanted));
    const double leading = wanted / unit * (1 - rounding_slack);
    return unit * (leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10);
}

/* Returns the length of the longest label. */
static size_t write_labels(RfTicks *ticks, double step, double offset, int power)
{
    ticks->power = power;
    size_t longest = 0;
    for (size_t i = 0; i < ticks->count; i++) {
        const double steps = round((ticks->values[i] - offset) / step);
        g_autofree char *label =
            rf_text_decimal(steps * step / pow(10, power), CLAMP(power - decade(step), 0, 20));
        g_strlcpy(ticks->labels[i], label, sizeof ticks->labels[i]);
        longest = MAX(longest, (size_t)g_utf8_strlen(label, -1));
    }
    return longest;
}

/* Plain labels if they fit, else with a power of ten, else from an offset too. */
static size_t label_ticks(RfTicks *ticks, RfRange range, double step, size_t room)
{
    size_t longest = write_labels(ticks, step, 0, 0);
    if (longest <= room && abs(decade(step)) < 14)
        return longest;
    const int magnitude = decade(fmax(fabs(range.low), fabs(range.high)));
    longest = write_labels(ticks, step, 0, magnitude);
    if (longest <= room)
        return longest;

    const int shared = decade(rf_range_width(range)) + 1;
    const double offset = floor(ticks->values[0] / pow(10, shared)) * pow(10, shared);
    g_autofree char *text = rf_text_number(offset, CLAMP(magnitude - shared + 2, 1, 16));
    g_strlcpy(ticks->offset, text, sizeof ticks->offset);
    return write_labels(ticks, step, offset, decade(step));
}

static RfTicks place_ticks(RfRange range, double step)
{
    RfTicks ticks = {0};
    const double first = ceil(range.low / step - rounding_slack),
                 last = floor(range.high / step + rounding_slack);
    while (ticks.count < RF_MAX_TICKS && first + (double)ticks.count <= last) {
        ticks.values[ticks.count] = (first + (double)ticks.count) * step;
        ticks.count++;
    }
    return ticks;
}

static RfTicks choose(RfRange range, double length, RfOrientation orientation, bool integers,
                      size_t room)
{
    const double width = rf_range_width(range);
    /* A short axis may be crowded a little, as one tick alone gives no scale. */
    const double intervals = CLAMP(length / least_spacing[orientation], 2.5, 12);
    double step = round_step(fmax(width / intervals, integers ? 1 : 0));
    if (place_ticks(range, step).count < 2 && (!integers || step > 1))
        step = round_step(step / 2.5);

    while (true) {
        RfTicks ticks = place_ticks(range, step);
        if (ticks.count == 0)
            return ticks;
        const size_t longest = label_ticks(&ticks, range, step, room);
        const double needed =
            orientation == RF_AXIS_VERTICAL ? RF_FONT_SIZE : ((double)longest + 1.5) * digit_width;
        if (ticks.count == 1 || length * step / width >= needed)
            return ticks;
        step = round_step(1.5 * step);
    }
}

RfTicks rf_ticks_choose(RfRange range, double length, RfOrientation orientation, bool integers)
{
    if (!rf_ticks_can_resolve(range) || length < 1)
        return (RfTicks){0};
    if (orientation == RF_AXIS_HORIZONTAL) {
        const RfTicks ticks = choose(range, length, orientation, integers, long_label);
        if (ticks.count >= 2)
            return ticks;
    }
    return choose(range, length, orientation, integers, short_label);
}

char *rf_ticks_caption(const RfTicks *ticks, const char *label)
{
    GString *caption = g_string_new(label);
    if (g_str_has_prefix(ticks->offset, "−"))
        g_string_append_printf(caption, " + %s", ticks->offset + strlen("−"));
    else if (ticks->offset[0])
        g_string_append_printf(caption, " − %s", ticks->offset);
    if (ticks->power != 0)
        g_string_append_printf(caption, " (×10<sup>%s%d</sup>)", ticks->power < 0 ? "−" : "",
                               abs(ticks->power));
    return g_string_free(caption, FALSE);
}

RfRange rf_ticks_fit(RfRange data)
{
    if (!(data.low <= data.high))
        return (RfRange){0, 1};

    /* An orbit at rest is a point: do not magnify its rounding errors. */
    const double size = fmax(fabs(data.low), fabs(data.high));
    if (size < negligible_size)
        data = (RfRange){0, 1};
    else if (rf_range_width(data) < point_width * size)
        data = (RfRange){data.low - point_margin * size, data.high + point_margin * size};

    const double margin = data_margin * rf_range_width(data);
    const double step = round_step(rf_range_width(data) / 50);
    return (RfRange){floor((data.low - margin) / step) * step,
                     ceil((data.high + margin) / step) * step};
}

bool rf_ticks_can_resolve(RfRange range)
{
    const double size = fmax(fabs(range.low), fabs(range.high));
    return rf_range_width(range) > fmax(least_relative_width * size, least_width) &&
           size < most_size;
}

RfTicks rf_ticks_decades(RfRange range, double length)
{
    const double widest_label = 44; /* units */
    const double decade = length / rf_range_width(range);
    /* Within a decade, the numbers are marked as on a linear axis. */
    if (rf_range_width(range) < 1) {
        RfTicks ticks = rf_ticks_choose((RfRange){pow(10, range.low), pow(10, range.high)},
                                        length / 2, RF_AXIS_HORIZONTAL, false);
        for (size_t i = 0; i < ticks.count; i++)
            ticks.values[i] = log10(ticks.values[i]);
        return ticks;
    }
    static const double digits[] = {1, 2, 5};
    const size_t n_digits = decade * log10(2) > widest_label ? G_N_ELEMENTS(digits) : 1;
    const double stride = ceil(widest_label / decade);
    RfTicks ticks = {0};
    for (size_t i = 0; i < RF_MAX_TICKS; i++) {
        const size_t whole = i / n_digits;
        const double value =
            stride * (floor(range.low / stride) + (double)whole) + log10(digits[i % n_digits]);
        if (!rf_range_contains(range, value))
            continue;
        g_autofree char *label = rf_text_number(pow(10, value), 3);
        g_strlcpy(ticks.labels[ticks.count], label, sizeof ticks.labels[0]);
        ticks.values[ticks.count++] = value;
    }
    return ticks;
}
