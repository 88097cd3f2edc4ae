/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How Refugia talks to refugia-algebra. The model's text is on its standard input, and the answer
 * on its standard output. It limits its own time and memory, and may fork, so it is stopped through
 * its process group.
 *
 *     refugia-algebra formulas SCHEME
 *
 * The answer has one record on each line, with tabs between the fields. Formulas are in the model
 * language, an empty field is NULL, and a name is declared before it is used. The records fill the
 * structures of formulas.h:
 *
 *     symbols     EIGENVALUE GAIN GAIN        always first
 *     control     RHO INPUT… GAIN…            an input for each variable; gains from the third
 *     define      NAME FORMULA DESCRIPTION    before the first point
 *     assume      CONDITION
 *     rule        FORMULA…
 *     jacobian    FORMULA…                    of the model, or after `point` of that point
 *     remark      SENTENCE                    likewise
 *     point       NAME
 *     position    NAME FORMULA DESCRIPTION    a variable, or a new name
 *     root        VARIABLE FORMULA
 *     exists      CONDITION
 *     let         NAME FORMULA DESCRIPTION
 *     eigenvalues FORMULA…
 *     factors     FORMULA…
 *     types       SINK SADDLE SOURCE NON-HYPERBOLIC CRITERION
 *     threshold   KIND EQUATION WHEN NON-RESONANCE
 *     critical    PARAMETER FORMULA WHEN TRANSVERSALITY
 *     gains       CONDITION CONDITION CONDITION
 *     feedback    FORMULA…                    this and the next three only after `control`
 *     hybrid      CONDITION
 *     input       PARAMETER FORMULA…
 *     ogy         CONDITION…
 *     end         complete | incomplete       always last
 *
 *     refugia-algebra count SCHEME VALUE…
 *
 * The values are those of all parameters, and then the start, which sets the level of any conserved
 * total. The records fill the structures of count.h, and there are points only if it is finite:
 *
 *     point       COORDINATE…
 *     count       STATUS POINTS TOTALS        always last
 */
#pragma once

#include "model/schemes/scheme.h"

/* Of wall time. After it the helper begins nothing new, and soon answers with what it has. */
#define RF_ALGEBRA_SECONDS 5
/* Of processor time. After it the count is given up as too hard. A sanitiser slows it down. */
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define RF_COUNT_SECONDS 6
#else
#define RF_COUNT_SECONDS 1
#endif

/* Whether the formulas are those of the scheme's map, and not of the equation that it solves. */
static inline bool rf_formulas_iterate_map(const RfScheme *scheme)
{
    return scheme->is_map && !scheme->is_continuous;
}
