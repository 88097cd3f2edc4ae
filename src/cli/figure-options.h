/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The options that act on the plots of a figure: they choose, repeat, magnify and label them. */
#pragma once

#include "cli/command.h"

/* With --plot, makes that plot the job's scene. This comes before any other option. */
bool rf_job_choose_plot(RfJob *job, GError **error);
/* Once the scene has its own options and its panels. @aspect is that of the figure before them. */
bool rf_job_compose_figure(RfJob *job, double aspect, GError **error);
