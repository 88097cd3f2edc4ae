/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "model/import/spelling.h"

#include "base/number.h"
#include "model/syntax/diagnostic.h"

#include <math.h>
#include <string.h>

#define LONGEST_QUOTE 400 /* in bytes */

/* From the loosest binding to the tightest. */
typedef enum {
    BINDS_OR,
    BINDS_AND,
    BINDS_COMPARISON,
    BINDS_SUM,
    BINDS_PRODUCT,
    BINDS_POWER,
    BINDS_ATOM,
} Binding;

typedef struct {
    GString *out;
    const RfTermNames *names; /* NULL in a message */
    size_t longest, depth;
} Speller;

static bool spell(Speller *speller, const RfTerm *term, Binding least);

static Binding binding_of(const RfTerm *term)
{
    if (term->kind == RF_TERM_NUMBER)
        return signbit(term->number) ? BINDS_PRODUCT : BINDS_ATOM;
    if (term->kind != RF_TERM_OPERATION)
        return BINDS_ATOM;
    const char *sign = term->text;
    if (g_ascii_isalpha(*sign))
        return g_str_equal(sign, "or")    ? BINDS_OR
               : g_str_equal(sign, "and") ? BINDS_AND
                                          : BINDS_ATOM;
    if (strchr("*/", *sign) || term->count == 1)
        return BINDS_PRODUCT;
    return strchr("+-", *sign) ? BINDS_SUM : *sign == '^' ? BINDS_POWER : BINDS_COMPARISON;
}

static bool spell_arguments(Speller *speller, const RfTerm *term, size_t first)
{
    for (size_t i = first; i < term->count; i++) {
        g_string_append(speller->out, i == first ? "(" : ", ");
        if (!spell(speller, term->parts[i], BINDS_OR))
            return false;
    }
    g_string_append(speller->out, term->count > first ? ")" : "");
    return true;
}

/* The brackets keep the order of the arithmetic, and so its rounding. */
static bool spell_operation(Speller *speller, const RfTerm *term)
{
    GString *out = speller->out;
    const Binding binding = binding_of(term);
    if (binding == BINDS_ATOM) {
        const bool is_hidden =
            speller->names && speller->names->hides_gamma && g_str_equal(term->text, "gamma");
        g_string_append(out, is_hidden ? "Γ" : term->text);
        return spell_arguments(speller, term, 0);
    }
    if (term->count == 1) {
        g_string_append_c(out, '-');
        return spell(speller, term->parts[0], BINDS_POWER);
    }
    const bool chains = binding != BINDS_POWER && binding != BINDS_COMPARISON;
    if (!spell(speller, term->parts[0], chains ? binding : binding + 1))
        return false;
    g_string_append_printf(out, binding >= BINDS_PRODUCT ? "%s" : " %s ", term->text);

    return spell(speller, term->parts[1], binding + 1);
}

static bool spell_identifier(Speller *speller, const RfTerm *term, const char *name)
{
    g_string_append(speller->out, name);
    if (term->number != 0)
        g_string_append_printf(speller->out, "[n%c%s]", term->number > 0 ? '-' : '+',
                               rf_number_exact(fabs(term->number)).text);
    return spell_arguments(speller, term, 0);
}

static bool spell_bare(Speller *speller, const RfTerm *term)
{
    switch (term->kind) {
    case RF_TERM_NUMBER:
        g_string_append(speller->out, rf_number_exact(term->number).text);
        return true;
    case RF_TERM_TIME:
        g_string_append(speller->out, speller->names ? speller->names->time : "t");
        return true;
    case RF_TERM_OPERATION:
        return spell_operation(speller, term);
    case RF_TERM_NAME:
    case RF_TERM_TEXT:
        g_string_append(speller->out, term->text);
        return !speller->names;
    case RF_TERM_APPLICATION:
        if (g_str_equal(term->text, "."))
            return spell(speller, term->parts[0], BINDS_ATOM) &&
                   g_string_append_c(speller->out, '.') && spell_bare(speller, term->parts[1]);
        return spell(speller, term->parts[0], BINDS_ATOM) && spell_arguments(speller, term, 1);
    default:
        g_string_append(speller->out, "…");
        return !speller->names;
    }
}

static bool spell_within(Speller *speller, const RfTerm *term, Binding least)
{
    if (term->kind == RF_TERM_IDENTIFIER) {
        const RfIdentifier *identifier = term->identifier;
        const char *name = speller->names ? g_hash_table_lookup(speller->names->names, identifier)
                                          : identifier->name;
        if (name)
            return spell_identifier(speller, term, name);
        return identifier->value && identifier->kind != RF_IDENTIFIER_VARIABLE &&
               spell(speller, identifier->value, least);
    }
    const bool is_bracketed = binding_of(term) < least;
    g_string_append(speller->out, is_bracketed ? "(" : "");
    const bool is_spelled = spell_bare(speller, term);
    g_string_append(speller->out, is_bracketed ? ")" : "");
    return is_spelled;
}

static bool spell(Speller *speller, const RfTerm *term, Binding least)
{
    const bool is_spelled = ++speller->depth <= 2 * (size_t)RF_MAX_DEPTH &&
                            speller->out->len <= speller->longest &&
                            spell_within(speller, term, least);
    speller->depth--;
    return is_spelled;
}

bool rf_term_spell(GString *out, const RfTerm *term, const RfTermNames *names)
{
    return spell(&(Speller){out, names, RF_MAX_MODEL_BYTES, 0}, term, BINDS_OR);
}

const char *rf_term_quote(RfForeignText *foreign, const RfTerm *term)
{
    g_autoptr(GString) out = g_string_new(NULL);
    spell(&(Speller){out, NULL, LONGEST_QUOTE, 0}, term, BINDS_OR);
    return rf_foreign_quote(foreign, out->str, out->len);
}
