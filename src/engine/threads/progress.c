/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "engine/threads/progress.h"

#include "base/error.h"

#include <glib/gi18n.h>

void rf_progress_cancel(RfProgress *progress)
{
    if (progress)
        atomic_store(&progress->cancelled, true);
}

bool rf_progress_cancelled(const RfProgress *progress)
{
    for (; progress; progress = progress->parent)
        if (atomic_load(&progress->cancelled) ||
            (progress->deadline && g_get_monotonic_time() > progress->deadline))
            return true;
    return false;
}

bool rf_progress_check(const RfProgress *progress, GError **error)
{
    if (!rf_progress_cancelled(progress))
        return true;
    return rf_fail(error, RF_ERROR_CANCELLED, _("cancelled"));
}

void rf_progress_report(RfProgress *progress, double fraction)
{
    if (progress)
        atomic_store(&progress->fraction, fraction);
}

double rf_progress_fraction(const RfProgress *progress)
{
    return progress ? atomic_load(&progress->fraction) : 0;
}
