/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "panels/common/orbit-set.h"

#include "analysis/orbits/half-step.h"
#include "analysis/period-map.h"
#include "panels/common/labels.h"
#include "panels/common/picture.h"
#include "panels/common/scene-comparison.h"
#include "plot/text.h"

#include <glib/gi18n.h>

/* A label names at most this many differences. */
static const size_t most_differences = 4;
static const double most_pace = 1000; /* bounds the work for an overlay with a tiny step */

/* A blow-up ends in steps that each grow by more than @blow_up_growth, often within @blow_up_steps
 * after a population goes negative. The axes show a few times the size from before it. */
static const double blow_up_growth = 1.5, escape_view_factor = 3;
static const size_t blow_up_steps = 50;

/* Orbits of fewer numbers never wait for memory, so that a drag is not held up. */
static const size_t few_values = (size_t)1 << 20;
static const gulong retry_microseconds = 20000;

G_STATIC_ASSERT(RF_MAX_QUANTITIES + 3 <= RF_MAX_CELLS); /* a row of the table */

/* How much of RF_MAX_SET_VALUES all threads hold together. */
static atomic_size_t reserved_values;

#define ANY_DIFFER(set, field)                                                                     \
    any_differ(set, offsetof(RfSetup, field), sizeof(((RfSetup *)0)->field))

static bool any_differ(const RfOrbitSet *set, size_t offset, size_t size)
{
    for (size_t i = 1; i < set->count; i++)
        if (!rf_same_bytes((const char *)&set->members[0].setup + offset,
                           (const char *)&set->members[i].setup + offset, size))
            return true;
    return false;
}

static char *label_differences(const RfOrbitSet *set, const RfSetup *setup)
{
    g_autoptr(GPtrArray) parts = g_ptr_array_new_null_terminated(0, g_free, TRUE);
    if (ANY_DIFFER(set, scheme))
        g_ptr_array_add(parts, g_strdup(setup->scheme->name));
    if (ANY_DIFFER(set, feedback.enabled))
        g_ptr_array_add(
            parts, g_strdup(setup->feedback.enabled ? _("with control") : _("without control")));
    for (size_t i = 0; i < setup->model->n_parameters; i++)
        if (any_differ(set, offsetof(RfSetup, values) + i * sizeof(double), sizeof(double)))
            g_ptr_array_add(parts,
                            rf_label_value(setup->model->parameters[i].name, setup->values[i]));
    if (ANY_DIFFER(set, start) || ANY_DIFFER(set, start_mode))
        g_ptr_array_add(parts, rf_label_start(setup));

    if (parts->len > most_differences) {
        g_ptr_array_set_size(parts, (int)most_differences);
        g_ptr_array_add(parts, g_strdup("…"));
    }
    if (parts->len == 0)
        return g_strdup(setup == &set->members[0].setup ? _("current") : _("kept"));
    return g_strjoinv(", ", (char **)parts->pdata);
}

RfOrbitSet *rf_orbit_set_new(const RfScene *scene)
{
    RfOrbitSet *set = g_new0(RfOrbitSet, 1);
    const RfSetup own = rf_scene_orbit(scene);
    set->members[set->count++].setup = own;
    for (size_t i = 0; i < scene->n_overlays; i++)
        set->members[set->count++].setup = rf_overlay_apply(&scene->overlays[i], &own);
    if (own.feedback.enabled) {
        set->members[set->count].setup = own;
        set->members[set->count++].setup.feedback.enabled = false;
    }
    if (scene->half_step) {
        set->members[set->count].setup = own;
        set->members[set->count++].setup.values[own.model->step] /= 2;
    }

    set->timed = set->has_half_step = scene->half_step;
    for (size_t i = 0; i < set->count; i++)
        set->timed |= set->members[i].setup.scheme->is_continuous;
    for (size_t i = 0; i < set->count; i++) {
        RfSetMember *member = &set->members[i];
        member->label = label_differences(set, &member->setup);
        member->oversampling = 1;
        member->pace = 1;
    }
    if (set->timed)
        rf_orbit_set_compare_by_time(set);
    return set;
}

void rf_orbit_set_compare_by_time(RfOrbitSet *set)
{
    const size_t step = set->members[0].setup.model->step;
    set->timed = true;
    for (size_t i = 0; i < set->count; i++)
        set->members[i].pace = fmin(
            set->members[0].setup.values[step] / set->members[i].setup.values[step], most_pace);
}

bool rf_orbit_set_take_sections(RfOrbitSet *set, GError **error)
{
    set->has_half_step = set->timed = false;
    for (RfSetMember *member = set->members; member < set->members + set->count; member++) {
        member->pace = 1;
        if (!rf_setup_section(&member->setup, NULL, 0, &member->setup, error))
            return false;
    }
    return true;
}

void rf_orbit_set_free(RfOrbitSet *set)
{
    for (size_t i = 0; i < set->count; i++) {
        g_free(set->members[i].label);
        g_clear_pointer(&set->members[i].orbit, rf_orbit_free);
    }
    atomic_fetch_sub(&reserved_values, set->reserved);
    g_free(set);
}

static RfDuration span_for(const RfSetMember *member, RfDuration span)
{
    return (RfDuration){(size_t)floor((double)span.transient * member->pace),
                        (size_t)ceil((double)span.steps * member->pace)};
}

static size_t count_values(const RfOrbitSet *set)
{
    size_t rows = 0;
    for (size_t i = 0; i < set->count; i++)
        rows += span_for(&set->members[i], set->span).steps + 1;
    return rows * set->members[0].setup.model->n_quantities;
}

bool rf_orbit_set_check_size(const RfOrbitSet *set, GError **error)
{
    /* A lone orbit has a lower limit of its own, and names it. */
    if (set->count == 1 || count_values(set) <= RF_MAX_SET_VALUES)
        return true;
    double paces = 0;
    for (size_t i = 0; i < set->count; i++)
        paces += set->members[i].pace;
    /* Each has a row for its start, and may round its steps up. */
    const size_t rows =
        RF_MAX_SET_VALUES / set->members[0].setup.model->n_quantities - 2 * set->count;
    return rf_fail(
        error, RF_ERROR_LIMIT,
        _("at most %zu steps can be kept of %zu orbits; compare fewer, or drop more steps "
          "as a transient"),
        (size_t)((double)rows / paces), set->count);
}

/* Waits until the orbits of the other plots leave enough memory. False if cancelled. */
static bool reserve(RfOrbitSet *set, const RfProgress *progress, GError **error)
{
    const size_t values = count_values(set);
    if (values < few_values || values > RF_MAX_SET_VALUES)
        return true;
    while (rf_progress_check(progress, error)) {
        size_t others = atomic_load(&reserved_values);
        if (others + values <= RF_MAX_SET_VALUES &&
            atomic_compare_exchange_strong(&reserved_values, &others, others + values)) {
            set->reserved = values;
            return true;
        }
        g_usleep(retry_microseconds);
    }
    return false;
}

static void append_remark(RfSetMember *member, const char *remark)
{
    g_autofree char *label = member->label;
    g_autofree char *markup = g_markup_escape_text(remark, -1);
    member->label = g_strdup_printf("%s: %s", label, markup);
}

static RfOrbit *run_halved(RfSetMember *member, const RfSetup *own, RfDuration span,
                           RfProgress *progress, GError **error)
{
    g_autoptr(RfHalfStep) check =
        rf_half_step_compute(own, span.transient, span.steps, progress, error);
    if (!check)
        return NULL;
    g_autofree char *difference = rf_text_number(check->difference, 3);
    g_autofree char *percent = rf_text_number(100 * check->relative, 2);
    g_autofree char *remark =
        isfinite(check->difference)
            ? g_strdup_printf(_("differs by up to %s (%s %%)"), difference, percent)
            : g_strdup(_("cannot be compared, as an orbit ends early"));
    append_remark(member, remark);
    return g_steal_pointer(&check->halved);
}

bool rf_orbit_set_compute(RfOrbitSet *set, RfProgress *progress, GError **error)
{
    const RfDuration span = set->span;
    if (!reserve(set, progress, error))
        return false;

    for (size_t i = 0; i < set->count; i++) {
        RfSetMember *member = &set->members[i];
        const RfDuration own = span_for(member, span);
        g_autoptr(GError) failure = NULL;
        if (set->has_half_step && i + 1 == set->count)
            member->orbit = run_halved(member, &set->members[0].setup, span, progress, &failure);
        else
            member->orbit =
                rf_orbit_compute(&member->setup, own.transient, own.steps, progress, &failure);

        if (failure && (i == 0 || !g_error_matches(failure, RF_ERROR, RF_ERROR_MEANINGLESS))) {
            g_propagate_error(error, g_steal_pointer(&failure));
            return false;
        }
        if (failure)
            append_remark(member, failure->message);
    }
    return true;
}

static double size_before_escape(const RfOrbit *orbit, size_t quantity)
{
    const RfOrbitRows *rows = &orbit->rows;
    const double *values = rows->values + quantity;
    size_t end = rows->count;
    while (end > 1 && fabs(values[(end - 1) * rows->n_quantities]) >
                          blow_up_growth * fabs(values[(end - 2) * rows->n_quantities]))
        end--;
    const size_t negative_at = orbit->events.negative_at;
    if (negative_at != RF_NONE && negative_at > rows->first &&
        negative_at + blow_up_steps > rows->first + end)
        end = MIN(end, negative_at - rows->first);
    double size = 0;
    for (size_t row = 0; row < end; row++)
        size = fmax(size, fabs(values[row * rows->n_quantities]));
    return escape_view_factor * size;
}

static RfRange extent_on(const RfOrbitSet *set, size_t quantity, RfScale scale)
{
    RfRange extent = RF_EMPTY_RANGE;
    for (size_t i = 0; i < set->count; i++) {
        const RfOrbit *orbit = set->members[i].orbit;
        if (!orbit)
            continue;
        const bool blows_up =
            orbit->events.escape_at != RF_NONE && orbit->events.ending == RF_ENDING_ESCAPE;
        const double most = blows_up ? size_before_escape(orbit, quantity) : INFINITY;
        for (size_t row = 0; row < orbit->rows.count; row++) {
            const double value = orbit->rows.values[row * orbit->rows.n_quantities + quantity];
            if (fabs(value) <= most)
                rf_scale_include(scale, &extent, value);
        }
    }
    return extent;
}

RfRange rf_orbit_set_extent(const RfOrbitSet *set, size_t quantity)
{
    return extent_on(set, quantity, RF_SCALE_LINEAR);
}

RfRange rf_orbit_set_extent_on(const RfOrbitSet *set, size_t quantity, RfChart *chart,
                               const RfAxis *axis)
{
    const RfRange whole = rf_orbit_set_extent(set, quantity);
    if (axis->scale == RF_SCALE_LINEAR || whole.low > 0)
        return whole;
    rf_chart_remark_on_log(chart);
    return extent_on(set, quantity, axis->scale);
}

static char *describe_ending(const RfSetMember *member)
{
    if (!member->orbit || member->orbit->events.escape_at == RF_NONE)
        return NULL;
    RfOrbitEvents events = member->orbit->events;
    events.escape_at = (size_t)ceil((double)events.escape_at / member->oversampling);
    return rf_orbit_describe_ending(&events);
}

void rf_orbit_set_add_legend(const RfOrbitSet *set, RfChart *chart)
{
    for (size_t i = 0; i < set->count; i++) {
        const RfSetMember *member = &set->members[i];
        g_autofree char *ending = describe_ending(member);
        g_autofree char *label =
            ending ? g_strconcat(member->label, ": ", ending, NULL) : g_strdup(member->label);
        const RfStyle style = {RF_SHAPE_LINE, rf_colour_curve(chart->canvas.theme, i), 2.5, false};
        if (set->count > 1)
            rf_chart_add_legend(chart, style, label);
        else if (ending)
            chart->frames[0].notice = rf_sentence(ending);
    }
}

typedef struct {
    RfTable *table;
    const RfModel *model;
    size_t number; /* of the orbit, from 1; 0 if it is the only one */
    bool has_time;
} Rows;

static bool write_rows(const RfOrbitRows *rows, void *data, GError **error)
{
    const Rows *to = data;
    if (to->table->n_rows == 0) {
        rf_table_text(to->table, "n");
        for (size_t q = 0; q < rf_model_count_listed(to->model); q++)
            rf_table_text(to->table, to->model->quantities[rf_model_listed(to->model, q)].name);
        if (to->has_time)
            rf_table_text(to->table, "t");
        if (to->number)
            rf_table_text(to->table, "orbit");
        rf_table_end_row(to->table);
    }
    for (size_t row = 0; row < rows->count; row++) {
        const double step = (double)(rows->first + row);
        rf_table_number(to->table, step);
        for (size_t q = 0; q < rf_model_count_listed(to->model); q++)
            rf_table_number(to->table,
                            rows->values[row * rows->n_quantities + rf_model_listed(to->model, q)]);
        if (to->has_time)
            rf_table_number(to->table, rows->time_step > 0 ? step * rows->time_step : NAN);
        if (to->number)
            rf_table_number(to->table, (double)to->number);
        if (!rf_table_end_row(to->table))
            return rf_output_commit(to->table->output, error);
    }
    return true;
}

bool rf_orbit_set_tabulate(const RfScene *scene, RfDuration span, bool is_section, RfTable *table,
                           RfProgress *progress, GError **error)
{
    g_autoptr(RfOrbitSet) set = rf_orbit_set_new(scene);
    if (is_section && !rf_orbit_set_take_sections(set, error))
        return false;
    /* The orbit without control is only for comparison in a plot; a table of the scene's orbit
     * stays plain. */
    const size_t count = scene->n_overlays > 0 || scene->half_step ? set->count : 1;
    Rows rows = {table, scene->setup.model, 0, rf_scene_system(scene)->has_time};
    for (size_t i = 0; i < count; i++) {
        const RfDuration own = span_for(&set->members[i], span);
        RfOrbitEvents events;
        rows.number = count > 1 ? i + 1 : 0;
        if (!rf_orbit_stream(&set->members[i].setup, own.transient, own.steps, write_rows, &rows,
                             &events, progress, error))
            return false;
    }
    /* An orbit that escapes within the transient still gets its heading. */
    return write_rows(&(RfOrbitRows){0}, &rows, error);
}
