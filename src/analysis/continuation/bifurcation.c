/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/continuation/bifurcation.h"

const RfChoice rf_bifurcation_kinds[] = {
    [RF_BIFURCATION_FLIP] = {"flip", N_("flip")},
    [RF_BIFURCATION_FOLD] = {"fold", N_("fold")},
    [RF_BIFURCATION_TRANSCRITICAL] = {"transcritical", N_("transcritical")},
    [RF_BIFURCATION_PITCHFORK] = {"pitchfork", N_("pitchfork")},
    [RF_BIFURCATION_NEIMARK_SACKER] = {"neimark-sacker", N_("Neimark–Sacker")},
    [RF_BIFURCATION_HOPF] = {"hopf", N_("Hopf")},
    [RF_BIFURCATION_HOMOCLINIC] = {"homoclinic", N_("homoclinic")},
    [RF_BIFURCATION_BORDER_COLLISION] = {"border-collision", N_("border collision")},
};

const RfChoice rf_criticalities[] = {
    [RF_CRITICALITY_NONE] = {"none", N_("not applicable")},
    [RF_CRITICALITY_SUPERCRITICAL] = {"supercritical", N_("supercritical")},
    [RF_CRITICALITY_SUBCRITICAL] = {"subcritical", N_("subcritical")},
    [RF_CRITICALITY_DEGENERATE] = {"degenerate", N_("degenerate")},
};

const RfChoice rf_scenarios[] = {
    [RF_SCENARIO_NONE] = {"none", N_("not applicable")},
    [RF_SCENARIO_PERSISTENCE] = {"persistence", N_("persistence")},
    [RF_SCENARIO_NONSMOOTH_FOLD] = {"nonsmooth-fold", N_("nonsmooth fold")},
    [RF_SCENARIO_DISCONTINUITY] = {"discontinuity", N_("ends at a discontinuity")},
};

const RfChoice rf_curve_point_kinds[] = {
    [RF_CURVE_POINT_RESONANCE_1] = {"1:1", N_("1:1 resonance")},
    [RF_CURVE_POINT_RESONANCE_2] = {"1:2", N_("1:2 resonance")},
    [RF_CURVE_POINT_RESONANCE_3] = {"1:3", N_("1:3 resonance")},
    [RF_CURVE_POINT_RESONANCE_4] = {"1:4", N_("1:4 resonance")},
    [RF_CURVE_POINT_CHENCINER] = {"chenciner", N_("Chenciner")},
    [RF_CURVE_POINT_GENERALIZED_FLIP] = {"generalized-flip", N_("generalised flip")},
    [RF_CURVE_POINT_FOLD_FLIP] = {"fold-flip", N_("fold–flip")},
    [RF_CURVE_POINT_CUSP] = {"cusp", N_("cusp")},
    [RF_CURVE_POINT_BOGDANOV_TAKENS] = {"bogdanov-takens", N_("Bogdanov–Takens")},
    [RF_CURVE_POINT_BAUTIN] = {"bautin", N_("Bautin")},
};

GPtrArray *rf_branches_list_seen_first(const RfBranches *branches)
{
    GPtrArray *list = g_ptr_array_sized_new((guint)branches->n_bifurcations);
    for (int is_seen = 1; is_seen >= 0; is_seen--)
        for (size_t i = 0; i < branches->n_bifurcations; i++)
            if (rf_bifurcation_is_seen(&branches->bifurcations[i]) == is_seen)
                g_ptr_array_add(list, &branches->bifurcations[i]);
    return list;
}
