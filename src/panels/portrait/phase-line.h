/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The portrait of a differential equation in one variable: its rate against that variable, over the
 * phase line with its equilibria and the direction of motion. */
#pragma once

#include "panels/common/picture.h"

bool rf_phase_line_compute(const RfRequest *request, RfPicture *picture, GError **error);
