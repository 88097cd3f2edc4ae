/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "model/import/import.h"

#include "base/text-file.h"
#include "model/import/meaning/search.h"
#include "model/import/syntax/mathematics.h"
#include "model/import/syntax/parser.h"
#include "model/import/writer.h"
#include "model/syntax/lexer.h"

#include <glib/gi18n.h>
#include <string.h>

#define MOST_MODELS 8 /* that are offered */

typedef struct {
    RfForeignText foreign;
    const char *origin;
    RfImportChoices choices;
    GArray *written; /* of RfWrittenModel, each different */
} Translation;

void rf_import_free(RfImport *import)
{
    g_clear_pointer(&import->model, rf_model_unref);
    g_strfreev(import->missing);
    g_free(import->is_used);
    g_free(import->question);
    g_strfreev(import->readings);
    g_free(import);
}

static const RfTerm *first_unknown(const RfTerm *term)
{
    if (term->kind == RF_TERM_RANGE || term->kind == RF_TERM_LOOP)
        return term->kind == RF_TERM_LOOP ? first_unknown(term->parts[2]) : NULL;
    if (term->kind == RF_TERM_ASSIGNMENT && term->parts[1]->kind == RF_TERM_UNKNOWN)
        return term->parts[1];
    for (size_t i = 0; i < term->count; i++) {
        const RfTerm *unknown = first_unknown(term->parts[i]);
        if (unknown)
            return unknown;
    }
    return NULL;
}

static void find_models(RfForeignText *foreign, const RfDialect *dialect)
{
    foreign->dialect = dialect;
    g_array_set_size(foreign->equations, 0);
    g_array_set_size(foreign->statements, 0);
    g_autofree char *plain = rf_foreign_plain(foreign->text, dialect->is_mathematics);
    const RfTerm *script = dialect->is_mathematics ? rf_parse_mathematics(foreign, plain)
                                                   : rf_parse_script(foreign, plain);
    if (script->kind == RF_TERM_UNKNOWN)
        rf_foreign_fail(foreign, script);
    else
        rf_find_models(foreign, script);
    foreign->mistake = foreign->mistake ? foreign->mistake : first_unknown(script);
}

static void write_models(Translation *translation)
{
    RfForeignText *foreign = &translation->foreign;
    GArray *all = translation->written;
    for (guint i = 0; i < foreign->models->len && all->len < MOST_MODELS; i++) {
        RfWrittenModel written = rf_write_model(
            foreign, &g_array_index(foreign->models, RfFoundModel, i), translation->choices.values);
        bool is_new = true;
        for (guint k = 0; k < all->len && !written.failure; k++)
            is_new &=
                !g_string_equal(written.equations, g_array_index(all, RfWrittenModel, k).equations);
        if (is_new)
            g_array_append_val(all, written);
        else
            rf_written_model_clear(&written);
    }
}

static size_t first_line(const RfWrittenModel *written)
{
    return written->failure ? written->failure->line
                            : g_array_index(written->lines, size_t, written->lines->len - 1);
}

/* Its last line that @other does not have. */
static const char *distinction(RfForeignText *foreign, const RfWrittenModel *written,
                               const RfWrittenModel *other)
{
    g_auto(GStrv) lines = g_strsplit(written->equations->str, "\n", -1);
    g_auto(GStrv) others = g_strsplit(other->equations->str, "\n", -1);
    const char *found = "";
    for (GStrv line = lines; *line; line++)
        found = **line && !g_strv_contains((const char *const *)others, *line) ? *line : found;
    return rf_foreign_quote(foreign, found, strlen(found));
}

/* One that cannot be read is offered too, so that no other takes its place in silence. */
static const RfWrittenModel *choose_model(Translation *translation, const RfTerm **failure)
{
    RfForeignText *foreign = &translation->foreign;
    const GArray *all = translation->written;
    g_autoptr(GPtrArray) readings = g_ptr_array_new();
    for (guint i = 0; i < all->len; i++) {
        const RfWrittenModel *written = &g_array_index(all, RfWrittenModel, i);
        const char *text =
            written->failure
                ? written->failure->text
                : distinction(foreign, written,
                              &g_array_index(all, RfWrittenModel, i == 0 && all->len > 1));
        g_ptr_array_add(readings, rf_term_leaf(&foreign->pool, RF_TERM_TEXT, 1,
                                               rf_term_pool_print(
                                                   &foreign->pool, _("model %u, in line %zu: %s"),
                                                   i + 1, first_line(written), text)));
    }
    const size_t chosen =
        all->len == 1
            ? 0
            : rf_foreign_ask(foreign, first_line(&g_array_index(all, RfWrittenModel, 1)),
                             _("the text holds several models; which is meant?"),
                             rf_term_of_array(&foreign->pool, RF_TERM_LIST, 1, NULL, readings),
                             failure);
    if (chosen != RF_NONE)
        *failure = g_array_index(all, RfWrittenModel, chosen).failure;
    return *failure ? NULL : &g_array_index(all, RfWrittenModel, chosen);
}

static size_t count_lines(const char *text)
{
    size_t count = 0;
    for (; *text; text = rf_next_line(text))
        count++;
    return count;
}

static char *title_of(const char *origin)
{
    g_autofree char *name = g_filename_display_basename(origin);
    char *extension = strrchr(name, '.');
    if (!extension || extension == name)
        return g_strdup("");
    *extension = '\0';
    return g_strdup_printf("title %s\n", g_strdelimit(name, "\r\n", ' '));
}

/* The model's own parser finds what is left: exceeded limits, and delays or orders out of range. */
static RfModel *parse_result(Translation *translation, const RfWrittenModel *written,
                             const RfTerm **failure)
{
    RfForeignText *foreign = &translation->foreign;
    g_autofree char *title = title_of(translation->origin);
    g_autofree char *head = g_strconcat(title, written->declarations->str, NULL);
    g_autofree char *text = g_strconcat(head, written->equations->str, NULL);
    g_auto(RfFault) fault = {0};
    RfModel *model = rf_model_parse(text, "", &fault, NULL);
    if (!model) {
        const size_t position = fault.line - MIN(fault.line, count_lines(head) + 1);
        *failure = rf_term_unknown(
            &foreign->pool,
            g_array_index(written->lines, size_t, MIN(position, written->lines->len - 1)), "%s",
            fault.cause);
        return NULL;
    }
    /* Its brackets leave no second meaning to warn of. */
    g_array_set_size(model->warnings, 0);
    for (const RfNameBinding *remark = foreign->remarks;
         remark && model->warnings->len < RF_MAX_WARNINGS; remark = remark->outer)
        if (rf_model_find_parameter(model, remark->name) != RF_NONE) {
            const RfWarning warning = {.file_line = remark->value->line,
                                       .file_column = 1,
                                       .cause = g_strdup(remark->value->text)};
            g_array_prepend_val(model->warnings, warning);
        }
    if (foreign->has_other_past && model->n_lags > 0) {
        const RfWarning warning = {
            .file_line = first_line(written),
            .file_column = 1,
            .cause = g_strdup(_(
                "the text gives a lag a start of its own, but here it has that of its variable"))};
        g_array_append_val(model->warnings, warning);
    }
    return model;
}

static GStrv copy_strings(const GPtrArray *strings)
{
    GStrv copy = g_new0(char *, strings->len + 1);
    for (guint i = 0; i < strings->len; i++)
        copy[i] = g_strdup(strings->pdata[i]);
    return copy;
}

static const RfTerm *translate(Translation *translation, RfImport *import)
{
    RfForeignText *foreign = &translation->foreign;
    const RfDialect *named = rf_dialect_of_path(translation->origin);
    find_models(foreign, named ? named : rf_dialect_guess(foreign->text));
    import->notation = _(foreign->dialect->title);
    if (foreign->event_line)
        return rf_term_unknown(&foreign->pool, foreign->event_line,
                               _("impulses and events are not supported"));
    /* Plain equations may look like a script by one sign. */
    if (foreign->models->len == 0 && !foreign->failure && !foreign->dialect->is_mathematics &&
        !foreign->has_blocks) {
        find_models(foreign, &rf_dialect_mathematics);
        import->notation = foreign->models->len > 0 ? _(foreign->dialect->title) : import->notation;
    }
    write_models(translation);
    if (rf_term_pool_is_spent(&foreign->pool))
        return rf_term_unknown(&foreign->pool, 1, _("past the limit of %d %s"), RF_MAX_EXPANSION,
                               _("terms"));
    if (translation->written->len == 0 && (foreign->failure || foreign->mistake))
        return foreign->failure ? foreign->failure : foreign->mistake;
    if (translation->written->len == 0)
        return rf_term_unknown(
            &foreign->pool, 1,
            _("read as %s, this has no derivative, no next value and no loop that iterates"),
            import->notation);

    const RfTerm *failure = NULL;
    const RfWrittenModel *written = choose_model(translation, &failure);
    import->model = written ? parse_result(translation, written, &failure) : NULL;
    if (!import->model)
        return failure;
    import->missing = copy_strings(written->missing);
    for (size_t i = 0; i < import->n_lines; i++)
        import->is_used[i] = g_hash_table_contains(written->used, GSIZE_TO_POINTER(i + 1));
    return NULL;
}

static void take_question(RfImport *import, const RfTerm *unknown)
{
    import->question = g_strdup(unknown->text);
    import->question_line = unknown->line;
    import->readings = g_new0(char *, unknown->count + 1);
    for (size_t i = 0; i < unknown->count; i++)
        import->readings[i] = g_strdup(unknown->parts[i]->text);
}

RfImport *rf_import(const char *text, const char *origin, RfImportChoices choices, GError **error)
{
    RfDiagnostic diagnostic = {0};
    if (!rf_check_text(text, &diagnostic)) {
        rf_diagnostic_deliver(&diagnostic, origin, NULL, error);
        return NULL;
    }
    g_autoptr(GArray) models = g_array_new(FALSE, FALSE, sizeof(RfFoundModel));
    g_autoptr(GArray) equations = g_array_new(FALSE, FALSE, sizeof(RfStatedEquation));
    g_autoptr(GArray) statements = g_array_new(FALSE, FALSE, sizeof(RfStatementLines));
    g_autoptr(GArray) written = g_array_new(FALSE, FALSE, sizeof(RfWrittenModel));
    g_array_set_clear_func(written, (GDestroyNotify)rf_written_model_clear);
    Translation translation = {{.pool = rf_term_pool_init(),
                                .text = text,
                                .answers = choices.answers,
                                .models = models,
                                .equations = equations,
                                .statements = statements},
                               origin,
                               choices,
                               written};
    g_autoptr(RfImport) import = g_new0(RfImport, 1);
    import->n_lines = count_lines(text);
    import->is_used = g_new0(bool, import->n_lines + 1);
    const RfTerm *failure = translate(&translation, import);
    if (failure && failure->count > 0)
        take_question(import, failure);
    else if (failure)
        rf_diagnose(&diagnostic, (RfSpan){(uint32_t)failure->line, 1, 1}, "%s", failure->text);
    rf_term_pool_clear(&translation.foreign.pool);
    if (import->model || import->question)
        return g_steal_pointer(&import);
    rf_diagnostic_deliver(&diagnostic, origin, NULL, error);
    return NULL;
}

bool rf_import_check(const RfImport *import, const char *origin, GError **error)
{
    if (import->question) {
        g_autofree char *readings = g_strjoinv(_("”, or “"), import->readings);
        return rf_fail(
            error, RF_ERROR_INPUT,
            _("%s:%zu:1: %s It may be “%s”. Change the text, or open it in the window to choose"),
            origin, import->question_line, import->question, readings);
    }
    g_autofree char *names = g_strjoinv(", ", import->missing);
    return !*names ||
           rf_fail(error, RF_ERROR_INPUT,
                   _("%s: no value is given for %s; give each with --set, as in --set %s=1"),
                   origin, names, import->missing[0]);
}

char *rf_import_passed_over(const RfImport *import, const char *text)
{
    GString *list = g_string_new(NULL);
    size_t first = 0, last = 0;
    for (size_t line = 1; line <= import->n_lines + 1; line++, text = rf_next_line(text)) {
        const bool is_used = line > import->n_lines || import->is_used[line - 1];
        if (!is_used && !strchr("\r\n", text[strspn(text, " \t")])) {
            first = first ? first : line;
            last = line;
        } else if (is_used && first) {
            g_string_append_printf(list, first < last ? "%s%zu–%zu" : "%s%zu",
                                   list->len ? ", " : "", first, last);
            first = 0;
        }
    }
    return g_string_free(list, FALSE);
}

static bool has_line(const char *text, const char *pattern)
{
    return g_regex_match_simple(pattern, text, G_REGEX_MULTILINE | G_REGEX_RAW, 0);
}

bool rf_import_applies(const char *text, const char *origin, const RfModel *own)
{
    /* The first release refused delays, so there a derivative brings the scheme ode. */
    if (rf_path_has_extension(origin, ".model") ||
        (own && (rf_model_language_version(own) == 1 || own->states_scheme)))
        return false;
    if (rf_dialect_of_path(origin))
        return true;
    if (has_line(text, "^[ \\t]*+((var|param|step|order|aux|vary)[ \\t]++\\w++[ "
                       "\\t]*+=|(scheme|signed|forcing|tolerance)[ \\t]++[-\\w, */]++$)"))
        return false;
    if (rf_path_has_extension(origin, ".txt") || rf_dialect_guess(text) != &rf_dialect_mathematics)
        return true;
    return !own && !has_line(text, "\\[n ?\\+ ?1\\]|\\w/dt ?=");
}
