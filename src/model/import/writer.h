/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A model that was found, as text in the model language. */
#pragma once

#include "model/import/source.h"

typedef struct {
    const RfTerm *failure; /* why it cannot be written; then the rest is incomplete */
    GString *declarations, *equations;
    GPtrArray *missing; /* the names whose values are guessed; the pool's strings */
    GArray *lines;      /* size_t: for each line of @equations, that of the source */
    GHashTable *used;   /* the set of the numbers of the source's lines that it comes from */
} RfWrittenModel;

/* @values maps names to the text of their values, and may be NULL. */
RfWrittenModel rf_write_model(RfForeignText *foreign, const RfFoundModel *model,
                              GHashTable *values);
void rf_written_model_clear(RfWrittenModel *written);
