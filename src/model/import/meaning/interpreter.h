/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Follows a script with formulas in place of numbers, and notes each model that it meets. Nothing
 * is run: a call that is not listed here only has an unknown value. Private to model/import. */
#pragma once

#include "model/import/source.h"

#define RF_MAX_INDICES 3
#define RF_CONSTRUCTOR "__init__"

typedef struct {
    enum {
        RF_INDEX_CONSTANT,
        RF_INDEX_TIMED, /* the time plus @value */
        RF_INDEX_KEY,
        RF_INDEX_SLICE, /* from @value to @last */
    } kind;
    double value, last;
    const char *key;
    bool is_swept;
} RfIndex;

typedef struct RfIndices {
    size_t count;
    RfIndex at[RF_MAX_INDICES];
} RfIndices;

/* An element that a loop reads before it assigns it. */
typedef struct {
    const RfTerm *series;
    RfIndices indices;
    const RfTerm *alias; /* it gets its value at the end of the loop's body */
} RfEarlierElement;

typedef struct {
    RfForeignText *foreign;
    RfTermPool *pool;
    const RfDialect *dialect;
    const RfNameBinding *globals;
    const RfNameBinding
        *unbound;           /* free names, and the variables and the time of stated equations */
    const RfScheme *stated; /* the scheme of those equations, or NULL */
    double first_time;      /* the value of their letter for time at the start */
    GArray *earlier;        /* of RfEarlierElement, within a loop over time; otherwise NULL */
    GHashTable *called;     /* the set of the bodies of functions */
    const RfTerm *state;    /* the variables of the solver that is being followed, or NULL */
    bool unrolls;           /* a loop is now one over species, and not over time */
    size_t depth;
} RfInterpreter;

typedef struct {
    RfInterpreter *run;
    const RfNameBinding *bindings;
    const RfTerm *result; /* once it has returned */
    const RfTerm
        *early; /* returns under a condition: branches whose third part is the one before */
    bool is_top, in_branch;
} RfFrame;

/* values.c: arithmetic on formulas and vectors. */

/* A formula, or unknown. */
const RfTerm *rf_as_formula(RfInterpreter *run, const RfTerm *value);
/* Entry by entry, where an operand is a list. */
const RfTerm *rf_operate(RfInterpreter *run, const char *sign, size_t count,
                         const RfTerm *const *operands);
#define RF_OPERATE(run, sign, ...)                                                                 \
    rf_operate(run, sign, sizeof((const RfTerm *[]){__VA_ARGS__}) / sizeof(RfTerm *),              \
               (const RfTerm *[]){__VA_ARGS__})
const RfTerm *rf_choose(RfInterpreter *run, const RfTerm *condition, const RfTerm *then,
                        const RfTerm *otherwise);
/* @first + @step × (the time + @offset). */
const RfTerm *rf_progression(RfInterpreter *run, const RfTerm *first, const RfTerm *step,
                             double offset);
/* The parameter that takes each value of a range or a list in turn. */
const RfTerm *rf_sweep(RfInterpreter *run, const RfTerm *values, const char *name);
/* @value as a parameter or a definition of this name, unless it has one. */
const RfTerm *rf_name_value(RfInterpreter *run, const char *name, const RfTerm *value,
                            bool is_provisional);

/* arrays.c */

/* NULL if it is no list, nor an array whose elements make one. */
const RfTerm *rf_as_list(RfInterpreter *run, const RfTerm *value);
/* From the values in @list. Returns why they are none, or NULL. */
const RfTerm *rf_indices_read(RfInterpreter *run, const RfTerm *array, const RfTerm *list,
                              RfIndices *indices);
/* The position of the one that is timed, or RF_NONE. */
size_t rf_indices_time(const RfIndices *indices);
bool rf_indices_match(const RfInterpreter *run, const RfIndices *a, const RfIndices *b);
const RfTerm *rf_array_get(RfInterpreter *run, const RfTerm *array, const RfIndices *indices);
const RfTerm *rf_array_entry(RfInterpreter *run, const RfTerm *array, size_t position);
const RfTerm *rf_array_set(RfInterpreter *run, const RfTerm *array, const RfIndices *indices,
                           const RfTerm *value, const char *name);
const RfTerm *rf_array_append(RfInterpreter *run, const RfTerm *array, const RfTerm *value,
                              const char *name);
/* The highest timed index at which an element like @indices is assigned; −∞ if there is none. */
double rf_array_latest(RfInterpreter *run, const RfTerm *array, const RfIndices *indices);

/* evaluate.c */

/* NULL if nothing has bound or used it. */
const RfTerm *rf_frame_find(const RfFrame *frame, const char *name);
const RfTerm *rf_evaluate_term(RfFrame *frame, const RfTerm *term);
/* As a list, whose entries may have keys. */
const RfTerm *rf_evaluate_arguments(RfFrame *frame, const RfTerm *application);
/* The name that @term is, such as x1 for x[1]; or NULL. */
const char *rf_plain_name(RfInterpreter *run, const RfTerm *term);

/* library.c. NULL if there is no such function. */
const RfTerm *rf_call_library(RfFrame *frame, const char *name, const RfTerm *application);
const RfTerm *rf_library_constant(RfInterpreter *run, const char *name, size_t line);

/* execute.c */

void rf_frame_bind(RfFrame *frame, const char *name, const RfTerm *value);
void rf_assign(RfFrame *frame, const RfTerm *target, const RfTerm *value);
/* An assignment, a block, a branch or a return. Its value is that of the last statement. */
const RfTerm *rf_execute(RfFrame *frame, const RfTerm *statement);
/* What it has returned, or else @last; with its returns under conditions. */
const RfTerm *rf_frame_result(const RfFrame *frame, const RfTerm *last);
/* @arguments is a list of values, which may have keys. */
const RfTerm *rf_call(RfFrame *frame, const RfTerm *function, const RfTerm *arguments);
/* Writes the value for each of the @names, or NULL, and returns the rest that have no key. */
const RfTerm *rf_match_arguments(RfInterpreter *run, const RfTerm *arguments,
                                 const char *const *names, const RfTerm **values);
const char *rf_argument_name(const RfTerm *argument);

/* loops.c */
void rf_follow_loop(RfFrame *frame, const RfTerm *syntax);

/* solvers.c. The first is NULL if @name is no solver's. */
const RfTerm *rf_call_solver(RfFrame *frame, const char *name, const RfTerm *application);
/* The list of the solver's variables at an earlier @time, or the present. */
const RfTerm *rf_state_at(RfInterpreter *run, const RfTerm *time);
/* Adds the model whose @state, a list or one free identifier, has the @rules. */
void rf_add_model(RfInterpreter *run, const RfScheme *scheme, const RfTerm *state,
                  const RfTerm *rules);

/* fragments.c: for a script that has neither a loop nor a call of a solver. */
void rf_find_fragments(RfFrame *top);

/* equations.c: those that @script states, in any order. False if there are none. */
bool rf_follow_equations(RfFrame *top, const RfTerm *script);

/* search.c: looks for starts and orders under their usual names, such as x0. */
void rf_complete_model(const RfFrame *top, const RfFoundModel *model);
