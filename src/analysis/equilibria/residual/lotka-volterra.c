/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Each node of the graph gets its form as a function of the state, and the form of its quotient by
 * the equation's own variable. */
#include "analysis/equilibria/residual/lotka-volterra.h"

/* All but the first equal a given number only where an affine function vanishes. */
typedef enum {
    OTHER,
    CONSTANT,
    AFFINE,
    RATIO,       /* of two affine functions */
    EXPONENTIAL, /* a constant times the exponential of an affine function */
} Form;

typedef struct {
    Form whole, per_capita;
} Forms;

static bool is_affine(Form form)
{
    return form == CONSTANT || form == AFFINE;
}

static Form sum(Form a, Form b)
{
    if (is_affine(a) && is_affine(b))
        return MAX(a, b);
    return (a == RATIO && b == CONSTANT) || (a == CONSTANT && b == RATIO) ? RATIO : OTHER;
}

static Form product(Form a, Form b)
{
    if (a == CONSTANT || b == CONSTANT)
        return a == CONSTANT ? b : a;
    return a == EXPONENTIAL && b == EXPONENTIAL ? EXPONENTIAL : OTHER;
}

static Form quotient(Form a, Form b)
{
    return is_affine(a) && b == AFFINE ? RATIO : b == AFFINE || b == RATIO ? OTHER : product(a, b);
}

static Forms forms_of(const RfNodeInfo *info, const Forms *known, size_t variable)
{
    if (!(info->uses & (RF_USES_INPUT | RF_USES_TIME)))
        return (Forms){CONSTANT, OTHER};
    if (info->op == RF_OP_INPUT)
        return (Forms){AFFINE, info->index == variable ? CONSTANT : OTHER};
    const size_t arity = rf_op_arity(info->op);
    const Forms none = {OTHER, OTHER};
    const Forms a = arity > 0 ? known[info->operands[0]] : none,
                b = arity > 1 ? known[info->operands[1]] : none;
    switch (info->op) {
    case RF_OP_NEGATE:
        return a;
    case RF_OP_ADD:
    case RF_OP_SUBTRACT:
        return (Forms){sum(a.whole, b.whole), sum(a.per_capita, b.per_capita)};
    case RF_OP_MULTIPLY: {
        const Form left = product(a.per_capita, b.whole);
        return (Forms){product(a.whole, b.whole),
                       left != OTHER ? left : product(a.whole, b.per_capita)};
    }
    case RF_OP_DIVIDE:
        return (Forms){quotient(a.whole, b.whole), quotient(a.per_capita, b.whole)};
    case RF_OP_EXP:
        return (Forms){is_affine(a.whole) ? EXPONENTIAL : OTHER, OTHER};
    default:
        return none;
    }
}

bool rf_system_is_lotka_volterra(const RfSystem *system)
{
    if (system->base)
        return false;
    g_autofree Forms *forms = g_new0(Forms, rf_graph_size(system->graph));
    for (size_t i = 0; i < system->n_variables; i++) {
        const RfNode rule = system->rule[i];
        for (RfNode node = 0; node <= rule; node++) {
            const RfNodeInfo info = rf_graph_node(system->graph, node);
            forms[node] = forms_of(&info, forms, i);
        }
        if (!is_affine(forms[rule].whole) && forms[rule].per_capita == OTHER)
            return false;
    }
    return true;
}
