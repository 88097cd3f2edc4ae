/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "model/import/source.h"

#include "base/state.h"
#include "model/syntax/glyphs.h"
#include "model/syntax/lexer.h"

#include <pthread.h>
#include <string.h>

#define LONGEST_QUOTE 60     /* in characters */
#define LONGEST_MATCHED 2000 /* in bytes; a pattern sees no more of a text */
#define DOT_ABOVE 0x307
#define LATIN_ALPHA 0x251

size_t rf_foreign_ask(RfForeignText *foreign, size_t line, const char *question,
                      const RfTerm *readings, const RfTerm **unknown)
{
    const char *answer = foreign->answers ? g_hash_table_lookup(foreign->answers, question) : NULL;
    for (size_t i = 0; answer && i < readings->count; i++)
        if (g_str_equal(readings->parts[i]->text, answer))
            return i;
    *unknown = rf_term_new(&foreign->pool, RF_TERM_UNKNOWN, line, question, readings->count,
                           readings->parts);
    return RF_NONE;
}

size_t rf_foreign_ask_either(RfForeignText *foreign, size_t line, const char *question,
                             const char *first, const char *second, const RfTerm **unknown)
{
    RfTermPool *pool = &foreign->pool;
    const RfTerm *readings =
        RF_TERM(pool, RF_TERM_LIST, line, NULL, rf_term_leaf(pool, RF_TERM_TEXT, line, first),
                rf_term_leaf(pool, RF_TERM_TEXT, line, second));
    return rf_foreign_ask(foreign, line, question, readings, unknown);
}

void rf_foreign_fail(RfForeignText *foreign, const RfTerm *unknown)
{
    if (!foreign->failure)
        foreign->failure = unknown;
}

void rf_foreign_remark(RfForeignText *foreign, size_t line, const char *name, const char *remark)
{
    foreign->remarks = rf_bind_name(&foreign->pool, foreign->remarks, name,
                                    rf_term_leaf(&foreign->pool, RF_TERM_TEXT, line, remark));
}

const char *rf_foreign_quote(RfForeignText *foreign, const char *text, size_t length)
{
    g_autoptr(GString) quote = g_string_new(NULL);
    const char *at = text;
    for (size_t count = 0; at < text + length && *at && count < LONGEST_QUOTE;
         at = g_utf8_next_char(at), count++) {
        const gunichar c = g_utf8_get_char(at);
        if (!g_unichar_isspace(c) && !g_unichar_iscntrl(c))
            g_string_append_unichar(quote, c);
        else if (quote->len > 0 && quote->str[quote->len - 1] != ' ')
            g_string_append_c(quote, ' ');
    }
    return rf_term_pool_print(&foreign->pool, "%s%s", g_strchomp(quote->str),
                              at < text + length && *at ? "…" : "");
}

/* The character that a superscript raises, or 0. */
static gunichar lowered(gunichar c)
{
    static const gunichar blocks[][2] = {{0xb2, 0xb3},     {0xb9, 0xb9},     {0x2b0, 0x2e4},
                                         {0x1d2c, 0x1d61}, {0x1d9b, 0x1dbf}, {0x2070, 0x207f}};
    gunichar plain = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(blocks); i++)
        if (c >= blocks[i][0] && c <= blocks[i][1] &&
            g_unichar_fully_decompose(c, TRUE, &plain, 1) == 1 && plain != c)
            return plain == LATIN_ALPHA ? g_utf8_get_char("α") : plain;
    return 0;
}

static const char *spelling_of(gunichar c)
{
    static const RfSpelling spellings[] = {
        {"→↦⟶⟼←", "->"}, {"≔≡", "="}, {"√", " sqrt"}, {"⎧⎨⎩⎪", " "}};
    for (size_t i = 0; c > 0x7f && i < G_N_ELEMENTS(spellings); i++)
        if (g_utf8_strchr(spellings[i].written, -1, c))
            return spellings[i].meaning;
    return NULL;
}

/* What the model language has no spelling for. The caller frees the result. */
static char *respell(const char *start, const char *end)
{
    GString *out = g_string_new(NULL);
    bool is_raised = false;
    for (const char *at = start; at < end; at = g_utf8_next_char(at)) {
        const gunichar c = g_utf8_get_char(at), low = lowered(c);
        if (is_raised != (low != 0))
            g_string_append(out, is_raised ? ")" : "^(");
        is_raised = low != 0;
        gunichar letter, accent;
        if (spelling_of(c))
            g_string_append(out, spelling_of(c));
        else if (g_unichar_decompose(c, &letter, &accent) && accent == DOT_ABOVE)
            g_string_append(g_string_append_unichar(out, letter), RF_DOT_ACCENT);
        else
            g_string_append_unichar(out, low ? low : c);
    }
    return g_string_free(g_string_append(out, is_raised ? ")" : ""), FALSE);
}

static void append_line(GString *out, const char *line, bool is_mathematics)
{
    g_autoptr(GArray) array = rf_glyphs_new(line, line + strlen(line));
    for (const RfGlyph *glyph = (const RfGlyph *)array->data; glyph->c; glyph++) {
        const bool is_greek =
            is_mathematics && g_unichar_isalpha(glyph->c) && *glyph->source & 0x80;
        const bool is_first =
            glyph == (const RfGlyph *)array->data || glyph[-1].source != glyph->source;
        const bool is_last = glyph[1].source != glyph->source || !glyph[1].c;
        if (is_greek && is_first && !is_last && out->len > 0 &&
            g_ascii_isalnum(out->str[out->len - 1]))
            g_string_append_c(out, ' ');
        g_string_append_unichar(out, glyph->c);
        if (is_greek && is_last && !is_first && g_unichar_isalpha(glyph[-1].c) &&
            g_unichar_isalpha(glyph[1].c))
            g_string_append_c(out, ' ');
    }
}

char *rf_foreign_plain(const char *text, bool is_mathematics)
{
    GString *out = g_string_new(NULL);
    for (; *text; text = rf_next_line(text)) {
        g_autofree char *line = respell(text, text + strcspn(text, "\r\n"));
        append_line(out, line, is_mathematics);
        g_string_append_c(out, '\n');
    }
    return g_string_free(out, FALSE);
}

/* Each is compiled once, and kept. */
static const GRegex *compile(const char *pattern)
{
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    static GHashTable *compiled;
    pthread_mutex_lock(&lock);
    if (!compiled)
        compiled = g_hash_table_new(NULL, NULL);
    GRegex *regex = g_hash_table_lookup(compiled, pattern);
    if (!regex) {
        regex = g_regex_new(pattern, G_REGEX_RAW, 0, NULL);
        g_hash_table_insert(compiled, (char *)pattern, regex);
    }
    pthread_mutex_unlock(&lock);
    return regex;
}

/* A pattern works on bytes, so a group may begin or end within a character. This keeps its length.
 */
static char *mend(char *group)
{
    for (const char *at = group, *end; !g_utf8_validate(at, -1, &end); at = end)
        group[end - group] = '?';
    return group;
}

bool rf_foreign_match(RfForeignText *foreign, const char *pattern, const char *text,
                      const char **groups)
{
    g_autoptr(GMatchInfo) match = NULL;
    if (rf_term_pool_is_spent(&foreign->pool) ||
        !g_regex_match_full(compile(pattern), text, (gssize)strnlen(text, LONGEST_MATCHED), 0, 0,
                            &match, NULL))
        return false;
    for (int i = 0; groups && i < RF_MAX_GROUPS; i++) {
        g_autofree char *group =
            i < g_match_info_get_match_count(match) ? g_match_info_fetch(match, i) : NULL;

        groups[i] = group ? g_string_chunk_insert_const(foreign->pool.strings, mend(group)) : "";
    }
    return true;
}
