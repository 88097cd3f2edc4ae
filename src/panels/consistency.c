/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The steps at which each scheme agrees with the differential equation: a row for each scheme,
 * along a logarithmic axis. */
#include "analysis/consistency/consistency.h"
#include "panels/common/labels.h"
#include "panels/panel.h"
#include "plot/text.h"

#include <glib/gi18n.h>
#include <math.h>

/* Within a row, which is 1 high: the bar of the equilibria, and under it that of the orbit. */
static const RfRange upper_bar = {-0.12, 0.1}, lower_bar = {-0.3, -0.16};
static const double margin_decades = 0.5; /* beyond the outermost limits */
static const int label_digits = 4, click_digits = 3;

typedef enum {
    BAR_AGREES,
    BAR_LOSES_STABILITY,
    BAR_GAINS_STABILITY,
    BAR_NEGATIVE,
    BAR_NOT_JUDGED,
} Bar;

static RfStyle add_key(RfChart *chart, Bar bar)
{
    /* They differ in lightness too. */
    const struct {
        uint32_t colour;
        const char *label;
    } keys[] = {
        [BAR_AGREES] = {0x8fd0b8, _("as the equation")},
        [BAR_LOSES_STABILITY] = {0xe69f00, _("stability lost")},
        [BAR_GAINS_STABILITY] = {0x5b7fc7, _("spurious stability")},
        [BAR_NEGATIVE] = {0xa8324a, _("goes negative")},
        [BAR_NOT_JUDGED] = {0xd0d0d0, _("no stable equilibrium")},
    };
    const RfStyle style = {.shape = RF_SHAPE_AREA, .colour = rf_colour_hex(keys[bar].colour)};
    rf_chart_add_legend(chart, style, keys[bar].label);
    return style;
}

/* From the step @from to the right edge, over what is there. */
static void add_bar(RfChart *chart, double row, RfRange heights, Bar bar, double from)
{
    const RfRange x = {fmax(from, chart->x.range.low), chart->x.range.high};
    if (!isnan(from) && x.low < x.high)
        rf_layer_add_rectangle(rf_chart_add(chart, 0, add_key(chart, bar)), x,
                               (RfRange){row + heights.low, row + heights.high});
}

static void add_limit(RfChart *chart, double row, const RfStepLimit *limit)
{
    if (!rf_step_limit_has_kind(limit))
        return;
    g_autofree char *step = rf_text_number(limit->step, label_digits);
    RfLayer *layer = rf_chart_add(
        chart, 0, (RfStyle){RF_SHAPE_RING, rf_colour_ink(chart->canvas.theme), 3.2, false});
    rf_layer_add(layer, limit->step, row + upper_bar.high);
    layer->label = g_strdup_printf("%s %s", rf_label_bifurcation_kind(limit->kind), step);
}

static void add_row(RfChart *chart, double row, const RfSchemeConsistency *result)
{
    const double invented = fmin(result->unstable.step, result->spurious_from);
    add_bar(chart, row, upper_bar, result->n_stable > 0 ? BAR_AGREES : BAR_NOT_JUDGED, 0);
    if (invented < result->stable.step)
        add_bar(chart, row, upper_bar, BAR_GAINS_STABILITY, invented);
    add_bar(chart, row, upper_bar, BAR_LOSES_STABILITY, result->stable.step);
    if (!isnan(result->positive_up_to))
        add_bar(chart, row, lower_bar, BAR_AGREES, 0);
    add_bar(chart, row, lower_bar, BAR_NEGATIVE, result->positive_up_to);
    add_limit(chart, row, &result->stable);
    add_limit(chart, row, &result->unstable);
}

/* Whole decades around the limits and the largest step that the model foresees. */
static RfRange decades_of(const RfModel *model, const RfConsistency *consistency)
{
    const double top = log10(model->parameters[model->step].range.high);
    RfRange decades = {top, top};
    for (size_t i = 0; i < consistency->n_schemes; i++) {
        const RfSchemeConsistency *result = &consistency->schemes[i];
        const double steps[] = {result->stable.step, result->unstable.step, result->positive_up_to};
        for (size_t k = 0; k < G_N_ELEMENTS(steps); k++)
            rf_range_include(&decades, log10(steps[k]));
    }
    return rf_scale_invert_range(RF_SCALE_LOG, (RfRange){floor(decades.low - margin_decades),
                                                         ceil(decades.high + margin_decades)});
}

static bool compute(const RfRequest *request, RfPicture *picture, GError **error)
{
    const RfScene *scene = request->scene;
    const bool quick = request->effort == RF_EFFORT_QUICK;
    g_autoptr(RfConsistency) consistency =
        rf_consistency_compute(&scene->setup, quick, request->progress, error);
    if (!consistency)
        return false;
    picture->final = !quick;

    RfChart *chart = rf_picture_start(picture, request, 1);
    const size_t count = consistency->n_schemes;
    chart->x.label = rf_label_parameter(scene->setup.model, scene->setup.model->step);
    chart->x.scale = RF_SCALE_LOG;
    const RfRange zoom = rf_scale_limit(RF_SCALE_LOG, scene->views[RF_PANEL_CONSISTENCY].x);
    chart->x.range = zoom.low > 0 ? zoom : decades_of(scene->setup.model, consistency);
    RfAxis *axis = &chart->frames[0].y;
    axis->label = g_strdup(_("equilibria above, orbit below"));
    axis->range = (RfRange){-0.5, (double)count - 0.25};
    axis->names = g_new0(char *, count + 1);
    for (size_t i = 0; i < count; i++) {
        axis->names[count - 1 - i] = g_strdup(consistency->schemes[i].scheme->name);
        add_row(chart, (double)(count - 1 - i), &consistency->schemes[i]);
    }
    return true;
}

static bool tabulate(const RfScene *scene, RfTable *table, RfProgress *progress, GError **error)
{
    g_autoptr(RfConsistency) consistency =
        rf_consistency_compute(&scene->setup, false, progress, error);
    if (!consistency)
        return false;
    table->remark = g_strdup(consistency->remark);
    rf_table_heading(table, "scheme", "largest_step", "lost_by", "positive_up_to", "unstable_up_to",
                     "spurious_from", "equation", NULL);
    for (size_t i = 0; i < consistency->n_schemes; i++) {
        const RfSchemeConsistency *result = &consistency->schemes[i];
        rf_table_text(table, result->scheme->name);
        rf_table_number(table, result->stable.step);
        rf_table_text(table, rf_step_limit_has_kind(&result->stable)
                                 ? rf_bifurcation_kinds[result->stable.kind].name
                                 : NULL);
        rf_table_number(table, result->positive_up_to);
        rf_table_number(table, result->unstable.step);
        rf_table_number(table, result->spurious_from);
        rf_table_text(table, result->equation->name);
        rf_table_end_row(table);
    }
    return true;
}

static bool click(RfScene *scene, const RfClick *click, GError **error)
{
    const double step = click->data.x;
    return rf_scene_set_parameter(scene, scene->setup.model->step,
                                  click->exact ? step : rf_round_digits(step, click_digits), error);
}

static RfPoint cursor(const RfScene *scene)
{
    const size_t step = scene->setup.model->step;
    return (RfPoint){step == RF_NONE ? NAN : scene->setup.values[step], NAN};
}

const RfPanel rf_consistency_panel = {
    .compute = compute,
    .tabulate = tabulate,
    .click = click,
    .cursor = cursor,
    .drag_repeats_click = true,
    .cursor_is_overlay = true,
    .zooms_x_only = true,
};
