/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "model/import/syntax/latex.h"

#include "model/graph/functions.h"
#include "model/syntax/diagnostic.h"
#include "model/syntax/glyphs.h"

#include <string.h>

#define LETTERS G_CSET_a_2_z G_CSET_A_2_Z

typedef struct {
    RfForeignText *foreign;
    const char *text, *at;
    GString *out;
    GHashTable *words;
    size_t nesting, n_environments;
    bool is_too_deep, in_dollars, in_subscript;
    bool in_table; /* of cases or of a vector, whose cells become arguments */
} Converter;

static void convert_next(Converter *converter);

static const RfSpelling plain_commands[] = {
    {"cdot", "*"},
    {"times", "*"},
    {"ast", "*"},
    {"div", "/"},
    {"le", "<="},
    {"leq", "<="},
    {"leqslant", "<="},
    {"ge", ">="},
    {"geq", ">="},
    {"geqslant", ">="},
    {"ne", "!="},
    {"neq", "!="},
    {"lt", "<"},
    {"gt", ">"},
    {"to", "->"},
    {"mapsto", "->"},
    {"longmapsto", "->"},
    {"rightarrow", "->"},
    {"longrightarrow", "->"},
    {"leftarrow", "->"},
    {"equiv", "="},
    {"coloneqq", "="},
    {"triangleq", "="},
    {"prime", "'"},
    {"ell", " l"},
    {"item", ";"},
    {"lfloor", " floor("},
    {"rfloor", ")"},
    {"lceil", " ceil("},
    {"rceil", ")"},
    {"lvert", " abs("},
    {"rvert", ")"},
    {"lbrace", "("},
    {"rbrace", ")"},
    {"lbrack", "("},
    {"rbrack", ")"},
    {"wedge", " and "},
    {"land", " and "},
    {"lor", " or "},
};

static bool is_listed(const char *list, const char *word)
{
    const size_t length = strlen(word);
    for (const char *at = list; length > 0 && (at = strstr(at, word)); at += length)
        if (at[-1] == ' ' && at[length] == ' ')
            return true;
    return false;
}

static const char without_effect[] =
    " big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr displaystyle textstyle "
    "limits nolimits nonumber notag mathop mathcal mathbf mathsf mathscr boldsymbol bm rm it bf "
    "boxed hfill noindent ";
static const char with_idle_argument[] =
    " label tag ref eqref cite hspace vspace phantom vphantom hphantom ";
static const char upright[] = " mathrm mathit operatorname text textrm textit mbox textnormal ";

static bool takes(Converter *converter, const char *text)
{
    const bool sees = strncmp(converter->at, text, strlen(text)) == 0;
    converter->at += sees ? strlen(text) : 0;
    return sees;
}

static void append(Converter *converter, const char *text)
{
    g_string_append(converter->out, text);
}

static void skip_blanks(Converter *converter)
{
    for (; *converter->at == ' ' || *converter->at == '\n'; converter->at++)
        if (*converter->at == '\n')
            g_string_append_c(converter->out, RF_SOFT_LINE);
}

static void trim(Converter *converter)
{
    GString *out = converter->out;
    while (out->len > 0 && out->str[out->len - 1] == ' ')
        g_string_truncate(out, out->len - 1);
}

static void convert_argument(Converter *converter, const char *before, const char *after)
{
    skip_blanks(converter);
    append(converter, before);
    if (g_ascii_isalpha(*converter->at))
        g_string_append_c(converter->out, *converter->at++);
    else if (*converter->at)
        convert_next(converter);
    trim(converter);
    append(converter, after);
}

/* The text of a group on one line that holds no other, which it skips; or NULL. */
static const char *take_flat_group(Converter *converter)
{
    const char *groups[RF_MAX_GROUPS];
    if (!rf_foreign_match(converter->foreign, "^\\*? *\\{([^{}\n]*)\\}", converter->at, groups))
        return NULL;
    converter->at += strlen(groups[0]);
    return groups[1];
}

static void append_word(Converter *converter, const char *word)
{
    g_string_append_printf(converter->out, converter->in_subscript ? "%s" : " %s ", word);
    if (rf_function_find(word) && g_ascii_islower(*word) && !g_str_equal(word, "gamma")) {
        skip_blanks(converter);
        if (*converter->at == '{')
            convert_argument(converter, "(", ")");
    }
}

static void append_name(Converter *converter, const char *name)
{
    if (!rf_function_find(name) && !converter->in_subscript)
        g_hash_table_add(converter->words, (char *)name);
    append_word(converter, name);
}

static void convert_words(Converter *converter, const char *command)
{
    const char *words = take_flat_group(converter), *groups[RF_MAX_GROUPS];
    RfForeignText *foreign = converter->foreign;
    if (!words)
        return;
    const bool is_text = *command == 't' || g_str_equal(command, "mbox");
    if (g_str_equal(words, "e") && !converter->in_subscript) {
        g_string_append_c(converter->out, RF_UPRIGHT_E);
    } else if (rf_foreign_match(foreign, "^[ ~]*(and|or)[ ~]*$", words, groups)) {
        append_word(converter, groups[1]);
    } else if (converter->in_table &&
               rf_foreign_match(
                   foreign,
                   "(?i)^[ ,~]*(?:(otherwise|else)|if|for|when)[ ,.~]*(?:\\$(.*)\\$[ ,.]*)?$",
                   words, groups)) {
        Converter inner = *converter;
        for (inner.at = *groups[1] ? "1" : groups[2]; *inner.at && !inner.is_too_deep;)
            convert_next(&inner);
    } else if (rf_foreign_match(foreign, "^(if|otherwise)$|^ *(if|otherwise) ", words, NULL) &&
               is_text) {
        append(converter, " if ");
    } else if (rf_foreign_match(foreign, "^[A-Za-z0-9]([A-Za-z0-9]|\\\\_)*$", words, NULL) &&
               !is_listed(" where with for when ", words)) {
        g_autoptr(GString) name = g_string_new(words);
        g_string_replace(name, "\\", "", 0);
        if (name->len == 1)
            append(converter, name->str);
        else
            append_name(converter, rf_term_pool_print(&foreign->pool, "%s", name->str));
    } else if (is_text) {
        append(converter, words[strspn(words, " ")] ? ";" : " ");
    } else {
        converter->at -= strlen(words) + strlen("{}");
    }
}

/* Cases begin with a value and then a condition, and a system with an equation. */
static bool begins_cases(const Converter *converter)
{
    return rf_foreign_match(converter->foreign, "^(?:(?!\\\\\\\\)[^=&])*[^=&\\s]\\s*&(?!\\s*=)",
                            converter->at, NULL);
}

static void convert_table(Converter *converter, const char *opening)
{
    GString *outer = converter->out;
    const bool was_in_table = converter->in_table;
    g_autoptr(GString) cells = converter->out = g_string_new(NULL);
    converter->in_table = true;
    while (*converter->at && !takes(converter, "\\end"))
        convert_next(converter);
    take_flat_group(converter);
    converter->in_table = was_in_table;
    converter->out = outer;

    /* A row may end in punctuation, and a cell may be empty. */
    const guint n_lines = g_string_replace(cells, "\f", " ", 0);
    g_auto(GStrv) parts = g_strsplit_set(cells->str, ",;", -1);
    const char *separator = opening;
    for (char **part = parts; *part; part++) {
        g_strstrip(*part);
        if (g_str_has_suffix(*part, "."))
            (*part)[strlen(*part) - 1] = '\0';
        if (**part) {
            g_string_append_printf(outer, "%s%s", separator, *part);
            separator = ", ";
        }
    }
    append(converter, ")");
    for (guint i = 0; i < n_lines; i++)
        g_string_append_c(outer, RF_SOFT_LINE);
}

static void skip_closing_brace(Converter *converter)
{
    if (rf_foreign_match(converter->foreign, "^\\s*\\\\right *(\\\\\\}|\\.)", converter->at,
                         NULL)) {
        skip_blanks(converter);
        converter->at = strpbrk(converter->at, "}.") + 1;
    }
}

static bool holds_mathematics(const char *environment)
{
    return !is_listed(
        " document abstract itemize enumerate center figure table theorem lemma proof ",
        environment);
}

static void begin_environment(Converter *converter)
{
    const char *name = take_flat_group(converter);
    if (!name)
        return;
    if (is_listed(" array alignat alignat* alignedat tabular ", name))
        take_flat_group(converter);
    if (is_listed(" pmatrix bmatrix ", name)) {
        convert_table(converter, "(");
    } else if (is_listed(" cases dcases array ", name) && begins_cases(converter)) {
        convert_table(converter, " cases(");
        skip_closing_brace(converter);
    } else {
        converter->n_environments += holds_mathematics(name);
        append(converter, is_listed(" split aligned ", name) ? "\v" : ";");
    }
}

static void end_environment(Converter *converter)
{
    const char *name = take_flat_group(converter);
    converter->n_environments -= name && holds_mathematics(name) && converter->n_environments > 0;
    append(converter, ";");
    skip_closing_brace(converter);
}

static void convert_delimiter(Converter *converter, bool is_left)
{
    skip_blanks(converter);
    if (takes(converter, "|"))
        append(converter, is_left ? " abs(" : ")");
    else if (rf_foreign_match(converter->foreign, "^\\\\(\\{|lbrace)[\\s{]*\\\\begin",
                              converter->at, NULL))
        converter->at += strlen(converter->at[1] == '{' ? "\\{" : "\\lbrace");
    else
        takes(converter, ".");
}

static void convert_root(Converter *converter)
{
    const char *groups[RF_MAX_GROUPS];
    if (!rf_foreign_match(converter->foreign, "^\\[(\\w+)\\]", converter->at, groups)) {
        convert_argument(converter, " sqrt(", ")");
        return;
    }
    converter->at += strlen(groups[0]);
    convert_argument(converter, "((",
                     rf_term_pool_print(&converter->foreign->pool, ")^(1/%s))", groups[1]));
}

/* \varphi is phi, unless the text has both. */
static bool convert_letter(Converter *converter, const char *command)
{
    const char *letter = g_str_has_prefix(command, "var") ? command + strlen("var") : command;
    if (!rf_greek_letter(letter, strlen(letter)))
        return false;
    const bool has_both =
        letter != command &&
        strstr(converter->text, rf_term_pool_print(&converter->foreign->pool, "\\%s", letter));
    converter->foreign->pool.work += letter != command ? strlen(converter->at) / RF_MAX_DEPTH : 0;
    append_name(converter, has_both ? command : letter);
    return true;
}

static bool convert_accent(Converter *converter, const char *command)
{
    if (!is_listed(" bar hat tilde overline ", command))
        return false;
    const size_t start = converter->out->len;
    convert_argument(converter, "", *command == 'o' ? "bar" : command);
    const char *name =
        rf_term_pool_print(&converter->foreign->pool, "%s", g_strchug(converter->out->str + start));
    g_string_truncate(converter->out, start);
    append_name(converter, name[strspn(name, LETTERS)] ? "\\accent" : name);
    return true;
}

static void convert_named(Converter *converter, const char *command)
{
    for (size_t i = 0; i < G_N_ELEMENTS(plain_commands); i++)
        if (g_str_equal(command, plain_commands[i].written)) {
            append(converter, plain_commands[i].meaning);
            return;
        }
    if (is_listed(" frac dfrac tfrac cfrac ", command)) {
        convert_argument(converter, "((", ")/");
        convert_argument(converter, "(", "))");
    } else if (is_listed(" left right ", command)) {
        convert_delimiter(converter, *command == 'l');
    } else if (is_listed(" quad qquad ", command)) {
        append(converter, converter->in_table ? " " : "\v");
    } else if (is_listed(" eqno leqno ", command)) {
        append(converter, ";");
    } else if (g_str_equal(command, "begin")) {
        begin_environment(converter);
    } else if (g_str_equal(command, "end")) {
        end_environment(converter);
    } else if (g_str_equal(command, "sqrt")) {
        convert_root(converter);
    } else if (g_str_equal(command, "dot")) {
        convert_argument(converter, " ", RF_DOT_ACCENT);
    } else if (is_listed(upright, command)) {
        convert_words(converter, command);
    } else if (is_listed(with_idle_argument, command)) {
        take_flat_group(converter);
    } else if (rf_function_find(command) && !rf_greek_letter(command, strlen(command))) {
        append_word(converter, command);
    } else if (!is_listed(without_effect, command) && !convert_letter(converter, command) &&
               !convert_accent(converter, command)) {
        g_string_append_printf(converter->out, " \\%s ", command);
    }
}

static void convert_command(Converter *converter)
{
    const size_t length = strspn(converter->at, LETTERS);
    const char c = *converter->at, *groups[RF_MAX_GROUPS];
    if (length > 0) {
        const char *command =
            rf_term_pool_print(&converter->foreign->pool, "%.*s", (int)length, converter->at);
        converter->at += length;
        convert_named(converter, command);
    } else if (c == '\\' &&
               rf_foreign_match(converter->foreign, "^\\\\\\*?( *\\[[-\\d. ]+[a-z]{2}\\])?",
                                converter->at, groups)) {
        converter->at += strlen(groups[0]);
        append(converter, converter->in_table ? "," : "\v");
    } else if (c && strchr("[]()", c)) {
        converter->in_dollars = strchr("[(", *converter->at++) != NULL;
        append(converter, ";");
    } else if (c && strchr("{},;:! %&", c)) {
        converter->at++;
        append(converter, c == '{' ? "(" : c == '}' ? ")" : c == '%' ? "/100" : " ");
    }
}

/* In LaTeX, mu is m times u. */
static void convert_letters(Converter *converter)
{
    const size_t length = strspn(converter->at, LETTERS);
    const bool is_parted =
        length == 2 && !converter->in_subscript && rf_greek_letter(converter->at, length);
    for (size_t i = 0; i < length; i++)
        g_string_append_printf(converter->out, is_parted && i > 0 ? " %c" : "%c", *converter->at++);
}

static void convert_script(Converter *converter, char sign)
{
    const bool was_in_subscript = converter->in_subscript;
    trim(converter);
    if (sign == '^' && (takes(converter, "{\\prime}") || takes(converter, "\\prime"))) {
        append(converter, "'");
        return;
    }
    converter->in_subscript = sign == '_';
    convert_argument(converter, sign == '_' ? "_{" : "^(", sign == '_' ? "} " : ")");
    converter->in_subscript = was_in_subscript;
}

/* Braces only group for TeX, and do not show. */
static void convert_group(Converter *converter)
{
    if (takes(converter, "\\rm e}") || takes(converter, "\\rm{e}}")) {
        g_string_append_c(converter->out, RF_UPRIGHT_E);
        return;
    }
    while (*converter->at && !takes(converter, "}"))
        convert_next(converter);
}

static void convert_character(Converter *converter)
{
    const char c = *converter->at++;
    if (c == '\\') {
        convert_command(converter);
    } else if (c == '{') {
        convert_group(converter);
    } else if (c == '^' || c == '_') {
        convert_script(converter, c);
    } else if (c == '%') {
        converter->at += strcspn(converter->at, "\n");
    } else if (c == '$') {
        takes(converter, "$");
        converter->in_dollars = !converter->in_dollars;
        append(converter, ";");
    } else if (c == '\n') {
        g_string_append_c(converter->out, converter->in_dollars || converter->n_environments > 0 ||
                                                  converter->nesting > 1
                                              ? RF_SOFT_LINE
                                              : c);
    } else if (c == '&' || c == '~') {
        append(converter, c == '&' && converter->in_table ? "," : " ");
    } else if (c != '}') {
        const char *start = converter->at - 1;
        converter->at = g_utf8_next_char(start);
        g_string_append_len(converter->out, start, converter->at - start);
    }
}

static void convert_next(Converter *converter)
{
    converter->is_too_deep |= ++converter->nesting > (size_t)3 * RF_MAX_NESTING ||
                              rf_term_pool_is_spent(&converter->foreign->pool);
    if (converter->is_too_deep)
        converter->at += strlen(converter->at);
    else if (g_ascii_isalpha(*converter->at))
        convert_letters(converter);
    else
        convert_character(converter);
    converter->nesting--;
}

char *rf_latex_to_text(RfForeignText *foreign, const char *text, GHashTable *words)
{
    Converter converter = {
        .foreign = foreign, .text = text, .at = text, .out = g_string_new(NULL), .words = words};
    while (*converter.at)
        convert_next(&converter);
    return g_string_free(converter.out, converter.is_too_deep);
}
