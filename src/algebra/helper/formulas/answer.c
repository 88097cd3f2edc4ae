/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "algebra/helper/formulas/answer.h"

#include "algebra/helper/formulas/assumptions.h"
#include "algebra/helper/formulas/position.h"
#include "algebra/helper/formulas/records.h"
#include "algebra/helper/formulas/stability/stability.h"

#include <glib/gi18n.h>
#include <stdio.h>

/* With more populations there are too many faces to read, and only the main ones are solved. */
#define MOST_POPULATIONS_FOR_ALL_FACES 5

typedef struct {
    RfEquations equations;
    RfSystem *system;
    RfMask present;
    RfSolutionFound *found;
} Derivation;

static void ignore_point(const RfPoint *point)
{
    (void)point;
}

static void record_point(const RfPoint *point)
{
    const RfCondition exists = rf_existence(point);
    if (!exists)
        rf_give_up();
    if (rf_is_false(exists))
        return;
    rf_record(RF_OF_POINT, "exists", rf_spell_condition(exists));
    rf_record_release_point();
    if (!point->equations->has_delays)
        rf_record_stability(point);
}

static void find_assumptions(const RfEquations *equations, const RfSolution *solution)
{
    rf_place_points(equations, solution, ignore_point);
}

static void record_points(const RfEquations *equations, const RfSolution *solution)
{
    rf_place_points(equations, solution, record_point);
}

static void solve_face(const void *data)
{
    const Derivation *derivation = data;
    rf_solve_face(&derivation->equations, derivation->present, derivation->found);
}

/* The variables that are present on each face to be solved, with the fewest first. */
static GArray *list_faces(const RfEquations *equations)
{
    const RfMask all = rf_mask_first(equations->n), always = all & ~equations->populations;
    const size_t n_populations = rf_mask_count(equations->populations);
    GArray *faces = g_array_new(FALSE, FALSE, sizeof(RfMask));
    for (size_t size = 0; size <= n_populations; size++) {
        if (n_populations > MOST_POPULATIONS_FOR_ALL_FACES && size > 1 && size < n_populations)
            continue;
        for (RfMask present = 0; present <= all; present++)
            if ((present & always) == always && rf_mask_count(present & ~always) == size)
                g_array_append_val(faces, present);
    }
    if (n_populations > MOST_POPULATIONS_FOR_ALL_FACES) {
        rf_record_incomplete();
        rf_record_remark(RF_OF_MODEL, "%s",
                         _("With so many species, only the fixed points with none, one or all of "
                           "them are derived."));
    }
    return faces;
}

static void derive(const void *data)
{
    Derivation derivation = *(const Derivation *)data;
    if (!rf_equations_read(&derivation.equations, derivation.system)) {
        rf_record_incomplete();
        return;
    }
    /* The faces are solved twice, so that what one needs to assume simplifies all the others. */
    g_autoptr(GArray) faces = list_faces(&derivation.equations);
    RfSolutionFound *const passes[] = {find_assumptions, record_points};
    for (size_t pass = 0; pass < G_N_ELEMENTS(passes); pass++)
        for (guint i = 0; i < faces->len; i++) {
            rf_assumptions_update();
            derivation.present = g_array_index(faces, RfMask, i);
            derivation.found = passes[pass];
            if (rf_attempt(solve_face, &derivation))
                continue;
            rf_remark_on_face(&derivation.equations, derivation.present,
                              _("Fixed points of the form %s were not derived."));
            g_array_remove_index(faces, i--);
        }
}

bool rf_answer_formulas(RfModel *model, const RfScheme *scheme, char **arguments, GError **error)
{
    (void)arguments;
    rf_attempts_init();
    rf_symbols_init(rf_model_ref(model));
    g_autoptr(RfSystem) system = rf_system_new(model, scheme, error);
    if (!system || !rf_records_open(error) || !rf_assumptions_init(model, error))
        return false;
    Derivation derivation = {.system = system};
    const RfEquations *equations = &derivation.equations;
    rf_equations_init(&derivation.equations, system);

    if (!rf_attempt(derive, &derivation)) {
        rf_record_incomplete();
        rf_record_remark(RF_OF_MODEL, "%s",
                         _("The model is too hard to derive in full, so only a part is given."));
    }
    g_autofree char *of_model = rf_records_text(RF_OF_MODEL);
    g_autofree char *of_points = rf_records_text(RF_OF_POINT);
    g_autofree char *assumptions = rf_assumptions_text();
    printf("symbols\t%s\t%s\t%s\n%s%s%send\t%s\n", rf_symbol(equations->eigenvalue)->name,
           rf_symbol(equations->gains[0])->name, rf_symbol(equations->gains[1])->name, assumptions,
           of_model, of_points, rf_records_are_complete() ? "complete" : "incomplete");
    return true;
}
