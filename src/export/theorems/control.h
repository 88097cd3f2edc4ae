/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The passages on the control of the builder's point. Private to this folder. */
#pragma once

#include "export/theorems/builder.h"

void rf_builder_state_control(RfBuilder *builder);
