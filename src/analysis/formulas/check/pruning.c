/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/formulas/check/pruning.h"

static const char *const condition_titles[RF_N_TYPE_CONDITIONS] = {
    [RF_CONDITION_SINK] = N_("the condition for a sink"),
    [RF_CONDITION_SADDLE] = N_("the condition for a saddle"),
    [RF_CONDITION_SOURCE] = N_("the condition for a source"),
    [RF_CONDITION_NON_HYPERBOLIC] = N_("the condition for a non-hyperbolic point"),
};

/* What is left out of one point, or of the model. */
typedef struct {
    const RfCheck *check;
    const char *owner;  /* for the log */
    GPtrArray *phrases; /* translated, each once */
    GPtrArray *unseen;  /* likewise, for what applied at no sample */
} Losses;

static bool is_confirmed(const Losses *losses, const void *claim)
{
    return rf_check_confirmations(losses->check, claim) > 0;
}

/* Takes @phrase. */
static void add_once(GPtrArray *phrases, char *phrase)
{
    if (g_ptr_array_find_with_equal_func(phrases, phrase, g_str_equal, NULL))
        g_free(phrase);
    else
        g_ptr_array_add(phrases, phrase);
}

/* Likewise. */
static void note_loss(Losses *losses, const void *claim, char *phrase)
{
    g_debug("formulas: dropped from %s: %s, %s", losses->owner, phrase,
            rf_check_is_refuted(losses->check, claim) ? "refuted" : "never confirmed");
    add_once(losses->phrases, phrase);
}

static char *join(GPtrArray *phrases)
{
    GString *text = g_string_new(NULL);
    for (size_t i = 0; i < phrases->len; i++)
        g_string_append_printf(text, "%s%s", i > 0 ? ", " : "", (char *)phrases->pdata[i]);
    return g_string_free(text, FALSE);
}

static void remark_on_losses(const Losses *losses, GPtrArray *remarks)
{
    g_autofree char *list = join(losses->phrases);
    if (*list)
        g_ptr_array_add(
            remarks,
            g_strdup_printf(_("Not confirmed by the numerical check, and so left out: %s."), list));
    g_autofree char *unseen = join(losses->unseen);
    if (*unseen)
        g_ptr_array_add(remarks,
                        g_strdup_printf(_("Found at none of the values that the numerical check "
                                          "tried, and so left out: %s."),
                                        unseen));
}

static void prune_list(Losses *losses, GPtrArray *list, const char *phrase)
{
    if (list->len == 0 || is_confirmed(losses, list))
        return;
    note_loss(losses, list, g_strdup(phrase));
    g_ptr_array_set_size(list, 0);
}

static void prune_condition(Losses *losses, const RfFormula **condition, const char *phrase)
{
    if (!*condition || is_confirmed(losses, *condition))
        return;
    note_loss(losses, *condition, g_strdup(phrase));
    *condition = NULL;
}

/* One that never applied goes without a remark: it claimed nothing. */
static bool keeps_critical_value(Losses *losses, const RfThreshold *threshold,
                                 RfCriticalValue *critical)
{
    const char *kind = _(rf_threshold_kinds[threshold->kind].title);
    const char *parameter = losses->check->formulas->model->parameters[critical->parameter].name;
    if (is_confirmed(losses, critical->when)) {
        /* Translators: a parameter, and a kind of bifurcation such as "flip". */
        g_autofree char *phrase = g_strdup_printf(_("transversality in %s (%s)"), parameter, kind);
        prune_condition(losses, &critical->transversality, phrase);
        return true;
    }
    if (rf_check_is_refuted(losses->check, critical->when)) {
        /* Translators: a parameter, and a kind of bifurcation such as "flip". */
        note_loss(losses, critical->when,
                  g_strdup_printf(_("a critical value of %s (%s)"), parameter, kind));
    } else {
        g_autofree char *text =
            rf_formula_spell(critical->formula ? critical->formula : threshold->equation, NULL);
        g_debug("formulas: never applied at %s: %s in %s, %s", losses->owner, kind, parameter,
                text);
    }
    return false;
}

static bool keeps_threshold(Losses *losses, RfThreshold *threshold)
{
    /* Translators: a kind of bifurcation, such as "flip". */
    g_autofree char *phrase =
        g_strdup_printf(_("a threshold (%s)"), _(rf_threshold_kinds[threshold->kind].title));
    if (rf_check_is_refuted(losses->check, threshold->equation)) {
        note_loss(losses, threshold->equation, g_steal_pointer(&phrase));
        return false;
    }
    const guint n_losses = losses->phrases->len;
    GArray *criticals = threshold->critical_values;
    for (guint i = 0; i < criticals->len;)
        if (keeps_critical_value(losses, threshold, &g_array_index(criticals, RfCriticalValue, i)))
            i++;
        else
            g_array_remove_index(criticals, i);
    if (criticals->len > 0)
        prune_condition(losses, &threshold->non_resonance, _("the condition of non-resonance"));
    else if (losses->phrases->len == n_losses)
        add_once(losses->unseen, g_steal_pointer(&phrase));
    return criticals->len > 0;
}

static void prune_gains(Losses *losses, GPtrArray *conditions)
{
    for (size_t i = 0; i < conditions->len; i++)
        if (!is_confirmed(losses, conditions->pdata[i])) {
            note_loss(losses, conditions->pdata[i], g_strdup(_("the conditions on the gains")));
            g_ptr_array_set_size(conditions, 0);
        }
}

static void prune_control(Losses *losses, RfControlFormulas *control)
{
    prune_gains(losses, control->gain_conditions);
    prune_gains(losses, control->ogy_conditions);
    prune_list(losses, control->coefficients, _("the polynomial under feedback"));
    prune_condition(losses, &control->hybrid, _("the condition of hybrid control"));
    for (guint i = control->inputs->len; i-- > 0;) {
        const RfControlInput *input = &g_array_index(control->inputs, RfControlInput, i);
        g_autofree char *phrase =
            g_strdup_printf(_("OGY control through %s"),
                            losses->check->formulas->model->parameters[input->parameter].name);
        prune_list(losses, input->derivatives, phrase);
        if (input->derivatives->len == 0)
            g_array_remove_index(control->inputs, i);
    }
}

static void prune_point(const RfCheck *check, RfPointFormulas *point)
{
    g_autoptr(GPtrArray) phrases = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) unseen = g_ptr_array_new_with_free_func(g_free);
    Losses losses = {check, point->name, phrases, unseen};
    prune_list(&losses, point->jacobian, _("the Jacobian"));
    if (point->eigenvalues->len + point->factors->len > 0 &&
        !is_confirmed(&losses, point->eigenvalues)) {
        note_loss(
            &losses, point->eigenvalues,
            g_strdup(check->formulas->iterates_map ? _("the multipliers") : _("the eigenvalues")));
        g_ptr_array_set_size(point->eigenvalues, 0);
        g_ptr_array_set_size(point->factors, 0);
    }
    bool has_type = false;
    for (size_t i = 0; i < RF_N_TYPE_CONDITIONS; i++) {
        prune_condition(&losses, &point->types[i], _(condition_titles[i]));
        has_type |= point->types[i] != NULL;
    }
    if (!has_type)
        g_clear_pointer(&point->criterion, g_free);
    for (guint i = 0; i < point->thresholds->len;)
        if (keeps_threshold(&losses, &g_array_index(point->thresholds, RfThreshold, i)))
            i++;
        else
            g_array_remove_index(point->thresholds, i);
    prune_control(&losses, &point->control);
    remark_on_losses(&losses, point->remarks);
}

static void prune_points(Losses *losses, RfFormulas *formulas)
{
    for (guint i = 0; i < formulas->points->len;) {
        RfPointFormulas *point = formulas->points->pdata[i];
        if (is_confirmed(losses, point)) {
            prune_point(losses->check, point);
            i++;
            continue;
        }
        if (rf_check_is_refuted(losses->check, point)) {
            note_loss(losses, point, g_strdup_printf(_("the fixed point %s"), point->name));
        } else {
            g_debug("formulas: %s existed at no sample", point->name);
            add_once(losses->unseen, g_strdup(point->name));
        }
        g_ptr_array_remove_index(formulas->points, i);
        formulas->complete = false;
    }
}

/* Flags for the slots of one scope. */
typedef struct {
    size_t count;
    bool *used;
} Usage;

static void use(Usage *usage, const RfFormula *formula)
{
    for (size_t slot = 0; formula && slot < usage->count; slot++)
        usage->used[slot] = usage->used[slot] || rf_formula_mentions(formula, slot);
}

static void use_list(Usage *usage, const GPtrArray *list)
{
    for (size_t i = 0; i < list->len; i++)
        use(usage, list->pdata[i]);
}

static void drop_unused(Usage *usage, GArray *definitions)
{
    for (guint i = definitions->len; i-- > 0;) {
        const RfDefinition *definition = &g_array_index(definitions, RfDefinition, i);
        if (usage->used[definition->slot])
            use(usage, definition->formula);
        else
            g_array_remove_index(definitions, i);
    }
}

static void use_threshold(Usage *usage, const RfThreshold *threshold)
{
    use(usage, threshold->equation);
    use(usage, threshold->when);
    use(usage, threshold->non_resonance);
    for (size_t i = 0; i < threshold->critical_values->len; i++) {
        const RfCriticalValue *critical =
            &g_array_index(threshold->critical_values, RfCriticalValue, i);
        use(usage, critical->formula);
        use(usage, critical->when);
        use(usage, critical->transversality);
    }
}

/* Adds to @outer the names of the outer scope that the point uses. */
static void drop_unused_of_point(const RfModel *model, RfPointFormulas *point, Usage *outer)
{
    g_autofree bool *used = g_new0(bool, rf_scope_size(point->scope));
    Usage usage = {rf_scope_size(point->scope), used};
    for (size_t i = 0; i < model->n_variables; i++)
        used[model->n_parameters + i] = true;
    use(&usage, point->exists);
    use_list(&usage, point->jacobian);
    use_list(&usage, point->eigenvalues);
    use_list(&usage, point->factors);
    g_autoptr(GPtrArray) control = g_ptr_array_new();
    rf_control_formulas_list(&point->control, control);
    use_list(&usage, control);
    for (size_t i = 0; i < RF_N_TYPE_CONDITIONS; i++)
        use(&usage, point->types[i]);
    for (size_t i = 0; i < point->thresholds->len; i++)
        use_threshold(&usage, &g_array_index(point->thresholds, RfThreshold, i));
    drop_unused(&usage, point->definitions);
    drop_unused(&usage, point->position);
    for (size_t slot = 0; slot < outer->count; slot++)
        outer->used[slot] |= used[slot];
}

static void drop_unused_definitions(RfFormulas *formulas)
{
    g_autofree bool *used = g_new0(bool, rf_scope_size(formulas->scope));
    Usage usage = {rf_scope_size(formulas->scope), used};
    use_list(&usage, formulas->assumptions);
    use_list(&usage, formulas->rule);
    use_list(&usage, formulas->jacobian);
    for (size_t i = 0; i < formulas->points->len; i++)
        drop_unused_of_point(formulas->model, formulas->points->pdata[i], &usage);
    drop_unused(&usage, formulas->definitions);
}

void rf_check_prune(const RfCheck *check, RfFormulas *formulas)
{
    g_autoptr(GPtrArray) phrases = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) unseen = g_ptr_array_new_with_free_func(g_free);
    Losses losses = {check, "the model", phrases, unseen};
    prune_list(&losses, formulas->rule, formulas->iterates_map ? _("the map") : _("the rates"));
    prune_list(&losses, formulas->jacobian, _("the Jacobian"));
    prune_points(&losses, formulas);
    remark_on_losses(&losses, formulas->remarks);

    if (formulas->complete && rf_check_is_refuted(check, &formulas->complete))
        g_ptr_array_add(formulas->remarks,
                        g_strdup(_("At some values the numerical search finds a fixed point that "
                                   "no formula gives.")));
    formulas->complete = formulas->complete && is_confirmed(&losses, &formulas->complete);
    if (check->ran_out)
        g_ptr_array_add(formulas->remarks,
                        g_strdup(_("The numerical check ran out of time, and what it had not "
                                   "confirmed is left out.")));
    drop_unused_definitions(formulas);
}
