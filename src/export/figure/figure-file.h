/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Writes a scene's figure, or the numbers behind one of its plots, to a file. A failure leaves an
 * existing file as it was. */
#pragma once

#include "export/figure/figure.h"

/* Without the dot. */
const char *rf_file_format_extension(RfFileFormat format);
/* By the extension, in any case. False if it is none of these. */
bool rf_file_format_of(const char *path, RfFileFormat *format);

bool rf_export(const RfScene *scene, RfFileFormat format, const char *path, RfProgress *progress,
               GError **error);

/* The same for a picture, into an @output that the caller commits. */
bool rf_export_figure(const RfScene *scene, RfFileFormat format, RfOutput *output,
                      RfProgress *progress, GError **error);

/* Tabulates a plot into @table. If the output fails, the error is that failure. */
bool rf_export_table(const RfScene *scene, RfPanelKind kind, RfTable *table, RfProgress *progress,
                     GError **error);
