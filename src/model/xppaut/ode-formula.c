/* SPDX-License-Identifier: GPL-3.0-or-later */
/* XPPAUT's formulas, rewritten with the brackets that keep their meaning. XPPAUT has three levels,
 * all grouping to the left: + - |, then * / & and the sign, then ^ and the comparisons. */
#include "model/syntax/syntax-tree.h"
#include "model/xppaut/ode-file.h"

#include <glib/gi18n.h>

typedef struct {
    RfOdeFile *file;
    const RfOdeItem *item;
    const char *at;
    GString *out;
    size_t depth;
    bool in_sum;
    long counter;      /* i' of that sum */
    size_t n_changing; /* the names read so far that are no constants */
} Reader;

#define N_LEVELS 3
#define SIGN_LEVEL 1
#define ATOM RF_EXPR_NAME

/* Longer spellings come before their prefixes. */
static const struct {
    const char *text, *translation;
    int level;
    RfExprKind kind;
} operators[] = {
    {"**", "^", 2, RF_EXPR_POWER},         {"^", "^", 2, RF_EXPR_POWER},
    {"<=", " <= ", 2, RF_EXPR_COMPARISON}, {">=", " >= ", 2, RF_EXPR_COMPARISON},
    {"==", " == ", 2, RF_EXPR_COMPARISON}, {"!=", " != ", 2, RF_EXPR_COMPARISON},
    {"<", " < ", 2, RF_EXPR_COMPARISON},   {">", " > ", 2, RF_EXPR_COMPARISON},
    {"*", "*", 1, RF_EXPR_PRODUCT},        {"/", "/", 1, RF_EXPR_PRODUCT},
    {"&", " and ", 1, RF_EXPR_AND},        {"+", " + ", 0, RF_EXPR_SUM},
    {"-", " - ", 0, RF_EXPR_SUM},          {"|", " or ", 0, RF_EXPR_OR},
};

static const struct {
    const char *names, *feature;
} unsupported[] = {
    {" del_shft ishift ", N_("del_shft and ishift")},
    {" ran normal poisson ", N_("noise sources")},

    {" besselj bessely besseli lgamma erfc ", N_("Bessel functions, lgamma and erfc")},
};

/* These append a translation and return how loosely it binds. After an error they only return. */
static RfExprKind read_level(Reader *reader, int level);

RfOdeItem *rf_ode_find(const RfOdeFile *file, const char *name)
{
    g_autofree char *key = g_ascii_strdown(name, -1);
    return g_hash_table_lookup(file->names, key);
}

static bool failed(const Reader *reader)
{
    return reader->file->diagnostic.fault.cause;
}

static RfSpan here(const Reader *reader)
{
    RfSpan span = reader->item->span;
    span.column += reader->at - reader->item->body;
    return span;
}

static bool looks_at(Reader *reader, const char *text)
{
    reader->at += strspn(reader->at, " \t");
    return !failed(reader) && rf_ode_has_prefix(reader->at, text);
}

static bool accept(Reader *reader, const char *text)
{
    const bool found = looks_at(reader, text);
    reader->at += found ? strlen(text) : 0;
    return found;
}

static void expect(Reader *reader, const char *text)
{
    if (!accept(reader, text) && !failed(reader))
        rf_diagnose(&reader->file->diagnostic, here(reader), _("“%s” is missing here"), text);
}

static bool deepen(Reader *reader)
{
    return ++reader->depth <= RF_MAX_NESTING ||
           rf_diagnose_limit(&reader->file->diagnostic, here(reader), _("levels of nesting"),
                             RF_MAX_NESTING);
}

static void enclose(Reader *reader, size_t start)
{
    g_string_append_c(g_string_insert_c(reader->out, (gssize)start, '('), ')');
}

static RfExprKind read_group(Reader *reader)
{
    expect(reader, "(");
    const RfExprKind kind = read_level(reader, 0);
    expect(reader, ")");
    return kind;
}

static void read_if(Reader *reader)
{
    static const char *const words[] = {"then", "else"};
    g_string_append(reader->out, "if(");
    read_group(reader);
    for (size_t i = 0; i < G_N_ELEMENTS(words); i++) {
        expect(reader, words[i]);
        g_string_append(reader->out, ", ");
        read_group(reader);
    }
    g_string_append_c(reader->out, ')');
}

static void read_call(Reader *reader, const char *name)
{
    g_string_append_printf(reader->out, "%s(", name);
    expect(reader, "(");
    for (read_level(reader, 0); accept(reader, ","); read_level(reader, 0))
        g_string_append(reader->out, ", ");
    expect(reader, ")");
    g_string_append_c(reader->out, ')');
}

static const RfOdeItem *read_declared(Reader *reader)
{
    expect(reader, "(");
    looks_at(reader, "");
    const RfSpan span = here(reader);
    g_autofree char *name = g_strndup(
        reader->at, MIN(strspn(reader->at, RF_ODE_NAME_CHARACTERS), RF_MAX_NAME_LENGTH + 1));
    reader->at += strlen(name);
    const RfOdeItem *item = rf_ode_find(reader->file, name);
    if (!item || item->kind == RF_ODE_FUNCTION)
        rf_diagnose(&reader->file->diagnostic, span,
                    _("“%s” is not declared, or is not used as it was declared"), name);
    expect(reader, ",");
    return failed(reader) ? NULL : item;
}

static void read_delay(Reader *reader)
{
    RfOdeItem *variable = (RfOdeItem *)read_declared(reader);
    if (!variable)
        return;
    variable->is_delayed = true;
    g_string_append_printf(reader->out, "%s(t - ", variable->name);
    const size_t start = reader->out->len;
    if (read_level(reader, 0) >= RF_EXPR_SUM)
        enclose(reader, start);
    expect(reader, ")");
    g_string_append_c(reader->out, ')');
}

/* And then @closing. */
static long read_whole(Reader *reader, const char *closing)
{
    long number = 0;
    const char *end = failed(reader) ? NULL
                                     : rf_ode_read_index(reader->at, reader->in_sum ? "i'" : "\n",
                                                         reader->counter, &number);
    if (end)
        reader->at = end;
    else
        rf_diagnose(&reader->file->diagnostic, here(reader), _("a whole number is needed here"));
    expect(reader, closing);
    return number;
}

/* The name that is declared so many places after another of its kind. */
static void read_shift(Reader *reader)
{
    const RfOdeItem *item = read_declared(reader);
    const GPtrArray *items = reader->file->items;
    long places = read_whole(reader, ")");
    guint i;
    if (failed(reader) || !g_ptr_array_find((GPtrArray *)items, item, &i) ||
        !rf_ode_count_expansion(reader->file, here(reader), items->len))
        return;
    while (places > 0 && ++i < items->len)
        places -= ((const RfOdeItem *)items->pdata[i])->kind == item->kind;
    if (places == 0)
        g_string_append(reader->out, ((const RfOdeItem *)items->pdata[i])->name);
    else
        rf_diagnose(&reader->file->diagnostic, here(reader),
                    _("this shift goes beyond the declared names"));
}

static void read_sum(Reader *reader)
{
    const Reader outer = *reader;
    expect(reader, "(");
    const long first = read_whole(reader, ","), last = read_whole(reader, ")");
    expect(reader, "of");
    const char *body = reader->at;
    reader->in_sum = true;
    for (reader->counter = first; reader->counter <= MAX(first, last) && !failed(reader);
         reader->counter++) {
        reader->at = body;
        g_string_append(reader->out, reader->counter == first ? "((" : ") + (");
        read_group(reader);
        rf_ode_count_expansion(reader->file, here(reader), (size_t)(reader->at - body));
    }
    g_string_append(reader->out, last < first ? ")*0)" : "))");
    reader->in_sum = outer.in_sum;
    reader->counter = outer.counter;
}

/* False if @name is none of those that are no plain functions. */
static bool read_special(Reader *reader, const char *name)
{
    static const struct {
        const char *name;
        void (*read)(Reader *reader);
    } specials[] = {{"delay", read_delay}, {"shift", read_shift}, {"sum", read_sum}};
    if (reader->in_sum && g_ascii_strcasecmp(name, "i") == 0 && accept(reader, "'")) {
        g_string_append_printf(reader->out, "%ld", reader->counter);
        return true;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(specials); i++)
        if (g_ascii_strcasecmp(name, specials[i].name) == 0 && looks_at(reader, "(") &&
            !rf_ode_find(reader->file, name)) {
            specials[i].read(reader);
            return true;
        }
    return false;
}

static void refuse_name(Reader *reader, const char *name, RfSpan span)
{
    g_autofree char *lower = g_ascii_strdown(name, -1);
    g_autofree char *word = g_strdup_printf(" %s ", lower);
    for (size_t i = 0; i < G_N_ELEMENTS(unsupported); i++)
        if (strstr(unsupported[i].names, word))
            rf_ode_refuse(reader->file, span, _(unsupported[i].feature));
    rf_diagnose(&reader->file->diagnostic, span,
                _("“%s” is not declared, or is not used as it was declared"), name);
}

static const char *find_argument(const Reader *reader, const char *name)
{
    for (char **argument = reader->item->arguments; argument && *argument; argument++)
        if (g_ascii_strcasecmp(*argument, name) == 0)
            return *argument;
    return NULL;
}

static void append_time(Reader *reader)
{
    const double t0 = reader->file->t0;
    if (t0 == 0)
        g_string_append_c(reader->out, 't');
    else
        g_string_append_printf(reader->out, "(t %c %s)", t0 < 0 ? '-' : '+',
                               rf_number_exact(fabs(t0)).text);
}

static void read_name(Reader *reader)
{
    const RfSpan span = here(reader);
    const char *start = reader->at;
    reader->at += strspn(start, RF_ODE_NAME_CHARACTERS);
    g_autofree char *name = g_strndup(start, MIN(reader->at - start, RF_MAX_NAME_LENGTH + 1));
    const char *argument = find_argument(reader, name);
    const RfOdeItem *item = rf_ode_find(reader->file, name);
    const RfFunction *function =
        rf_function_find(g_ascii_strcasecmp(name, "flr") == 0 ? "floor" : name);
    reader->n_changing += !item || item->kind >= RF_ODE_EQUATION;
    if (read_special(reader, name))
        return;
    const bool called = looks_at(reader, "(");

    if (!called && argument)
        g_string_append(reader->out, argument);
    else if (!called && item && item->kind != RF_ODE_FUNCTION)
        g_string_append(reader->out, item->name);
    else if (!called && g_ascii_strcasecmp(name, "t") == 0)
        append_time(reader);
    else if (!called && g_ascii_strcasecmp(name, "pi") == 0)
        g_string_append(reader->out, "pi");
    else if (called && item && item->kind == RF_ODE_FUNCTION)
        read_call(reader, item->name);
    else if (called && function && function->arity == 3)
        read_if(reader);
    else if (called && function)
        read_call(reader, function->name);
    else
        refuse_name(reader, name, span);
}

static void read_number(Reader *reader)
{
    char *end = NULL;
    const bool decimal =
        (g_ascii_isdigit(*reader->at) || *reader->at == '.') && !looks_at(reader, "0x");
    const double value = decimal ? g_ascii_strtod(reader->at, &end) : NAN;
    if (!isfinite(value) || end == reader->at) {
        rf_diagnose(&reader->file->diagnostic, here(reader),
                    _("a name or a finite number is missing here"));
        return;
    }
    reader->at = end;
    g_string_append(reader->out, rf_number_exact(value).text);
}

static RfExprKind read_negation(Reader *reader)
{
    g_string_append_c(reader->out, '-');
    const size_t start = reader->out->len;
    if (read_level(reader, SIGN_LEVEL + 1) > RF_EXPR_POWER)
        enclose(reader, start);
    /* As the first factor, -a*b needs no brackets. */
    return RF_EXPR_PRODUCT;
}

static RfExprKind read_operand(Reader *reader)
{
    RfExprKind kind = ATOM;
    if (failed(reader) || !deepen(reader))
        return kind;
    if (accept(reader, "-"))
        kind = read_negation(reader);
    else if (accept(reader, "+"))
        kind = read_operand(reader);
    else if (looks_at(reader, "("))
        kind = read_group(reader);
    else if (g_ascii_isalpha(*reader->at))
        read_name(reader);
    else
        read_number(reader);
    reader->depth--;
    return kind;
}

static RfExprKind read_level(Reader *reader, int level)
{
    if (level == N_LEVELS)
        return read_operand(reader);
    const size_t start = reader->out->len, depth = reader->depth;
    RfExprKind left = read_level(reader, level + 1);
    for (;;) {
        size_t i = 0;
        while (i < G_N_ELEMENTS(operators) && !looks_at(reader, operators[i].text))
            i++;
        if (i == G_N_ELEMENTS(operators) || operators[i].level != level)
            break;
        accept(reader, operators[i].text);

        const RfExprKind kind = operators[i].kind;
        if ((left > kind || (left == kind && level == N_LEVELS - 1)) && deepen(reader))
            enclose(reader, start);
        g_string_append(reader->out, operators[i].translation);
        const size_t right = reader->out->len, n_changing = reader->n_changing;
        const RfExprKind operand = read_level(reader, level + 1);
        const RfOdeGuard needed = operand == RF_EXPR_SUM ? RF_ODE_GUARD_SUMS : RF_ODE_GUARD_ALL;
        const bool is_guarded = *operators[i].text == '/' && reader->n_changing > n_changing &&
                                reader->file->guard >= needed;
        if (operand >= kind || is_guarded)
            enclose(reader, right);
        if (is_guarded)
            g_string_insert(reader->out, (gssize)right, RF_ODE_DIVISOR);
        left = kind;
    }
    reader->depth = depth;
    return left;
}

bool rf_ode_append_formula(RfOdeFile *file, const RfOdeItem *item, GString *out)
{
    Reader reader = {.file = file, .item = item, .at = item->body, .out = out};
    read_level(&reader, 0);
    if (!failed(&reader) && *reader.at)
        rf_diagnose(&file->diagnostic, here(&reader), _("an operator is missing here"));
    return !failed(&reader);
}
