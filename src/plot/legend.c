/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plot/legend.h"

#include "plot/text.h"

/* In units. */
static const double short_sample = 14, long_sample = 28, sample_gap = 5, entry_gap = 12;
static const RfPoint padding = {5, 2}; /* within a frame */

static void clear_entry(void *entry)
{
    g_free(((RfLegendEntry *)entry)->label);
}

RfLegend rf_legend_init(bool long_samples)
{
    GArray *entries = g_array_new(FALSE, FALSE, sizeof(RfLegendEntry));
    g_array_set_clear_func(entries, clear_entry);
    return (RfLegend){.entries = entries, .long_samples = long_samples};
}

void rf_legend_clear(RfLegend *legend)
{
    g_array_unref(legend->entries);
}

void rf_legend_add(RfLegend *legend, RfStyle style, const char *label)
{
    for (size_t i = 0; i < legend->entries->len; i++)
        if (g_str_equal(rf_legend_entry(legend, i)->label, label))
            return;
    const RfLegendEntry entry = {.style = style, .label = g_strdup(label)};
    g_array_append_val(legend->entries, entry);
}

static bool is_remark(const RfLegendEntry *entry)
{
    return entry->style.colour.alpha == 0;
}

static bool look_alike(const RfLegendEntry *first, const RfLegendEntry *second)
{
    return first->style.shape == second->style.shape &&
           rf_colour_pixel(first->style.colour) == rf_colour_pixel(second->style.colour);
}

bool rf_legend_merge(RfLegend *legend, const RfLegend *other)
{
    for (size_t i = 0; i < other->entries->len; i++)
        for (size_t k = 0; k < legend->entries->len; k++) {
            const RfLegendEntry *added = rf_legend_entry(other, i),
                                *known = rf_legend_entry(legend, k);
            if (look_alike(added, known) != g_str_equal(added->label, known->label))
                return false;
        }
    for (size_t i = 0; i < other->entries->len; i++)
        rf_legend_add(legend, rf_legend_entry(other, i)->style, rf_legend_entry(other, i)->label);
    return true;
}

static double sample_length(const RfLegend *legend, const RfLegendEntry *entry)
{
    return legend->long_samples && rf_shape_is_line(entry->style.shape) ? long_sample
                                                                        : short_sample;
}

static double label_indent(const RfLegend *legend, const RfLegendEntry *entry)
{
    if (legend->is_framed)
        return (legend->long_samples ? long_sample : short_sample) + sample_gap;
    return is_remark(entry) ? 0 : sample_length(legend, entry) + sample_gap;
}

static double width_of(const RfLegend *legend, const RfLegendEntry *entry)
{
    return label_indent(legend, entry) + rf_text_width(entry->label);
}

double rf_legend_row_width(const RfLegend *legend)
{
    double total = -entry_gap;
    for (size_t i = 0; i < legend->entries->len; i++)
        total += width_of(legend, rf_legend_entry(legend, i)) + entry_gap;
    return total;
}

size_t rf_legend_lay_out_rows(RfLegend *legend, RfRange across, double indent, double taken)
{
    legend->is_framed = false;
    legend->box = (RfBox){0};
    if (legend->entries->len == 0)
        return 0;
    const double left = fmax(across.low, fmin(indent, across.high - rf_legend_row_width(legend)));

    size_t row = 0;
    double x = fmax(left, taken), right = x;
    for (size_t i = 0; i < legend->entries->len; i++) {
        RfLegendEntry *entry = rf_legend_entry(legend, i);
        const double width = width_of(legend, entry);
        if (x + width > across.high + 0.5 && x > left) {
            row++;
            x = left;
        }
        entry->at = (RfPoint){x, ((double)row + 0.5) * RF_LINE_HEIGHT + 1};
        right = fmax(right, x + width);
        x += width + entry_gap;
    }
    legend->box = (RfBox){left, 0, right - left, (double)(row + 1) * RF_LINE_HEIGHT};
    return row + 1;
}

void rf_legend_lay_out_box(RfLegend *legend, double height)
{
    const size_t count = legend->entries->len;
    legend->is_framed = true;
    legend->box = (RfBox){0};
    if (count == 0)
        return;
    const size_t most_rows = (size_t)fmax((height - 2 * padding.y) / RF_LINE_HEIGHT, 1);
    const size_t columns = (count + most_rows - 1) / most_rows,
                 rows = (count + columns - 1) / columns;
    double left = padding.x, right = left;
    for (size_t i = 0; i < count; i++) {
        RfLegendEntry *entry = rf_legend_entry(legend, i);
        if (i > 0 && i % rows == 0)
            left = right + entry_gap;
        entry->at = (RfPoint){left, padding.y + ((double)(i % rows) + 0.5) * RF_LINE_HEIGHT};
        right = fmax(right, left + width_of(legend, entry));
    }
    legend->box = (RfBox){0, 0, right + padding.x, (double)rows * RF_LINE_HEIGHT + 2 * padding.y};
}

void rf_legend_move(RfLegend *legend, RfPoint top_left)
{
    for (size_t i = 0; i < legend->entries->len; i++) {
        rf_legend_entry(legend, i)->at.x += top_left.x - legend->box.x;
        rf_legend_entry(legend, i)->at.y += top_left.y - legend->box.y;
    }
    legend->box.x = top_left.x;
    legend->box.y = top_left.y;
}

RfPoint rf_legend_alignment(RfLegendPlace place)
{
    const unsigned index = place - RF_LEGEND_TOP_LEFT, row = index / 3;
    return (RfPoint){(index % 3) / 2.0, row / 2.0};
}

RfLegendPlace rf_legend_place_at(RfPoint alignment)
{
    const int column = (int)CLAMP(3 * alignment.x, 0, 2), row = (int)CLAMP(3 * alignment.y, 0, 2);
    return RF_LEGEND_TOP_LEFT + 3 * row + column;
}

static void draw_sample(const RfLegend *legend, const RfLegendEntry *entry, cairo_t *cr,
                        RfTheme theme)
{
    const double half = sample_length(legend, entry) / 2;
    const double centre = entry->at.x + (label_indent(legend, entry) - sample_gap) / 2;
    const RfViewport viewport = {
        .box = {centre - half, entry->at.y - 7, 2 * half, 14}, .x = {-half, half}, .y = {-7, 7}};
    g_autoptr(RfLayer) sample = rf_layer_new(entry->style);
    sample->hatching = entry->hatching;

    if (rf_shape_is_line(entry->style.shape))
        rf_layer_add_segment(sample, (RfPoint){-half, 0}, (RfPoint){half, 0});
    else if (entry->style.shape == RF_SHAPE_AREA)
        rf_layer_add_rectangle(sample, (RfRange){-6, 6}, (RfRange){-5, 5});
    else
        rf_layer_add(sample, 0, 0);
    rf_layer_draw(sample, cr, &viewport, theme);

    /* In grey an area may be as light as the paper. */
    if (legend->long_samples && entry->style.shape == RF_SHAPE_AREA) {
        rf_colour_use(cr, rf_colour_ink(theme));
        cairo_set_line_width(cr, 0.6);
        cairo_rectangle(cr, centre - 6, entry->at.y - 5, 12, 10);
        cairo_stroke(cr);
    }
    g_autoptr(RfLayer) marker = rf_layer_new(entry->marker);
    rf_layer_add(marker, 0, 0);
    if (entry->marker.size > 0)
        rf_layer_draw(marker, cr, &viewport, theme);
}

void rf_legend_draw(const RfLegend *legend, cairo_t *cr, double right, RfTheme theme)
{
    const RfBox box = legend->box;
    if (box.width == 0)
        return;
    cairo_save(cr);
    if (legend->is_framed) {
        cairo_rectangle(cr, box.x, box.y, box.width, box.height);
        rf_colour_use(cr, rf_colour_ground(theme));
        cairo_fill_preserve(cr);
        rf_colour_use(cr, rf_colour_faded(rf_colour_ink(theme), 0.4));
        cairo_set_line_width(cr, 0.6);
        cairo_stroke(cr);
    }
    for (size_t i = 0; i < legend->entries->len; i++) {
        const RfLegendEntry *entry = rf_legend_entry(legend, i);
        const double left = entry->at.x + label_indent(legend, entry);
        const double width = fmin(rf_text_width(entry->label), right - left);
        if (!is_remark(entry))
            draw_sample(legend, entry, cr, theme);
        rf_colour_use(cr, rf_colour_ink(theme));
        rf_text_draw_fitted(cr, entry->label, (RfPoint){left + width / 2, entry->at.y},
                            width + 0.01, 0);
    }
    cairo_restore(cr);
}
