/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Elementary functions that give the same bits at every width and on every processor, which the C
 * library's do not. In SLEEF 3 those are the "cinz" variants, which use no fused multiply-add.
 * SLEEF 4 has only one variant, which is deterministic: it always fuses, if need be in software. */
#pragma once

#include <sleef.h>

/* The name of a function of @width doubles. @accuracy is u10, or empty if the function is exact.
 * @isa is SLEEF 3's suffix for an instruction set. */
#define RF_SLEEF(name, width, accuracy, isa) RF_SLEEF_PASTE(name, width, accuracy, isa)
#if SLEEF_VERSION_MAJOR < 4
#define RF_SLEEF_PASTE(name, width, accuracy, isa) Sleef_cinz_##name##d##width##_##accuracy##isa
#else
#define RF_SLEEF_PASTE(name, width, accuracy, isa) RF_SLEEF_4_##accuracy(Sleef_##name##d##width)
#define RF_SLEEF_4_u10(stem) stem##_u10
#define RF_SLEEF_4_(stem) stem
#endif

#define rf_same_exp RF_SLEEF(exp, 1, u10, purec)
#define rf_same_expm1 RF_SLEEF(expm1, 1, u10, purec)
#define rf_same_log RF_SLEEF(log, 1, u10, purec)
#define rf_same_pow RF_SLEEF(pow, 1, u10, purec)
#define rf_same_sin RF_SLEEF(sin, 1, u10, purec)
#define rf_same_gamma RF_SLEEF(tgamma, 1, u10, purec)
