/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "model/import/meaning/search.h"

#include "model/import/meaning/interpreter.h"

static bool has_value(const RfTerm *term)
{
    return term && rf_term_is_formula(term) &&
           !(term->identifier && term->identifier->kind == RF_IDENTIFIER_FREE);
}

static const RfTerm *usual_start(const RfFrame *top, const RfTerm *variables, size_t position)
{
    static const char *const suffixes[] = {"0", "_0", "_init", "init"};
    static const char *const vectors[] = {"y0", "u0",     "x0",   "z0",    "X0",
                                          "Y0", "state0", "init", "state", "ic"};
    RfInterpreter *run = top->run;
    const char *name = variables->parts[position]->identifier->name;
    for (size_t i = 0; i < G_N_ELEMENTS(suffixes); i++) {
        const RfTerm *start =
            rf_frame_find(top, rf_term_pool_print(run->pool, "%s%s", name, suffixes[i]));
        if (has_value(start))
            return start;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(vectors); i++) {
        const RfTerm *list = rf_frame_find(top, vectors[i]);
        if (!list || list->kind != RF_TERM_LIST || list->count != variables->count)
            continue;
        const RfIndices key = {1, {{.kind = RF_INDEX_KEY, .key = name}}};
        return list->parts[position]->kind == RF_TERM_PAIR ? rf_array_get(run, list, &key)
                                                           : list->parts[position];
    }
    return NULL;
}

void rf_complete_model(const RfFrame *top, const RfFoundModel *model)
{
    RfTermPool *pool = top->run->pool;
    const RfTerm *order = rf_frame_find(top, "alpha");
    if (!has_value(order))
        order = rf_term_declare(pool, model->variables->line, (RfIdentifier){.name = "alpha"});
    for (size_t i = 0; i < model->variables->count; i++) {
        RfIdentifier *variable = model->variables->parts[i]->identifier;
        if (!variable->value)
            variable->value = usual_start(top, model->variables, i);
        if (!variable->order && model->scheme->has_memory)
            variable->order = order;
    }
}

/* MATLAB's functions stand below the script that calls them. */
static void define_functions(RfFrame *top, const RfTerm *script)
{
    for (size_t i = 0; i < script->count; i++) {
        const RfTerm *statement = script->parts[i];
        if (statement->kind == RF_TERM_ASSIGNMENT &&
            statement->parts[1]->kind == RF_TERM_FUNCTION && statement->parts[1]->count > 2)
            rf_evaluate_term(top, statement);
    }
}

void rf_find_models(RfForeignText *foreign, const RfTerm *script)
{
    g_autoptr(GHashTable) called = g_hash_table_new(NULL, NULL);
    RfInterpreter run = {
        .foreign = foreign, .pool = &foreign->pool, .dialect = foreign->dialect, .called = called};
    RfFrame top = {.run = &run, .is_top = true};
    define_functions(&top, script);
    if (rf_follow_equations(&top, script))
        return;
    rf_evaluate_term(&top, script);
    if (foreign->models->len > 0 || foreign->failure)
        return;
    rf_find_fragments(&top);
    for (guint i = 0; i < foreign->models->len; i++)
        rf_complete_model(&top, &g_array_index(foreign->models, RfFoundModel, i));
}
