/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "model/import/syntax/prose.h"

#include "base/state.h"
#include "model/graph/functions.h"
#include "model/import/syntax/latex.h"
#include "model/syntax/glyphs.h"

#include <string.h>

#define BLANKS " \n\v\f"

typedef struct {
    RfForeignText *foreign;
    GArray *clauses;
    GString *piece; /* the text since the last punctuation */
    size_t line, first_line, last_line, depth;
    bool has_equals;
    bool follows_equation; /* with only the end of a line between */
} Splitter;

bool rf_is_prose_word(const char *text, size_t length)
{
    g_autofree char *word = g_strndup(text, length);
    return length >= 2 && g_ascii_isalpha(*word) && !word[1 + strspn(word + 1, G_CSET_a_2_z "'")] &&
           g_ascii_isalpha(word[length - 1]) && !rf_greek_letter(word, length) &&
           !rf_function_find(word);
}

static const char *keep(Splitter *splitter, const char *text, size_t length)
{
    g_autofree char *copy = g_strndup(text, length);
    return g_string_chunk_insert(splitter->foreign->pool.strings, g_strstrip(copy));
}

/* The parts of @text between the @signs that are outside all brackets. */
static GPtrArray *split_outside(Splitter *splitter, const char *text,
                                size_t (*sign_length)(const char *at))
{
    GPtrArray *parts = g_ptr_array_new();
    const char *start = text, *at = text;
    for (long depth = 0; *at;) {
        depth += (strchr("([{", *at) != NULL) - (strchr(")]}", *at) != NULL);
        const size_t length =
            depth == 0 && (at == text || !strchr("<>!", at[-1])) ? sign_length(at) : 0;
        if (length > 0)
            g_ptr_array_add(parts, (char *)keep(splitter, start, (size_t)(at - start)));
        at += MAX(length, 1);
        start = length > 0 ? at : start;
    }
    g_ptr_array_add(parts, (char *)keep(splitter, start, (size_t)(at - start)));
    return parts;
}

static size_t equals_length(const char *at)
{
    return (*at == ':' || *at == '=') && at[1] == '=' ? 2 : *at == '=';
}

static size_t arrow_length(const char *at)
{
    return *at == '-' && at[1] == '>' ? 2 : 0;
}

static size_t comma_length(const char *at)
{
    return *at == ',';
}

/* Without the words, the bullet or the equation's number before it. */
static const char *trim_left_side(Splitter *splitter, const char *left)
{
    const char *start = left, *groups[RF_MAX_GROUPS];
    for (const char *at = left; *at;) {
        const size_t length = strcspn(at, " ");
        const char *next = at + length + strspn(at + length, " ");
        const bool is_differential = *at == 'd' && (length == 2 || *next == '/');
        if (*next && !strchr("_^'", *next) && !(*next == '(' && strchr("tnk0", next[1])) &&
            !is_differential && rf_is_prose_word(at, length))
            start = next;
        at = next;
    }
    if (rf_foreign_match(splitter->foreign, "^(\\(\\d[\\d.]*[a-z]?\\)|[-*]) +", start, groups))
        start += strlen(groups[0]);
    return start;
}

static void add_clause(Splitter *splitter, const char *left, const char *right, bool is_arrow)
{
    const RfClause clause = {left,     right, splitter->first_line, splitter->last_line,
                             is_arrow, NULL};
    g_array_append_val(splitter->clauses, clause);
}

/* The entries of (a, b), or else only @text. */
static GPtrArray *split_tuple(Splitter *splitter, const char *text)
{
    const char *end = text + strlen(text);
    const bool is_bracketed =
        *text && strchr("([", *text) && end - text > 2 && strchr(")]", end[-1]);
    return split_outside(splitter,
                         is_bracketed ? keep(splitter, text + 1, (size_t)(end - text) - 2) : "",
                         comma_length);
}

/* The rows of a square matrix times a vector of @count entries; or NULL. */
static GPtrArray *multiply_out(Splitter *splitter, const char *text, guint count)
{
    const char *middle = text;
    for (long depth = 0; *middle && (middle == text || depth > 0); middle++)
        depth += (*middle == '(') - (*middle == ')');
    g_autoptr(GPtrArray) matrix =
        split_tuple(splitter, keep(splitter, text, (size_t)(middle - text)));
    g_autoptr(GPtrArray) vector = split_tuple(splitter, keep(splitter, middle, strlen(middle)));
    if (count < 2 || count > RF_MAX_VARIABLES || vector->len != count ||
        matrix->len != count * count || !splitter->foreign->dialect->is_latex)
        return NULL;
    GPtrArray *rows = g_ptr_array_new();
    for (guint i = 0; i < count; i++) {
        g_autoptr(GString) row = g_string_new(NULL);
        for (guint j = 0; j < count; j++)
            if (!g_str_equal(matrix->pdata[i * count + j], "0"))
                g_string_append_printf(row, "%s(%s)*(%s)", row->len ? " + " : "",
                                       (char *)matrix->pdata[i * count + j],
                                       (char *)vector->pdata[j]);
        g_ptr_array_add(rows, row->len ? (char *)keep(splitter, row->str, row->len) : (char *)"0");
    }
    return rows;
}

static void add_equation(Splitter *splitter, const char *left, const char *right, bool is_arrow)
{
    g_autoptr(GPtrArray) lefts = split_tuple(splitter, left);
    g_autoptr(GPtrArray) rights = multiply_out(splitter, right, lefts->len);
    if (!rights)
        rights = split_tuple(splitter, right);
    if (lefts->len < 2 || lefts->len != rights->len)
        add_clause(splitter, left, right, is_arrow);
    else
        for (guint i = 0; i < lefts->len; i++)
            add_clause(splitter, lefts->pdata[i], rights->pdata[i], is_arrow);
}

/* A name, or a function of names: it only stands for the value in a chain. */
static bool is_reference(Splitter *splitter, const char *text)
{
    return rf_foreign_match(splitter->foreign,
                            "^[A-Za-z][\\w{}]* *(\\((?:[\\w{} ,]|\\(\\w\\))*\\))?$", text, NULL);
}

/* Where a space alone parts one equation from the next, the position of that one in @middle. */
static const char *next_left_side(Splitter *splitter, const char *middle)
{
    const char *groups[RF_MAX_GROUPS];
    if (rf_foreign_match(splitter->foreign, "^(-?[\\d.]+ +)[A-Za-z][\\w{} ]*(\\( *\\d *\\))?$",
                         middle, groups) ||
        rf_foreign_match(
            splitter->foreign,
            "^(.*[\\w)}\\]] +)(\\(\\( *d[^()]*(\\(t\\))?\\)/\\( *d "
            "*t\\)\\)|d\\w+/dt|[A-Za-z]\\w*(_\\{\\w *\\+ *1\\}|\\(\\w *\\+ *1\\)|" RF_DOT_ACCENT
            "))$",
            middle, groups))
        return middle + strlen(groups[1]);
    return NULL;
}

static void add_chain(Splitter *splitter, const GPtrArray *parts)
{
    const char *left = trim_left_side(splitter, parts->pdata[0]);
    for (guint first = 1; first < parts->len;) {
        guint last = first;
        const char *next = NULL;
        while (last + 1 < parts->len && !(next = next_left_side(splitter, parts->pdata[last])))
            last++;
        guint value = first;
        while (value < last && is_reference(splitter, parts->pdata[value]))
            value++;
        const char *right = parts->pdata[value];
        if (value == last && next)
            right = keep(splitter, right, (size_t)(next - right));
        add_equation(splitter, left, right, false);
        /* What looks like a further step of the chain may be the next equation. */
        if (value < last &&
            rf_foreign_match(splitter->foreign,
                             "D *[_^]|/\\(? *d *t|" RF_DOT_ACCENT "|[ntk] *\\+ *1|'", right, NULL))
            g_array_index(splitter->clauses, RfClause, splitter->clauses->len - 1).fragment =
                parts->pdata[value + 1];
        for (guint i = first; i < value; i++)
            add_equation(splitter, parts->pdata[i], right, false);
        left = next;
        first = last + 1;
    }
}

static bool has_word(const char *text)
{
    for (const char *at = text; *at;) {
        const size_t length = strspn(at, G_CSET_a_2_z G_CSET_A_2_Z);
        if ((length > 3 || (length == 3 && !strchr("xyz", at[2]))) && rf_is_prose_word(at, length))
            return true;
        at += MAX(length, 1);
    }
    return false;
}

/* As when a PDF puts a denominator on a line of its own. */
static bool is_fragment(Splitter *splitter, const char *text)
{
    return !has_word(text) &&
           rf_foreign_match(splitter->foreign, "^(?!\\( *\\d[\\d.]*[a-z]? *\\)$)[ -~]*\\w", text,
                            NULL) &&
           !strpbrk(text, "<>\\`");
}

static void end_piece(Splitter *splitter, bool is_line_end)
{
    const char *piece = keep(splitter, splitter->piece->str, splitter->piece->len);
    g_autoptr(GPtrArray) sides = split_outside(splitter, piece, equals_length);
    g_autoptr(GPtrArray) ends = split_outside(splitter, piece, arrow_length);
    if (sides->len > 1)
        add_chain(splitter, sides);
    else if (ends->len == 2)
        add_equation(splitter, trim_left_side(splitter, ends->pdata[0]), ends->pdata[1], true);
    else if (splitter->follows_equation && is_fragment(splitter, piece))
        g_array_index(splitter->clauses, RfClause, splitter->clauses->len - 1).fragment = piece;
    splitter->follows_equation =
        is_line_end && (sides->len > 1 || (splitter->follows_equation && !*piece));
    g_string_truncate(splitter->piece, 0);
    splitter->depth = 0;
    splitter->has_equals = false;
}

static bool goes_on(const Splitter *splitter, const char *at)
{
    const GString *piece = splitter->piece;
    const char *next = at + strspn(at, BLANKS);
    if (piece->len == 0)
        return false;
    const char last = piece->str[piece->len - 1 - (piece->str[piece->len - 1] == ' ')];
    if (*next == '=' || (splitter->has_equals && strchr("+-*/^=(", last)))
        return true;
    /* Within brackets a PDF's next line may be a denominator, which is no factor. */
    const bool is_open = splitter->depth > 0 && (splitter->foreign->dialect->is_latex ||
                                                 last == ',' || strchr(")]", *next));
    const char *sign = next + strcspn(next, "=\n\v;(");
    return splitter->has_equals && *next && (is_open || strchr("+-*/", *next)) && *sign != '=';
}

/* The length of the punctuation or the word at @at that ends a formula, or 0. */
static size_t stop_length(Splitter *splitter, const char *text, const char *at)
{
    const bool follows_digit = at > text && g_ascii_isdigit(at[-1]);
    if (*at == ';' || (*at == '{' && splitter->piece->len == 0))
        return 1;
    if (splitter->depth > 0)
        return 0;
    if (strchr(")]}$", *at) || (*at == ':' && at[1] != '=') ||
        (*at == '.' && strchr(BLANKS ";", at[1])))
        return 1;
    if (*at == ',')
        return !(follows_digit && g_ascii_isdigit(at[1]));
    const char *groups[RF_MAX_GROUPS];
    const bool begins_word = g_ascii_isalpha(*at) && g_ascii_isalpha(at[1]) &&
                             (at == text || strchr(BLANKS ",;", at[-1]));
    if (!begins_word ||
        !rf_foreign_match(splitter->foreign,
                          "(?i)^(and|where|with|for|when|while|which|whereas|here|subject|starting|"
                          "given|denotes?|(?-i)is|are)(?=[\\s\\f\\v;:])",
                          at, groups))
        return 0;
    const bool joins_conditions =
        strpbrk(splitter->piece->str, "<>") &&
        rf_foreign_match(splitter->foreign, "^and[^=;\n\v]*[<>]", at, NULL);
    return joins_conditions ? 0 : strlen(groups[0]);
}

static void append(Splitter *splitter, char c)
{
    GString *piece = splitter->piece;
    if (c == ' ' && (piece->len == 0 || piece->str[piece->len - 1] == ' '))
        return;
    if (piece->len == 0)
        splitter->first_line = splitter->line;
    if (c != ' ')
        splitter->last_line = splitter->line;
    splitter->depth += strchr("([{", c) != NULL;
    splitter->depth -= splitter->depth > 0 && strchr(")]}", c);
    splitter->has_equals |=
        c == '=' || (c == '>' && piece->len > 0 && piece->str[piece->len - 1] == '-');
    g_string_append_c(piece, c);
}

GArray *rf_prose_clauses(RfForeignText *foreign, const char *text)
{
    g_autoptr(GString) piece = g_string_new(NULL);
    Splitter splitter = {.foreign = foreign,
                         .clauses = g_array_new(FALSE, FALSE, sizeof(RfClause)),
                         .piece = piece,
                         .line = 1};
    for (const char *at = text; *at && !rf_term_pool_is_spent(&foreign->pool);) {
        const size_t stop = stop_length(&splitter, text, at), blanks = strspn(at, BLANKS);
        if (stop > 0) {
            end_piece(&splitter, false);
            at += stop;
        } else if (blanks > 0) {
            const bool breaks = memchr(at, '\n', blanks) || memchr(at, RF_NEW_ROW, blanks);
            if (breaks && g_str_has_prefix(at + blanks, "dt =") &&
                rf_foreign_match(foreign, "^d ?[A-Za-z]\\d?(\\(t\\))?$", piece->str, NULL))
                append(&splitter, '/');
            else if (breaks && !goes_on(&splitter, at))
                end_piece(&splitter, true);
            append(&splitter, ' ');
            for (const char *end = at + blanks; at < end; at++)
                splitter.line += *at == '\n' || *at == RF_SOFT_LINE;
        } else if (*at == '%' && at > text && g_ascii_isdigit(at[-1])) {
            g_string_append(piece, "/100");
            at++;
        } else if (strchr("#%", *at) || (*at == '/' && at[1] == '/')) {
            at += strcspn(at, "\n");
        } else {
            append(&splitter, *at++);
        }
    }
    end_piece(&splitter, false);
    return splitter.clauses;
}
