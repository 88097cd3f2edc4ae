/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The past of a solution with delays: the interpolants of its steps, as far back as the longest
 * delay reaches. Components are those of the vector field, which has at most one tangent vector. */
#pragma once

#include "engine/ode/trajectory.h"

RfSolutionHistory *rf_solution_history_new(const RfVectorField *field);
void rf_solution_history_free(RfSolutionHistory *history);

/* Before time 0 the solution has been the constant @held. */
void rf_solution_history_start(RfSolutionHistory *history, const RfInterpolant *held,
                               const double *delays);
/* A step that has been taken. It replaces whatever lay beyond its beginning. */
void rf_solution_history_add(RfSolutionHistory *history, const RfInterpolant *step);
/* A guess at the step that is being taken, which the next call of either function replaces. */
void rf_solution_history_guess(RfSolutionHistory *history, const RfInterpolant *step);
void rf_solution_history_drop_guess(RfSolutionHistory *history);
/* Makes the whole past of the tangent vector its value in @held. */
void rf_solution_history_restart_tangent(RfSolutionHistory *history, const RfInterpolant *held);

/* What @delay looks up at @time. Past the last step, that step's polynomial is continued. */
double rf_solution_history_variable(RfSolutionHistory *history, size_t delay, double time);
/* Likewise of the tangent vector, from which so many @doublings have been taken by now. */
double rf_solution_history_tangent(RfSolutionHistory *history, size_t delay, double time,
                                   double doublings);

/* A component of the last step or guess, continued to @time; NaN if it is not in the coordinate
 * that @sign asks for. */
double rf_solution_history_latest(const RfSolutionHistory *history, size_t component, double sign,
                                  double time);
double rf_solution_history_last_span(const RfSolutionHistory *history);

/* How long a step from @time may be before @delay has passed over @count more of the steps taken;
 * or infinity. */
double rf_solution_history_time_for_steps(RfSolutionHistory *history, size_t delay, double time,
                                          size_t count);

/* The logarithm of the tangent vector's norm at @time. */
double rf_solution_history_growth(const RfSolutionHistory *history, double time);
