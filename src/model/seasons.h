/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The times at which a forced model switches from one formula to another. */
#pragma once

#include "model/model.h"

/* The shortest time between two switches, as a share of the period; 1 if there are not two. */
double rf_shortest_season(const RfModel *model, const double *values);
