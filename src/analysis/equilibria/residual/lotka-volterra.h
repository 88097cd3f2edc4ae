/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Recognises equations whose fixed points on each face solve a linear system. */
#pragma once

#include "model/schemes/system.h"

/* Whether every equation, where its own variable is not 0, holds just where an affine function of
 * the state vanishes: as those of Lotka and Volterra, Ricker, and Leslie and Gower do. An isolated
 * fixed point is then the only one with its set of species. It reads the form of the equations, so
 * false proves nothing. */
bool rf_system_is_lotka_volterra(const RfSystem *system);
