/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The kinds of line in an .ode file. */
#include "model/syntax/lexer.h"
#include "model/xppaut/ode-file.h"

#include <glib/gi18n.h>

#define BLANKS " \t"
#define SEPARATORS " \t,;"

typedef struct {
    RfOdeFile *file;
    const char *text; /* with its continuations joined */
    uint32_t number;
} Line;

/* XPPAUT knows a keyword by its first letters. Those without a feature are ignored. */
static const struct {
    const char *prefix, *feature;
} other_keywords[] = {
    {"b", NULL},
    {"se", NULL},
    {"on", NULL},
    {"w", N_("noise sources (wiener)")},
    {"ma", N_("noise sources (markov)")},
    {"g", N_("events (global)")},
    {"ta", N_("tables")},
    {"v", N_("integral equations")},
    {"sp", N_("arrays (special)")},
    {"so", N_("algebraic equations")},
    {"ex", N_("external libraries (export)")},
    {"op", N_("included files")},
};

void rf_ode_item_free(RfOdeItem *item)
{
    g_free(item->name);
    g_strfreev(item->arguments);
    g_free(item->body);
    g_free(item);
}

bool rf_ode_refuse(RfOdeFile *file, RfSpan span, const char *feature)
{
    /* Translators: as in "delays are not supported". */
    return rf_diagnose(&file->diagnostic, span, _("%s are not supported"), feature);
}

bool rf_ode_count_expansion(RfOdeFile *file, RfSpan span, size_t bytes)
{
    file->expanded += bytes + 1;
    return file->expanded <= RF_MAX_MODEL_BYTES ||
           rf_diagnose_limit(&file->diagnostic, span, _("bytes, with arrays and sums written out"),
                             RF_MAX_MODEL_BYTES);
}

/* Only ASCII can come before a place that matters, so bytes serve as columns. */
static RfSpan place(const Line *line, const char *at)
{
    return (RfSpan){line->number, at - line->text + 1, 1};
}

static RfOdeItem *add_item(const Line *line, RfOdeKind kind, const char *name, const char *at)
{
    RfOdeItem *item = g_new(RfOdeItem, 1);
    *item = (RfOdeItem){.kind = kind, .span = place(line, at), .name = g_strdup(name)};
    g_ptr_array_add(line->file->items, item);
    return item;
}

static bool check_name(const Line *line, const char *name, const char *at)
{
    const size_t length = strspn(name, RF_ODE_NAME_CHARACTERS);
    return (g_ascii_isalpha(name[0]) && !name[length] && length <= RF_MAX_NAME_LENGTH) ||
           rf_diagnose(&line->file->diagnostic, place(line, at),
                       _("a name is needed here: a letter, then at most %d letters, digits or _"),
                       RF_MAX_NAME_LENGTH - 1);
}

/* @start is where the option's name stands, and @at its value. */
static bool read_option(const Line *line, const char *name, const char *value, const char *start,
                        const char *at)
{
    if (!memchr(start, '=', (size_t)(at - start)))
        return true;
    const bool spaced = at != start + strlen(name) + 1 || start[-1] == '@' || start[-1] == '\t';
    if (spaced && rf_ode_option_matters(name))
        rf_ode_remark(line->file, RF_ODE_WARNING, place(line, start),
                      _("%s is used here, but XPPAUT passes over it: it needs a space after “@” "
                        "and none around “=”"),
                      name);
    return rf_ode_read_option(line->file, name, value, place(line, at));
}

/* On a line of options, XPPAUT knows no comments. */
static void check_commented_options(const Line *line, const char *comment)
{
    g_auto(GStrv) words = g_strsplit_set(comment, SEPARATORS, -1);
    for (char **word = words; *word; word++)
        if (strchr(*word, '=') && rf_ode_option_matters(*word))
            rf_ode_remark(line->file, RF_ODE_WARNING, place(line, comment),
                          _("“%s” is a comment here, but XPPAUT obeys it after “#” on an “@” line"),
                          *word);
}

/* As in par r=0.5[0,2]. Returns what follows the range, or NULL after an error. */
static const char *read_range(const Line *line, const char *at, RfOdeItem *item)
{
    const size_t length = strcspn(at, "]");
    g_autofree char *inside = g_strndup(at + 1, length - 1);
    g_auto(GStrv) ends = g_strsplit(inside, ",", 2);
    if (!at[length] || g_strv_length(ends) != 2) {
        rf_diagnose(&line->file->diagnostic, place(line, at), _("write a range as in [0,2]"));
        return NULL;
    }
    const bool is_read =
        rf_ode_read_value(line->file, ends[0], place(line, at), &item->range.low) &&
        rf_ode_read_value(line->file, ends[1], place(line, at), &item->range.high);
    return is_read ? at + length + 1 : NULL;
}

/* Reads `a=1, b=2 c`, where a missing value is 0. The kind RF_ODE_COMMENT stands for options. */
static bool read_pairs(const Line *line, RfOdeKind kind, const char *at)
{
    for (at += strspn(at, SEPARATORS); *at; at += strspn(at, SEPARATORS)) {
        const char *start = at;
        g_autofree char *name = g_strndup(at, strcspn(at, SEPARATORS "="));
        at += strlen(name);
        at += strspn(at, BLANKS);
        const bool valued = *at == '=';
        at += valued + strspn(at + valued, BLANKS);
        g_autofree char *value =
            valued
                ? g_strndup(at, strcspn(at, kind == RF_ODE_PARAMETER ? SEPARATORS "[" : SEPARATORS))
                : g_strdup("0");
        const bool read = kind == RF_ODE_COMMENT
                              ? read_option(line, name, value, start, at)
                              : check_name(line, name, start) &&
                                    rf_ode_read_value(line->file, value, place(line, at),
                                                      &add_item(line, kind, name, start)->value);
        if (!read)
            return false;
        at += valued ? strlen(value) : 0;
        if (valued && kind == RF_ODE_PARAMETER && at[strspn(at, BLANKS)] == '[')
            at = read_range(line, at + strspn(at, BLANKS),
                            line->file->items->pdata[line->file->items->len - 1]);
        if (!at)
            return false;
    }
    return true;
}

static bool add_formula(const Line *line, RfOdeKind kind, const char *name, const char *body)
{
    if (!check_name(line, name, line->text))
        return false;
    add_item(line, kind, name, body)->body = g_strdup(body);
    return true;
}

/* An aux is only a column's heading, such as P.E., so any spelling is made into a name. */
static bool read_aux(const Line *line, const char *at)
{
    const char *equals = strchr(at, '=');
    g_autoptr(GString) name = g_string_new(NULL);
    for (bool gap = false; equals && at < equals; at++) {
        if (g_ascii_isalnum(*at))
            g_string_append_printf(name, gap && name->len > 0 ? "_%c" : "%c", *at);
        gap = !g_ascii_isalnum(*at);
    }
    return add_formula(line, RF_ODE_AUX, name->str, equals ? equals + 1 : at);
}

static bool read_keyword(const Line *line, const char *word, const char *rest)
{
    if (rf_ode_has_prefix(word, "p") && !rf_ode_has_prefix(word, "ph"))
        return read_pairs(line, RF_ODE_PARAMETER, rest);
    if (rf_ode_has_prefix(word, "i"))
        return read_pairs(line, RF_ODE_START, rest);
    if (rf_ode_has_prefix(word, "n"))
        return read_pairs(line, RF_ODE_NUMBER, rest);
    if (rf_ode_has_prefix(word, "au") || rf_ode_has_prefix(word, "a "))
        return read_aux(line, rest);
    for (size_t i = 0; i < G_N_ELEMENTS(other_keywords); i++)
        if (rf_ode_has_prefix(word, other_keywords[i].prefix))
            return !other_keywords[i].feature ||
                   rf_ode_refuse(line->file, place(line, word), _(other_keywords[i].feature));
    g_autofree char *shown = g_strndup(word, MIN(strcspn(word, BLANKS), RF_MAX_NAME_LENGTH));
    return rf_diagnose(&line->file->diagnostic, place(line, word), _("unknown keyword “%s”"),
                       shown);
}

static bool read_function(const Line *line, const char *name, const char *list, const char *body)
{
    if (!add_formula(line, RF_ODE_FUNCTION, name, body))
        return false;
    RfOdeItem *item = line->file->items->pdata[line->file->items->len - 1];
    item->arguments = g_strsplit(*list ? list : " ", ",", RF_MAX_ARGUMENTS + 1);
    if (g_strv_length(item->arguments) > RF_MAX_ARGUMENTS)
        return rf_diagnose_limit(&line->file->diagnostic, place(line, line->text), _("arguments"),
                                 RF_MAX_ARGUMENTS);
    for (char **argument = item->arguments; *argument; argument++)
        if (!check_name(line, *argument, line->text))
            return false;
    return true;
}

/* @left is `name(…)`, and is cut up here. */
static bool read_bracketed(const Line *line, char *left, const char *body)
{
    char *inside = strchr(left, '(');
    left[strlen(left) - 1] = '\0';
    *inside++ = '\0';
    if (g_str_equal(inside, "0")) {
        RfOdeItem *start = add_item(line, RF_ODE_START, left, line->text);
        start->has_history = true;
        return check_name(line, left, line->text) &&
               rf_ode_read_value(line->file, body, place(line, body), &start->value);
    }
    if (g_ascii_strcasecmp(inside, "t+1") != 0)
        return read_function(line, left, inside, body);
    line->file->scheme = &rf_scheme_map;
    return add_formula(line, RF_ODE_EQUATION, left, body);
}

static bool read_definition(const Line *line)
{
    const char *equals = strchr(line->text, '=');
    if (!equals)
        return rf_diagnose(&line->file->diagnostic, place(line, line->text),
                           _("this line is neither a declaration nor an equation"));
    g_autoptr(GString) left = g_string_new(NULL);
    for (const char *at = line->text; at < equals; at++)
        if (!g_ascii_isspace(*at))
            g_string_append_c(left, *at);

    const char *body = equals + 1;
    if (g_str_equal(left->str, "0"))
        return rf_ode_refuse(line->file, place(line, line->text), _("algebraic equations"));
    if (g_str_has_suffix(left->str, ")") && strchr(left->str, '('))
        return read_bracketed(line, left->str, body);
    if (g_str_has_suffix(left->str, "'"))
        return add_formula(line, RF_ODE_EQUATION, g_string_truncate(left, left->len - 1)->str,
                           body);
    if (left->len > 3 && rf_ode_has_prefix(left->str, "d") &&
        rf_ode_has_prefix(left->str + left->len - 3, "/dt"))
        return add_formula(line, RF_ODE_EQUATION, g_string_truncate(left, left->len - 3)->str + 1,
                           body);
    return add_formula(line, RF_ODE_TEMPORARY, left->str + (left->str[0] == '!'), body);
}

/* Features that show in the shape of a line, and would otherwise be met as bad syntax. */
static bool check_shape(const Line *line, const char *start)
{
    g_autofree char *lower = g_ascii_strdown(start, -1);

    for (const char *at = start; *at; at++)
        if (g_ascii_iscntrl(*at) && !g_ascii_isspace(*at))
            return rf_diagnose(&line->file->diagnostic, place(line, at),
                               _("the character U+%04X has no meaning here"), *at);
    if (strstr(lower, "int{") || strstr(lower, "int["))
        return rf_ode_refuse(line->file, place(line, start), _("integral equations"));
    return true;
}

/* Cuts a closing comment off @text, which is the line's own. Sets @done at the end of the model. */
static bool read_line(const Line *line, char *text, bool *done)
{
    const char *start = text + strspn(text, BLANKS);
    if (rf_ode_has_prefix(start, "#include"))
        return rf_ode_refuse(line->file, place(line, start), _("included files"));
    if (*start == '#' || *start == '"' || (*start == '%' && start[1] != '[')) {
        add_item(line, RF_ODE_COMMENT, NULL, start)->body = g_strdup(start + 1);
        return true;
    }
    if (*start == '@' && strchr(start, '#'))
        check_commented_options(line, strchr(start, '#'));
    text[strcspn(text, "#")] = '\0';
    if (g_str_has_suffix(g_strchomp(text), ";"))
        text[strlen(text) - 1] = '\0';
    if (!*start)
        return true;
    if (*start == '@')
        return read_pairs(line, RF_ODE_COMMENT, start + 1);

    const char *end = start + strspn(start, RF_ODE_LETTERS);
    const char *rest = end + strspn(end, BLANKS);
    *done = rf_ode_has_prefix(start, "d") && !strchr(start, '=') &&
            (!*rest || rf_ode_has_prefix(start, "done"));
    if (*done)
        return true;
    if (!check_shape(line, start))
        return false;
    const bool assigned = !*rest || strchr("='(/", *rest);
    return rest > end && !assigned ? read_keyword(line, start, rest) : read_definition(line);
}

/* Returns the next line with its continuations joined, which the caller frees, and moves on. */
static char *take_line(const char **text, uint32_t *number)
{
    GString *joined = g_string_new(NULL);
    for (bool more = true; more; ++*number, *text = rf_next_line(*text)) {
        g_autofree char *part = g_strchomp(g_strndup(*text, strcspn(*text, "\r\n")));
        more = g_str_has_suffix(part, "\\") && part[strspn(part, BLANKS)] != '#';
        g_string_append_len(joined, part, (gssize)strlen(part) - more);
    }
    g_string_replace(joined, "\u00a0", " ", 0);
    g_string_replace(joined, "’", "'", 0);
    g_string_replace(joined, "−", "-", 0);
    return g_string_free(joined, FALSE);
}

static bool read_element(RfOdeFile *file, const char *text, uint32_t number, long j)
{
    g_autofree char *expanded = rf_ode_expand(text, j);
    const Line line = {file, expanded, number};
    return rf_ode_count_expansion(file, place(&line, expanded), strlen(expanded)) &&
           read_line(&line, expanded, &(bool){false});
}

/* The lines between %[1..4] and %, for each j. */
static bool read_block(RfOdeFile *file, RfOdeBounds bounds, const char **text, uint32_t *number)
{
    const char *const first = *text;
    const uint32_t first_number = *number;
    for (long j = bounds.first; j <= MAX(bounds.first, bounds.last); j++) {
        *text = first;
        *number = first_number;
        for (bool ends = false; **text && !ends;) {
            const uint32_t own = *number;
            g_autofree char *line = take_line(text, number);
            ends = line[strspn(line, BLANKS)] == '%';
            if (!read_element(file, ends ? "" : line, own, j))
                return false;
        }
    }
    return true;
}

bool rf_ode_read(RfOdeFile *file, const char *text)
{
    bool done = false, is_read = true;
    for (uint32_t next = 1; *text && !done && is_read;) {
        const uint32_t number = next;
        g_autofree char *joined = take_line(&text, &next);
        const char *start = joined + strspn(joined, BLANKS);
        RfOdeBounds bounds;
        if (*start == '"' || (*start == '%' && start[1] != '[') ||
            !rf_ode_find_bounds(start, &bounds))
            is_read = read_line(&(Line){file, joined, number}, joined, &done);
        else if (*start == '%')
            is_read = read_block(file, bounds, &text, &next);
        else
            for (long j = bounds.first; j <= bounds.last && is_read; j++)
                is_read = read_element(file, joined, number, j);
    }
    if (file->method && file->scheme->equation != RF_EQUATION_MAP)
        file->scheme = file->method;
    return is_read;
}
