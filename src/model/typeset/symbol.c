/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "model/typeset/symbol.h"

#include "model/syntax/glyphs.h"

/* r1 and r_1 both have the stem r. */
static size_t stem_length(const char *name)
{
    const size_t whole = name[0] ? 1 + strcspn(name + 1, "_") : 0;
    size_t length = whole;
    while (!name[whole] && length > 1 && g_ascii_isdigit(name[length - 1]))
        length--;
    return name[whole] && !name[whole + 1] ? whole + 1 : length;
}

bool rf_symbol_is_word(const char *name)
{
    const size_t length = stem_length(name);
    return g_utf8_strlen(name, (gssize)length) > 1 && !rf_greek_letter(name, length);
}

static void append_latex_letters(GString *out, const char *text)
{
    for (; *text; text = g_utf8_next_char(text)) {
        const gunichar c = g_utf8_get_char(text);
        if (g_ascii_isalnum(*text) || c >= 0x80)
            g_string_append_unichar(out, c);
        else if (c == '_')
            g_string_append(out, "\\_");
        else
            g_string_append_printf(out, "\\mathtt{[%04X]}", c);
    }
}

/* Digits, capital Greek letters and words in a subscript stand upright. */
static void append_part(GString *out, const char *part, bool is_subscript, RfNotation notation)
{
    const gunichar greek = rf_greek_letter(part, strlen(part));
    const bool is_word = !greek && g_utf8_strlen(part, -1) > 1;
    const bool digits = !part[strspn(part, "0123456789")];
    const bool upright = digits || (greek ? g_ascii_isupper(part[0]) : is_word && is_subscript);
    if (notation == RF_NOTATION_LATEX && greek) {
        g_string_append_printf(out, "\\%s", part);
    } else if (notation == RF_NOTATION_LATEX) {
        g_string_append(out, !is_word || digits ? "" : upright ? "\\mathrm{" : "\\mathit{");
        append_latex_letters(out, part);
        g_string_append(out, !is_word || digits ? "" : "}");
    } else {
        char letter[8] = {0};
        g_unichar_to_utf8(greek, letter);
        const char *plain = greek ? letter : part;
        g_autofree char *shown =
            notation == RF_NOTATION_TEXT ? g_strdup(plain) : g_markup_escape_text(plain, -1);
        if (notation == RF_NOTATION_PANGO && !upright)
            g_string_append_printf(out, "<i>%s</i>", shown);
        else if (notation != RF_NOTATION_MATHML)
            g_string_append(out, shown);
        else if (digits)
            g_string_append_printf(out, "<mn>%s</mn>", shown);
        else if (upright || is_word)
            g_string_append_printf(out, "<mi mathvariant=\"%s\">%s</mi>",
                                   upright ? "normal" : "italic", shown);
        else
            g_string_append_printf(out, "<mi>%s</mi>", shown);
    }
}

/* Appends @text with each character of @from replaced by its match in @to, if all have one. */
static bool append_mapped(GString *out, const char *text, const char *from, const char *to)
{
    const size_t kept = out->len;
    for (; *text; text = g_utf8_next_char(text)) {
        const char *found = g_utf8_strchr(from, -1, g_utf8_get_char(text));
        if (!found) {
            g_string_truncate(out, kept);
            return false;
        }
        const glong position = g_utf8_pointer_to_offset(from, found);
        g_string_append_unichar(out, g_utf8_get_char(g_utf8_offset_to_pointer(to, position)));
    }
    return true;
}

void rf_append_superscript(GString *out, size_t base, const char *exponent, RfNotation notation)
{
    if (notation == RF_NOTATION_MATHML)
        g_string_append_printf(g_string_insert(out, (gssize)base, "<msup>"), "%s</msup>", exponent);
    else if (notation == RF_NOTATION_PANGO)
        g_string_append_printf(out, "<sup>%s</sup>", exponent);
    else if (notation == RF_NOTATION_LATEX)
        g_string_append_printf(out, "^{%s}", exponent);
    else if (!append_mapped(out, exponent, "0123456789−n", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻ⁿ"))
        g_string_append_printf(out, g_utf8_strlen(exponent, -1) == 1 ? "^%s" : "^(%s)", exponent);
}

/* A name's @own subscript, which may be empty, and then the @index. */
static char *spell_subscript(const char *own, const char *index, RfNotation notation)
{
    const bool mathml = notation == RF_NOTATION_MATHML;
    GString *subscript = g_string_new(NULL);
    if (*own)
        append_part(subscript, own, true, notation);
    if (index) {
        if (*own)
            g_string_append(subscript, mathml ? "<mo>,</mo>" : ",");
        append_part(subscript, (char[]){index[0], '\0'}, false, notation);
        const char *sign = index[1] == '+' ? "+" : notation == RF_NOTATION_LATEX ? "-" : "−";
        if (index[1])
            g_string_append_printf(subscript, mathml ? "<mo>%s</mo><mn>%s</mn>" : "%s%s", sign,
                                   index + 2);
        if (mathml)
            g_string_append(g_string_prepend(subscript, "<mrow>"), "</mrow>");
    }
    return g_string_free(subscript, FALSE);
}

void rf_append_symbol(GString *out, const char *name, const char *index, RfNotation notation)
{
    const bool starred = strlen(name) > 1 && g_str_has_suffix(name, "*");
    g_autofree char *bare = g_strndup(name, strlen(name) - starred);
    const size_t length = stem_length(bare);
    g_autofree char *stem = g_strndup(bare, length);
    g_autofree char *subscript =
        spell_subscript(bare + length + (bare[length] == '_'), index, notation);

    const size_t start = out->len;
    append_part(out, stem, false, notation);
    if (notation == RF_NOTATION_MATHML && (*subscript || starred)) {
        const char *element = !starred ? "msub" : *subscript ? "msubsup" : "msup";
        g_autofree char *tag = g_strdup_printf("<%s>", element);
        g_string_insert(out, (gssize)start, tag);
        g_string_append_printf(out, "%s%s</%s>", subscript, starred ? "<mo>∗</mo>" : "", element);
        return;
    }
    if (*subscript && notation == RF_NOTATION_PANGO)
        g_string_append_printf(out, "<sub>%s</sub>", subscript);
    else if (*subscript && notation == RF_NOTATION_LATEX)
        g_string_append_printf(out, "_{%s}", subscript);
    else if (!append_mapped(out, subscript, "0123456789+−n,", "₀₁₂₃₄₅₆₇₈₉₊₋ₙ,"))
        g_string_append_printf(out, index ? "_(%s)" : "_%s", subscript);
    if (starred)
        g_string_append(out, notation == RF_NOTATION_LATEX ? "^{*}" : "*");
}

char *rf_typeset_symbol(const char *name, RfNotation notation)
{
    g_autofree char *valid = g_utf8_make_valid(name, -1);
    GString *out = g_string_new(NULL);
    rf_append_symbol(out, valid, NULL, notation);
    return g_string_free(out, FALSE);
}
