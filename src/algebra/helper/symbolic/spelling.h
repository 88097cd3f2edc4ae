/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Values as text in the model language. The text lives as long as the process, and is NULL for a
 * value that is NULL. */
#pragma once

#include "algebra/helper/symbolic/symbols.h"

const char *rf_spell(RfRational value);
/* By falling powers of @symbol. */
const char *rf_spell_polynomial(RfRational value, RfSymbol symbol);
/* Each of @symbols times its slope, and then @constant. */
const char *rf_spell_affine(const RfRational *slopes, const RfSymbol *symbols, size_t count,
                            RfRational constant);

/* That @value has one of @signs, with its negative terms on the other side. */
const char *rf_spell_comparison(RfRational value, RfSigns signs);
/* Likewise, but as @left against @right. */
const char *rf_spell_sides(RfRational left, RfSigns signs, RfRational right);
/* Likewise for a u + b v against @bound, where @normal is (a, b) ≠ 0 and @axes are u and v. */
const char *rf_spell_half_plane(const RfRational normal[2], const RfSymbol axes[2], RfSigns signs,
                                RfRational bound);

/* Takes @text, and keeps it for as long. */
const char *rf_keep_text(char *text);
