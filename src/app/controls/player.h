/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Sweeps a parameter to and fro over its slider's range, as one long drag. */
#pragma once

#include "app/document.h"

typedef struct RfPlayer RfPlayer;

/* It stops by itself if anything else changes the parameter or the model, and then calls @stopped,
 * which must free it. */
RfPlayer *rf_player_start(RfDocument *document, size_t parameter, void (*stopped)(void *owner),
                          void *owner);
void rf_player_free(RfPlayer *player);
