/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The recent states of a batch of lanes under a scheme with a fixed step, from which the taps of a
 * loop are filled. A lane whose delays are not times gets NaN. */
#pragma once

#include "engine/loop.h"

/* Borrows @system and @loop, which has at most one tangent vector. */
RfDelayLine *rf_delay_line_new(const RfSystem *system, const RfLoop *loop, size_t capacity);
void rf_delay_line_free(RfDelayLine *line);

/* Before the start, a lane has always been in the state that its I/O rows hold. */
void rf_delay_line_start(RfDelayLine *line, RfRows rows, size_t lane, const double *values);
void rf_delay_line_move(RfDelayLine *line, size_t to, size_t from);

/* Takes the I/O rows for the present states, and fills the taps. */
void rf_delay_line_load(RfDelayLine *line, RfRows rows);
/* Moves the present of every lane on by a step. */
void rf_delay_line_tick(RfDelayLine *line, RfRows rows);

/* Writes a lane's present delayed values, @stride apart. */
void rf_delay_line_read(RfDelayLine *line, RfRows rows, size_t lane, double *values, size_t stride);

/* Keeps the tangent vectors within range, under a scheme whose memory does not. */
void rf_delay_line_rescale(const RfDelayLine *line, RfRows rows);
/* Makes the whole past of a lane's tangent vector its present value. */
void rf_delay_line_restart_tangent(RfDelayLine *line, RfRows rows, size_t lane);
/* The logarithm of its norm, less that at the last call of the next function. */
double rf_delay_line_growth(RfDelayLine *line, RfRows rows, size_t lane);
void rf_delay_line_reset_growth(RfDelayLine *line, RfRows rows, size_t lane);
