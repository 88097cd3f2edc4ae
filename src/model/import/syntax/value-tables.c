/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "model/import/syntax/value-tables.h"

#include <string.h>

#define POWER_OF_TEN "10 *\\^ *[{(]?-?\\d+[})]?"
#define NUMBER                                                                                     \
    "(?:" POWER_OF_TEN                                                                             \
    "|-?\\d[\\d.]*(?:[eE][-+]?\\d+|/[\\d.]+| *(?:\\\\times|\\\\cdot|\\*) *" POWER_OF_TEN ")?)"
#define LEAST_ROWS 2 /* one alone may be anything */

/* NULL if @line is no such row. The other cells may hold words and units, but no number. */
static const char *read_row(RfForeignText *foreign, const char *line)
{
    const char *groups[RF_MAX_GROUPS];
    if (foreign->dialect->is_latex)
        return rf_foreign_match(
                   foreign,
                   "^ *(?:\\\\[a-z]+ *)?(?:[A-Za-z -]*& *)?\\$([^$=&]+)\\$ *&(?:[^&\\d]*&)*? "
                   "*\\$?(" NUMBER
                   ")\\$? *(?:&(?! *\\$?[\\d\\[(-])[^&]*)*(?:\\\\\\\\ *(?:\\\\[a-z]+ *)?)?$",
                   line, groups)
                   ? rf_term_pool_print(&foreign->pool, "$%s = %s$", groups[1], groups[2])
                   : NULL;
    return rf_foreign_match(foreign,
                            "^[ |]*([A-Za-z]{1,7}(?: [a-z](?= {2}| *\\|))?(?:_?\\d|_\\w+)?)[ "
                            "|]+(?:[A-Za-z][A-Za-z -]*[ |]+)?(" NUMBER
                            ")(?:[ |]+[A-Za-z][^=\\d]*)?[ |]*$",
                            line, groups) &&
                   !strstr(" Table Figure Fig ",
                           rf_term_pool_print(&foreign->pool, " %s ", groups[1]))
               ? rf_term_pool_print(&foreign->pool, "%s = %s;", groups[1], groups[2])
               : NULL;
}

char *rf_tables_to_equations(RfForeignText *foreign, const char *text)
{
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    size_t n_rows = 0;
    for (GStrv line = lines; *line; line++) {
        const char *equation = read_row(foreign, *line);
        if (equation) {
            g_free(*line);
            *line = g_strdup(equation);
            n_rows++;
        }
    }
    return n_rows >= LEAST_ROWS ? g_strjoinv("\n", lines) : g_strdup(text);
}
