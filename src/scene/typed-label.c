/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "scene/typed-label.h"

#include "model/typeset/symbol.h"
#include "scene/appearance.h"

#include <glib/gi18n.h>

typedef struct {
    GString *markup;
    bool upright;  /* letters are text, and not names */
    char *unknown; /* the first command that is not known, or NULL */
} Setter;

/* A command with so many groups after it, and the markup before, between and after them. */
typedef struct {
    const char *name;
    size_t n_groups;
    const char *parts[3];
    bool upright;
} Command;

// clang-format off
#define SIGN(name, text) {name, 0, {text}, false}
#define ACCENT(name, mark) {name, 1, {"", mark}, false}
static const Command commands[] = {
    SIGN("times", "×"), SIGN("cdot", "·"), SIGN("pm", "±"), SIGN("le", "≤"), SIGN("leq", "≤"),
    SIGN("ge", "≥"), SIGN("geq", "≥"), SIGN("ne", "≠"), SIGN("approx", "≈"), SIGN("infty", "∞"),
    SIGN("to", "→"), SIGN("ast", "*"), SIGN("partial", "∂"), SIGN("langle", "⟨"),
    SIGN("rangle", "⟩"), SIGN("log", "log"), SIGN("ln", "ln"), SIGN("max", "max"),
    SIGN("min", "min"), SIGN("left", ""), SIGN("right", ""),
    ACCENT("bar", "\u0304"), ACCENT("hat", "\u0302"), ACCENT("tilde", "\u0303"),
    ACCENT("dot", "\u0307"),
    {"mathrm", 1, {"", ""}, true}, {"text", 1, {"", ""}, true},
    {"mathbf", 1, {"<b>", "</b>"}, true}, {"mathit", 1, {"<i>", "</i>"}, true},
    {"sqrt", 1, {"√(", ")"}, false}, {"frac", 2, {"(", ")/(", ")"}, false},
};
// clang-format on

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

static const char *append_atom(Setter *setter, const char *at, const char *end);

static void append_maths(Setter *setter, const char *at, const char *end)
{
    while (at < end) {
        const char *tag = *at == '^' ? "sup" : *at == '_' ? "sub" : NULL;
        if (!tag || at + 1 == end) {
            at = append_atom(setter, at, end);
            continue;
        }
        g_string_append_printf(setter->markup, "<%s>", tag);
        at = append_atom(setter, at + 1, end);
        g_string_append_printf(setter->markup, "</%s>", tag);
    }
}

static const char *append_groups(Setter *setter, const Command *command, const char *at,
                                 const char *end)
{
    const bool was_upright = setter->upright;
    setter->upright |= command->upright;
    GString *markup = g_string_append(setter->markup, command->parts[0]);
    for (size_t i = 1; i <= command->n_groups; i++) {
        at += MIN(strspn(at, " "), (size_t)(end - at));
        at = at < end ? append_atom(setter, at, end) : at;
        /* An accent joins its letter only within the same font. */
        const bool is_accent = g_unichar_ismark(g_utf8_get_char(command->parts[i]));
        const size_t closing =
            is_accent && g_str_has_suffix(markup->str, "</i>") ? strlen("</i>") : 0;
        g_string_insert(markup, (gssize)(markup->len - closing), command->parts[i]);
    }
    setter->upright = was_upright;
    return at;
}

/* Of a capital in braces. Returns where that ends, or NULL if there is none. */
static const char *append_script(GString *markup, const char *at, const char *end)
{
    /* Unicode had these before its mathematical alphabet. */
    static const char older[] = "BEFHILMR";
    static const gunichar letters[] = {0x212c, 0x2130, 0x2131, 0x210b,
                                       0x2110, 0x2112, 0x2133, 0x211b};
    if (end - at < 3 || at[0] != '{' || !g_ascii_isupper(at[1]) || at[2] != '}')
        return NULL;
    const char *found = strchr(older, at[1]);
    g_string_append_unichar(markup,
                            found ? letters[found - older] : 0x1d49cU + (gunichar)(at[1] - 'A'));
    return at + 3;
}

/* @at is after its backslash. Returns where it ends. */
static const char *append_command(Setter *setter, const char *at, const char *end)
{
    const char *next = at;
    while (next < end && g_ascii_isalpha(*next))
        next++;
    g_autofree char *name = g_strndup(at, next - at);
    for (size_t i = 0; i < G_N_ELEMENTS(commands); i++)
        if (g_str_equal(name, commands[i].name))
            return append_groups(setter, &commands[i], next, end);
    const char *after =
        g_str_equal(name, "mathcal") ? append_script(setter->markup, next, end) : NULL;
    if (after)
        return after;
    g_autofree char *greek = rf_typeset_symbol(name, RF_NOTATION_TEXT);
    if (g_utf8_strlen(greek, -1) != 1 || g_str_is_ascii(greek))
        setter->unknown = setter->unknown ? setter->unknown : g_strdup(name);
    rf_append_symbol(setter->markup, name, NULL, RF_NOTATION_PANGO);
    return next;
}

/* A group in braces, a command, a name or one character. Returns where it ends. */
static const char *append_atom(Setter *setter, const char *at, const char *end)
{
    if (*at == '{') {
        const char *close = closing_brace(at, end);
        append_maths(setter, at + 1, close);
        return close < end ? close + 1 : end;
    }
    const bool escaped = *at == '\\' && at + 1 < end;
    at += escaped;
    if (escaped && g_ascii_isalpha(*at))
        return append_command(setter, at, end);
    const char *next = g_utf8_next_char(at);
    if (g_unichar_isalpha(g_utf8_get_char(at)) && !setter->upright) {
        while (next < end && g_ascii_isalnum(*next))
            next++;
        g_autofree char *name = g_strndup(at, next - at);
        rf_append_symbol(setter->markup, name, NULL, RF_NOTATION_PANGO);
    } else if (escaped && strchr(",;:!", *at)) {
        g_string_append(setter->markup, *at == '!' ? "" : "\u2009");
    } else if (*at == '-' && !setter->upright) {
        g_string_append(setter->markup, "−");
    } else {
        append_escaped(setter->markup, at, next);
    }
    return next;
}

/* The caller frees both results. */
static char *set_text(const char *text, char **unknown)
{
    Setter setter = {.markup = g_string_new(NULL)};
    const char *at = g_str_equal(text, RF_NO_LABEL) ? "" : text;
    for (const char *open, *close; (open = strchr(at, '$')) && (close = strchr(open + 1, '$'));
         at = close + 1) {
        append_escaped(setter.markup, at, open);
        append_maths(&setter, open + 1, close);
    }
    append_escaped(setter.markup, at, at + strlen(at));
    *unknown = setter.unknown;
    return g_string_free(setter.markup, FALSE);
}

char *rf_typed_label_markup(const char *text)
{
    g_autofree char *unknown = NULL;
    return set_text(text, &unknown);
}

bool rf_typed_label_check(const char *text, GError **error)
{
    g_autofree char *unknown = NULL;
    g_free(set_text(text, &unknown));
    return !unknown ||
           rf_fail(error, RF_ERROR_INPUT,
                   _("“\\%s” is not known in a title or a label; type the character itself"),
                   unknown);
}
