/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "cli/format.h"

#include "base/suggest.h"
#include "cli/json.h"
#include "export/report-table.h"

#include <glib/gi18n.h>

/* Holds -1.234567891e-100. */
static const glong text_width = 17;

static const struct {
    const char *name, *extension;
} spellings[RF_N_FORMATS] = {
    [RF_FORMAT_TEXT] = {"text", ".txt"},        [RF_FORMAT_CSV] = {"csv", ".csv"},
    [RF_FORMAT_JSON] = {"json", ".json"},       [RF_FORMAT_PNG] = {"png", ".png"},
    [RF_FORMAT_SVG] = {"svg", ".svg"},          [RF_FORMAT_PDF] = {"pdf", ".pdf"},
    [RF_FORMAT_SCENE] = {"scene", ".refugia"},  [RF_FORMAT_EPS] = {"eps", ".eps"},
    [RF_FORMAT_TIFF] = {"tiff", ".tiff"},       [RF_FORMAT_GIF] = {"gif", ".gif"},
    [RF_FORMAT_MARKDOWN] = {"markdown", ".md"}, [RF_FORMAT_LATEX] = {"latex", ".tex"},
};

static const char *spell(RfFormat format, bool extension)
{
    return extension ? spellings[format].extension : spellings[format].name;
}

RfMarkup rf_format_markup(RfFormat format)
{
    return format == RF_FORMAT_LATEX      ? RF_MARKUP_LATEX
           : format == RF_FORMAT_MARKDOWN ? RF_MARKUP_MARKDOWN
                                          : RF_MARKUP_PLAIN;
}

char *rf_formats_list(RfFormats formats, bool extensions)
{
    GString *list = g_string_new(NULL);
    for (RfFormat format = 0; format < RF_N_FORMATS; format++)
        if (formats & (1U << format))
            g_string_append_printf(list, list->len ? ", %s" : "%s", spell(format, extensions));
    return g_string_free(list, FALSE);
}

/* RF_N_FORMATS if there is none. */
static RfFormat find(const char *text, bool extension)
{
    if (extension && g_ascii_strcasecmp(text, ".tif") == 0)
        return RF_FORMAT_TIFF;
    RfFormat format = 0;
    while (format < RF_N_FORMATS && g_ascii_strcasecmp(text, spell(format, extension)) != 0)
        format++;
    return format;
}

static bool find_offered(const char *text, bool extension, RfFormats offered, RfFormat *format,
                         GError **error)
{
    *format = find(text, extension);
    if (offered & (1U << *format))
        return true;
    g_autofree char *list = rf_formats_list(offered, extension);
    g_autofree char *diagnostic = extension
                                      ? g_strdup_printf(_("this command writes no “%s” file"), text)
                                      : g_strdup_printf(_("this command has no format “%s”"), text);
    g_auto(GStrv) known = g_strsplit(list, ", ", -1);
    if (extension || *format < RF_N_FORMATS)
        return rf_fail(error, RF_ERROR_INPUT, _("%s; choose from %s"), diagnostic, list);
    return rf_fail_unknown(error, text, (const char *const *)known, "%s", diagnostic);
}

bool rf_format_choose(const char *name, const char *path, RfFormats offered, RfFormat *format,
                      GError **error)
{
    g_autofree char *base = g_path_get_basename(path ? path : "");
    const char *extension = path ? strrchr(base, '.') : NULL;
    if (!name)
        return !extension || find_offered(extension, true, offered, format, error);
    if (!find_offered(name, false, offered, format, error))
        return false;

    const RfFormat implied = extension ? find(extension, true) : RF_N_FORMATS;
    /* A .txt file may hold anything but a picture, and Markdown is a report's text. */
    if (implied == RF_N_FORMATS || implied == *format ||
        (implied == RF_FORMAT_TEXT && !(RF_FORMATS_PICTURE & (1U << *format))) ||
        (implied == RF_FORMAT_MARKDOWN && *format == RF_FORMAT_TEXT))
        return true;
    return rf_fail(error, RF_ERROR_INPUT,
                   _("the extension %s contradicts --format %s; change or drop one of them"),
                   extension, name);
}

void rf_format_text(const RfTable *table, GString *line)
{
    for (size_t i = 0; i < table->n_cells; i++) {
        const RfCell cell = table->cells[i];
        const RfNumberText number = rf_number_rounded(cell.number, RF_LOCATION_DIGITS);
        const char *text = cell.text ? cell.text : isnan(cell.number) ? "" : number.text;
        /* A script that splits at spaces must still find every column. */
        text = *text ? text : "-";
        const glong padding =
            i + 1 < table->n_cells ? MAX(text_width - g_utf8_strlen(text, -1), 1) : 0;
        g_string_append_printf(line, "%s%*s", text, (int)padding, "");
    }
    g_string_append_c(line, '\n');
}

static void append_json_cell(GString *line, RfCell cell, bool heading)
{
    if (cell.text ? !*cell.text : !isfinite(cell.number)) {
        g_string_append(line, "null");
    } else if (!cell.text) {
        g_string_append(line, rf_number_exact(cell.number).text);
    } else if (!heading && (g_str_equal(cell.text, "true") || g_str_equal(cell.text, "false"))) {
        g_string_append(line, cell.text);
    } else {
        rf_json_append_string(line, cell.text);
    }
}

void rf_format_json(const RfTable *table, GString *line)
{
    const bool heading = table->n_rows == 0;
    g_string_append(line, heading ? "{\"columns\": [" : table->n_rows == 1 ? "\n  [" : ",\n  [");
    for (size_t i = 0; i < table->n_cells; i++) {
        g_string_append(line, i ? ", " : "");
        append_json_cell(line, table->cells[i], heading);
    }
    g_string_append(line, heading ? "], \"rows\": [" : "]");
}

char *rf_format_json_end(const RfTable *table, const char *scheme)
{
    GString *end = g_string_new("\n]");
    if (table->remark)
        rf_json_append_string(g_string_append(end, ", \"remark\": "), table->remark);
    if (scheme)
        rf_json_append_string(g_string_append(end, ", \"scheme\": "), scheme);
    return g_string_free(g_string_append(end, "}\n"), FALSE);
}
