/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plot/axis.h"

#include "plot/text.h"

void rf_axis_clear(RfAxis *axis)
{
    g_free(axis->label);
    g_free(axis->symbol);
    g_free(axis->own_label);
    g_strfreev(axis->names);
}

bool rf_axis_matches(const RfAxis *first, const RfAxis *second)
{
    return g_strcmp0(first->label, second->label) == 0 && first->scale == second->scale;
}

RfTicks rf_axis_ticks(const RfAxis *axis, double length, RfOrientation orientation)
{
    if (axis->names)
        return (RfTicks){0};
    return axis->scale == RF_SCALE_LOG
               ? rf_ticks_choose_log(axis->range, length, orientation)
               : rf_ticks_choose(axis->range, length, orientation, axis->integers);
}

bool rf_axis_needs_symbol(const RfAxis *axis, double room)
{
    return axis->symbol && !axis->own_label && rf_text_width(axis->label) > room;
}

char *rf_axis_caption(const RfAxis *axis, const RfTicks *ticks, bool brief)
{
    const char *label = axis->own_label         ? axis->own_label
                        : brief && axis->symbol ? axis->symbol
                                                : axis->label;
    /* Numbers from an offset or in a unit make no sense without it. */
    if (label && !*label && (ticks->offset[0] || ticks->power != 0))
        label = axis->symbol ? axis->symbol : axis->label;
    char *caption = label ? rf_ticks_caption(ticks, label) : NULL;
    if (caption && !*caption)
        g_clear_pointer(&caption, g_free);
    return caption;
}

double rf_axis_widest_tick(const RfAxis *axis, const RfTicks *ticks)
{
    double widest = 0;
    for (GStrv name = axis->names; name && *name; name++)
        widest = fmax(widest, rf_text_width(*name));
    for (size_t i = 0; i < ticks->count; i++)
        widest = fmax(widest, rf_text_width(ticks->labels[i]));
    return widest;
}
