/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plot/ticks.h"

#include "plot/text.h"

#include <float.h>

/* In units. */
static const double digit_width = 0.56 * RF_FONT_SIZE;
static const double least_spacing[] = {[RF_AXIS_HORIZONTAL] = 48, [RF_AXIS_VERTICAL] = 27};
static const double crowded_spacing[] = {[RF_AXIS_HORIZONTAL] = 30, [RF_AXIS_VERTICAL] = 18};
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

/* On a logarithmic axis: the room for a label, in units, and the numbers that are written out. */
static const double log_spacing[] = {[RF_AXIS_HORIZONTAL] = 38, [RF_AXIS_VERTICAL] = 19};
static const RfRange plain_numbers = {1.01e-4, 9.9e4};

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
    const double intervals = CLAMP(length / least_spacing[orientation],
                                   CLAMP(length / crowded_spacing[orientation], 2.5, 5), 12);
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
        const double wider = round_step(1.5 * step);
        /* Closer labels are better than a lone one, which gives no scale. */
        if (orientation == RF_AXIS_HORIZONTAL && place_ticks(range, wider).count < 2 &&
            length * step / width >= (double)longest * digit_width)
            return ticks;
        step = wider;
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

static char *power_label(double digit, int power)
{
    g_autofree char *exponent = rf_text_number(power, 3);
    return digit == 1 ? g_strdup_printf("10<sup>%s</sup>", exponent)
                      : g_strdup_printf("%.0f·10<sup>%s</sup>", digit, exponent);
}

static RfTicks place_powers(RfRange range, double decade_length, double spacing)
{
    static const double digits[] = {1, 2, 5};
    const bool plain = range.low >= plain_numbers.low && range.high <= plain_numbers.high;
    const size_t n_digits = decade_length * log10(2) > spacing ? G_N_ELEMENTS(digits) : 1;
    const double decades = log10(range.high) - log10(range.low);
    const int stride = (int)round_step(fmax(fmax(spacing / decade_length, decades / 10), 1));
    RfTicks ticks = {0};
    for (int power = decade(range.low) / stride * stride; power <= decade(range.high);
         power += stride)
        for (size_t i = 0; i < n_digits && ticks.count < RF_MAX_TICKS; i++) {
            const double value = digits[i] * pow(10, power);
            if (value < range.low * (1 - rounding_slack) ||
                value > range.high * (1 + rounding_slack))
                continue;
            g_autofree char *label =
                plain ? rf_text_number(value, 5) : power_label(digits[i], power);
            g_strlcpy(ticks.labels[ticks.count], label, sizeof ticks.labels[0]);
            ticks.values[ticks.count++] = value;
        }
    return ticks;
}

RfTicks rf_ticks_choose_log(RfRange range, double length, RfOrientation orientation)
{
    const double decades = rf_range_width(rf_scale_apply_range(RF_SCALE_LOG, range));
    if (!(decades > 0 && isfinite(decades)) || length < 1)
        return (RfTicks){0};
    RfTicks powers = place_powers(range, length / decades, log_spacing[orientation]);
    if (powers.count < 2 && orientation == RF_AXIS_VERTICAL)
        powers = place_powers(range, length / decades, RF_FONT_SIZE);
    if (powers.count >= (decades < 1 ? 3 : 2) || decades > 2)
        return powers;
    /* Even steps, which are closest at the upper end. */
    const double length_at_top = length * (1 - range.low / range.high) / (decades * G_LN10);
    return rf_ticks_choose(range, length_at_top, orientation, false);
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

RfRange rf_ticks_fit_scale(RfScale scale, RfRange data)
{
    if (scale == RF_SCALE_LINEAR)
        return rf_ticks_fit(data);
    if (!(data.low <= data.high && data.low > 0))
        return (RfRange){0.1, 10};
    const RfRange decades = rf_scale_apply_range(scale, data);
    const double margin = rf_range_width(decades) < point_width
                              ? point_margin
                              : data_margin * rf_range_width(decades);
    return (RfRange){fmax(pow(10, decades.low - margin), DBL_TRUE_MIN),
                     fmin(pow(10, decades.high + margin), DBL_MAX)};
}

bool rf_ticks_can_resolve(RfRange range)
{
    const double size = fmax(fabs(range.low), fabs(range.high));
    return rf_range_width(range) > fmax(least_relative_width * size, least_width) &&
           size < most_size;
}
