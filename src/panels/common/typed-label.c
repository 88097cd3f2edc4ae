/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "panels/common/typed-label.h"

#include "model/typeset/symbol.h"
#include "scene/appearance.h"

static void append_escaped(GString *markup, const char *from, const char *end)
{
    g_autofree char *escaped = g_markup_escape_text(from, end - from);
    g_string_append(markup, escaped);
}

/* The brace that closes the one at @open, or else @end. */
static const char *closing_brace(const char *open, const char *end)
{
    size_t depth = 0;
    for (const char *at = open; at < end; at++) {
        depth += *at == '{';
        if (*at == '}' && --depth == 0)
            return at;
    }
    return end;
}

/* A name as in a model, or one of TeX's after its backslash. */
static void append_name(GString *markup, const char *name)
{
    static const char *const signs[][2] = {
        {"times", "×"}, {"cdot", "·"}, {"pm", "±"},     {"le", "≤"},    {"leq", "≤"},
        {"ge", "≥"},    {"geq", "≥"},  {"approx", "≈"}, {"infty", "∞"}, {"to", "→"},
        {"log", "log"}, {"ln", "ln"},  {"max", "max"},  {"min", "min"}, {"ast", "*"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(signs); i++)
        if (g_str_equal(name, signs[i][0])) {
            g_string_append(markup, signs[i][1]);
            return;
        }
    rf_append_symbol(markup, name, NULL, RF_NOTATION_PANGO);
}

static void append_maths(GString *markup, const char *at, const char *end);

/* A group in braces, a name or one character. Returns where it ends. */
static const char *append_atom(GString *markup, const char *at, const char *end)
{
    if (*at == '{') {
        const char *close = closing_brace(at, end);
        append_maths(markup, at + 1, close);
        return close < end ? close + 1 : end;
    }
    if (*at == '\\' && at + 1 < end)
        at++;
    const char *next = g_utf8_next_char(at);
    if (g_unichar_isalpha(g_utf8_get_char(at))) {
        while (next < end && g_ascii_isalnum(*next))
            next++;
        g_autofree char *name = g_strndup(at, next - at);
        append_name(markup, name);
    } else if (*at == '-') {
        g_string_append(markup, "−");
    } else {
        append_escaped(markup, at, next);
    }
    return next;
}

static void append_maths(GString *markup, const char *at, const char *end)
{
    while (at < end) {
        const char *tag = *at == '^' ? "sup" : *at == '_' ? "sub" : NULL;
        if (!tag || at + 1 == end) {
            at = append_atom(markup, at, end);
            continue;
        }
        g_string_append_printf(markup, "<%s>", tag);
        at = append_atom(markup, at + 1, end);
        g_string_append_printf(markup, "</%s>", tag);
    }
}

char *rf_typed_label_markup(const char *text)
{
    GString *markup = g_string_new(NULL);
    const char *at = g_str_equal(text, RF_NO_LABEL) ? "" : text;
    for (const char *open, *close; (open = strchr(at, '$')) && (close = strchr(open + 1, '$'));
         at = close + 1) {
        append_escaped(markup, at, open);
        append_maths(markup, open + 1, close);
    }
    append_escaped(markup, at, at + strlen(at));
    return g_string_free(markup, FALSE);
}
