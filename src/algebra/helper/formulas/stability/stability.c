/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "algebra/helper/formulas/stability/stability.h"

#include "algebra/helper/formulas/records.h"
#include "algebra/helper/formulas/stability/control.h"
#include "algebra/helper/formulas/stability/thresholds.h"
#include "algebra/helper/symbolic/compact.h"
#include "algebra/helper/symbolic/spelling.h"

#include <glib/gi18n.h>

/* Past this, "in every other case" says it better. */
#define LONGEST_SADDLE (14 * RF_SYMBOL_LENGTH)

static void record_eigenvalues(const RfEquations *equations, const RfLinearisation *linearisation)
{
    const char *eigenvalues[1 + RF_MAX_VARIABLES] = {"eigenvalues"};
    const char *factors[1 + RF_MAX_VARIABLES] = {"factors"};
    size_t n_eigenvalues = 1, n_factors = 1;
    for (size_t i = 0; i < linearisation->count; i++) {
        const RfCharacteristic p = rf_characteristic_of_rule(&linearisation->factors[i]);
        if (p.degree == 1)
            eigenvalues[n_eigenvalues++] = rf_spell(rf_neg(p.a[1]));
        else
            factors[n_factors++] =
                rf_spell_polynomial(rf_characteristic_at(&p, rf_from_symbol(equations->eigenvalue)),
                                    equations->eigenvalue);
    }
    if (n_eigenvalues > 1)
        rf_record_fields(RF_OF_POINT, eigenvalues, n_eigenvalues);
    if (n_factors > 1)
        rf_record_fields(RF_OF_POINT, factors, n_factors);
}

static RfCriterion choose_criterion(const RfEquations *equations, const RfCharacteristic *factor)
{
    if (equations->region == RF_REGION_UNIT_DISC)
        return rf_jury(factor);
    return equations->has_memory ? rf_matignon(factor, equations->step) : rf_routh_hurwitz(factor);
}

static RfCondition saddle_condition(const RfLinearisation *linearisation,
                                    const RfCriterion *criteria)
{
    if (linearisation->count == 1)
        return rf_simplified(criteria[0].saddle);
    if (linearisation->count != 2 ||
        linearisation->factors[0].degree + linearisation->factors[1].degree > 2)
        return NULL;
    const RfCondition saddle = rf_simplified(rf_or(rf_and(criteria[0].sink, criteria[1].source),
                                                   rf_and(criteria[0].source, criteria[1].sink)));
    return rf_condition_length(saddle) <= LONGEST_SADDLE ? saddle : NULL;
}

static void record_types(const RfLinearisation *linearisation, const RfCriterion *criteria)
{
    RfCondition sink = rf_truth(true), source = rf_truth(true), non_hyperbolic = rf_truth(false);
    const char *name = NULL;
    for (size_t i = 0; i < linearisation->count; i++) {
        sink = rf_and(sink, criteria[i].sink);
        source = rf_and(source, criteria[i].source);
        for (size_t k = 0; k < criteria[i].n_edges; k++) {
            const RfEdge *edge = &criteria[i].edges[k];
            non_hyperbolic =
                rf_or(non_hyperbolic, rf_and(rf_has_sign(edge->test, RF_ZERO), edge->when));
        }
        name = name ? name : criteria[i].name;
    }
    if (!sink || !source || !non_hyperbolic)
        rf_give_up();
    rf_record(RF_OF_POINT, "types", rf_spell_condition(rf_simplified(sink)),
              rf_spell_condition(saddle_condition(linearisation, criteria)),
              rf_spell_condition(rf_simplified(source)),
              rf_spell_condition(rf_simplified(non_hyperbolic)), name);
}

static void analyse(const void *data)
{
    const RfPoint *point = data;
    const RfEquations *equations = point->equations;
    RfLinearisation linearisation;
    if (!rf_linearise(point, &linearisation)) {
        rf_record_remark(RF_OF_POINT, "%s",
                         _("No Jacobian was found at this point, so its stability is not given."));
        return;
    }
    RfCriterion criteria[RF_MAX_VARIABLES];
    for (size_t i = 0; i < linearisation.count; i++)
        criteria[i] = choose_criterion(equations, &linearisation.factors[i]);
    if (linearisation.is_whole) {
        record_eigenvalues(equations, &linearisation);
        record_types(&linearisation, criteria);
    } else {
        rf_record_remark(RF_OF_POINT, "%s",
                         _("Its stability has no formula: more than four variables, or variables "
                           "with different orders, act on each other there."));
    }
    if (linearisation.is_whole && equations->iterates_map && equations->n == 2)
        rf_record_gains(equations, &linearisation);
    rf_record_thresholds(point, &linearisation, criteria);
    if (linearisation.is_whole && equations->has_control &&
        point->solution.present == rf_mask_first(equations->n))
        rf_record_control(point, &linearisation);
}

void rf_record_stability(const RfPoint *point)
{
    if (!rf_attempt(analyse, point))
        rf_record_remark(RF_OF_POINT, "%s", _("The rest of its analysis was too hard to derive."));
}
