/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The output formats, as chosen by --format and by the extension of -o. */
#pragma once

#include "export/report-markup.h"
#include "panels/common/table.h"

typedef enum {
    RF_FORMAT_TEXT,
    RF_FORMAT_CSV,
    RF_FORMAT_JSON,
    RF_FORMAT_PNG,
    RF_FORMAT_SVG,
    RF_FORMAT_PDF,
    RF_FORMAT_SCENE,
    RF_FORMAT_EPS,
    RF_FORMAT_TIFF,
    RF_FORMAT_GIF,
    RF_FORMAT_MARKDOWN,
    RF_FORMAT_LATEX,
} RfFormat;
#define RF_N_FORMATS (RF_FORMAT_LATEX + 1)

/* A set of formats. */
typedef unsigned RfFormats;
#define RF_FORMAT_BIT(name) (1U << RF_FORMAT_##name)
#define RF_FORMATS_DATA (RF_FORMAT_BIT(TEXT) | RF_FORMAT_BIT(CSV) | RF_FORMAT_BIT(JSON))
/* A scene file counts as a picture, because it describes one. */
#define RF_FORMATS_PICTURE                                                                         \
    (RF_FORMAT_BIT(PNG) | RF_FORMAT_BIT(SVG) | RF_FORMAT_BIT(PDF) | RF_FORMAT_BIT(SCENE) |         \
     RF_FORMAT_BIT(EPS) | RF_FORMAT_BIT(TIFF) | RF_FORMAT_BIT(GIF))

/* Plain for any but Markdown and LaTeX. */
RfMarkup rf_format_markup(RfFormat format);

/* The names, or the extensions, with commas between. The caller frees the result. */
char *rf_formats_list(RfFormats formats, bool extensions);

/* Either of @name and @path may be NULL. Leaves *@format as it is if neither decides. */
bool rf_format_choose(const char *name, const char *path, RfFormats offered, RfFormat *format,
                      GError **error);

/* Rows in columns of a fixed width, rounded for reading. */
void rf_format_text(const RfTable *table, GString *line);
/* {"columns": […], "rows": [[…], …]}, which rf_format_json_end() closes. A table may outgrow the
 * memory, so it is not built as a tree. */
void rf_format_json(const RfTable *table, GString *line);
/* With the table's remark, if it has one, and the @scheme unless NULL. The caller frees the result.
 */
char *rf_format_json_end(const RfTable *table, const char *scheme);
