/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Formulas and conditions in the model language, read against a model's names and further ones.
 * Once a scope is filled, it and its formulas may be shared between threads. */
#pragma once

#include "model/model.h"
#include "model/syntax/syntax-tree.h"

/* Each name has a slot: the model's parameters come first, then its variables, then the declared
 * names, those of the outer scope before the inner's. */
typedef struct RfScope RfScope;
/* It belongs to its scope. A condition is a formula with the value 1 or 0. */
typedef struct RfFormula RfFormula;

RfScope *rf_scope_new(RfModel *model);
/* @outer must outlive the result, and declare nothing more. */
RfScope *rf_scope_new_within(const RfScope *outer);
void rf_scope_free(RfScope *scope);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfScope, rf_scope_free)

/* The new slot, or RF_NONE if the name is taken or is not a name in its plain spelling. */
size_t rf_scope_declare(RfScope *scope, const char *name);
/* A slot, or RF_NONE. */
size_t rf_scope_find(const RfScope *scope, const char *name);
size_t rf_scope_size(const RfScope *scope);
const char *rf_scope_name(const RfScope *scope, size_t slot);
const RfModel *rf_scope_model(const RfScope *scope);

const RfFormula *rf_scope_parse(RfScope *scope, const char *text, GError **error);

const RfScope *rf_formula_scope(const RfFormula *formula);
/* Its root, whose own @next and @infix are to be ignored. The @target of an RF_EXPR_NAME has the
 * slot as its @index, and the kind RF_STATEMENT_VAR for a variable. There is no RF_EXPR_NEXT,
 * RF_EXPR_ARGUMENT or RF_EXPR_HELPER. */
const RfExpr *rf_formula_tree(const RfFormula *formula);

/* The clauses of an RF_EXPR_AND or an RF_EXPR_OR, or the two sides of an RF_EXPR_COMPARISON, as
 * formulas of the same scope. Any other formula has no parts. */
size_t rf_formula_n_parts(const RfFormula *formula);
const RfFormula *rf_formula_part(const RfFormula *formula, size_t index);

/* @slots holds a value for each slot of its scope. NaN where it is undefined, as after a
 * division by 0; a comparison with NaN is false. Time is NaN. */
double rf_formula_value(const RfFormula *formula, const double *slots);
/* Whether it names @slot itself. */
bool rf_formula_mentions(const RfFormula *formula, size_t slot);

/* In the model language, with explicit *. Unless @replacements is NULL it has an entry for each
 * slot: a formula to write in place of the name, in brackets where it needs them, or NULL. The
 * caller frees the result. */
char *rf_formula_spell(const RfFormula *formula, const char *const *replacements);

/* Likewise the right side of a variable's rate, or of its map, as the user wrote it but with every
 * let, helper and x[n+1] written out. NULL if that is too long to be of use. */
char *rf_model_spell_equation(const RfModel *model, size_t variable, bool is_rate);

/* Appends the @name of a function or of pi. A name of the scope hides that, but only in the same
 * case, so the case may change. */
void rf_scope_append_standard_name(const RfScope *scope, const char *name, GString *out);

/* Whether the model's text declares @name in any way. */
bool rf_model_has_name(const RfModel *model, const char *name);
