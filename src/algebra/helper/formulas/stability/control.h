/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The formulas of control at a point whose characteristic polynomial is whole. */
#pragma once

#include "algebra/helper/formulas/stability/characteristic.h"

/* The triangle of the gains, for a map of two variables. */
void rf_record_gains(const RfEquations *equations, const RfLinearisation *linearisation);

/* All the rest, for a point where no species is absent. */
void rf_record_control(const RfPoint *point, const RfLinearisation *linearisation);
