/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "export/report-table.h"

/* In LaTeX, the last column is wrapped if it has more characters than this, over the number of
 * columns. */
static const size_t room_for_last = 150;
static const size_t lines_in_part = 24; /* so that two parts share a page */
static const char begin_stack[] = "\\begin{tabular}[t]{@{}l@{}}";

static void free_cell(void *cell)
{
    g_string_free(cell, TRUE);
}

RfReportTable rf_report_table_init(RfMarkup markup)
{
    return (RfReportTable){.markup = markup, .cells = g_ptr_array_new_with_free_func(free_cell)};
}

void rf_report_table_clear(RfReportTable *table)
{
    g_ptr_array_unref(table->cells);
}

static GString *add_cell(RfReportTable *table)
{
    GString *cell = g_string_new(NULL);
    g_ptr_array_add(table->cells, cell);
    return cell;
}

void rf_report_table_heading(RfReportTable *table, const char *first, ...)
{
    va_list rest;
    va_start(rest, first);
    for (const char *text = first; text; text = va_arg(rest, const char *))
        rf_report_table_text(table, text);
    va_end(rest);
    table->n_columns = table->cells->len;
}

void rf_report_table_text(RfReportTable *table, const char *text)
{
    rf_markup_text(add_cell(table), table->markup, text);
}

void rf_report_table_symbol(RfReportTable *table, const char *name)
{
    rf_markup_symbol(add_cell(table), table->markup, name);
}

void rf_report_table_number(RfReportTable *table, double value, int digits)
{
    GString *cell = add_cell(table);
    if (!isnan(value))
        rf_markup_number(cell, table->markup, value, digits);
}

/* A page has no room for eight numbers side by side, so LaTeX stacks the items of a list. */
static void start_item(const RfReportTable *table, GString *cell)
{
    if (table->markup == RF_MARKUP_LATEX)
        g_string_append(cell, cell->len ? " \\\\ " : begin_stack);
    else if (cell->len)
        g_string_append(cell, ", ");
}

static void end_list(const RfReportTable *table, GString *cell)
{
    if (table->markup == RF_MARKUP_LATEX && cell->len)
        g_string_append(cell, "\\end{tabular}");
}

void rf_report_table_state(RfReportTable *table, const RfModel *model, const double *state)
{
    GString *cell = add_cell(table);
    for (size_t i = 0; i < model->n_declared; i++) {
        start_item(table, cell);
        rf_markup_symbol(cell, table->markup, model->quantities[i].name);
        g_string_append(cell, " = ");
        rf_markup_number(cell, table->markup, state[i], RF_LOCATION_DIGITS);
    }
    end_list(table, cell);
}

void rf_report_table_eigenvalues(RfReportTable *table, const RfComplex *values, size_t count)
{
    GString *cell = add_cell(table);
    for (size_t i = 0; i < count; i++) {
        /* The one with a positive imaginary part stands for a conjugate pair. */
        if (!(values[i].im >= 0) || isnan(values[i].re))
            continue;
        start_item(table, cell);
        rf_markup_number(cell, table->markup, values[i].re, RF_DERIVED_DIGITS);
        if (values[i].im > 0) {
            rf_markup_text(cell, table->markup, " ± ");
            rf_markup_number(cell, table->markup, values[i].im, RF_DERIVED_DIGITS);
            g_string_append_c(cell, 'i');
        }
    }
    end_list(table, cell);
}

static const char *cell_at(const RfReportTable *table, size_t row, size_t column)
{
    const GString *cell = table->cells->pdata[row * table->n_columns + column];
    return cell->str;
}

/* In characters; 0 for a column that is left out. */
static size_t column_width(const RfReportTable *table, size_t column)
{
    size_t width = 0;
    for (size_t row = 1; row < table->cells->len / table->n_columns; row++)
        width = MAX(width, (size_t)g_utf8_strlen(cell_at(table, row, column), -1));
    return width ? MAX(width, (size_t)g_utf8_strlen(cell_at(table, 0, column), -1)) : 0;
}

/* @row is RF_NONE for Markdown's rule under the heading. */
static void append_row(const RfReportTable *table, size_t row, const size_t *widths, GString *out)
{
    static const struct {
        const char *before, *between, *after;
    } frames[] = {
        [RF_MARKUP_PLAIN] = {"", "  ", ""},
        [RF_MARKUP_MARKDOWN] = {"| ", " | ", " |"},
        [RF_MARKUP_LATEX] = {"", " & ", " \\\\"},
    };
    const char *separator = frames[table->markup].before;
    for (size_t column = 0; column < table->n_columns; column++) {
        if (widths[column] == 0)
            continue;
        const char *text = row == RF_NONE ? "" : cell_at(table, row, column);
        g_string_append_printf(out, "%s%s", separator, text);
        const size_t width = table->markup == RF_MARKUP_LATEX ? 0 : widths[column];
        for (size_t filled = g_utf8_strlen(text, -1); filled < width; filled++)
            g_string_append_c(out, row == RF_NONE ? '-' : ' ');
        separator = frames[table->markup].between;
    }
    g_string_append(out, frames[table->markup].after);
    while (g_str_has_suffix(out->str, " "))
        g_string_truncate(out, out->len - 1);
    g_string_append_c(out, '\n');
}

static size_t count_lines(const RfReportTable *table, size_t row)
{
    size_t most = 1;
    for (size_t column = 0; column < table->n_columns; column++) {
        const char *cell = cell_at(table, row, column);
        size_t count = 1;
        for (const char *at = cell; (at = strstr(at, " \\\\ ")); at++)
            count++;
        if (column + 1 == table->n_columns && count == 1)
            count += strlen(cell) / (room_for_last / table->n_columns);
        most = MAX(most, count);
    }
    return most;
}

static void open_tabular(const RfReportTable *table, const size_t *widths, GString *out)
{
    const size_t room = room_for_last / table->n_columns;
    g_string_append(out, "\\fittedtable{\\begin{tabular}{");
    for (size_t column = 0; column < table->n_columns; column++) {
        if (column + 1 == table->n_columns && widths[column] > room &&
            !g_str_has_prefix(cell_at(table, 1, column), begin_stack))
            g_string_append_printf(out, ">{\\raggedright\\arraybackslash}p{%zuem}", room / 2);
        else if (widths[column] > 0)
            g_string_append_c(out, 'l');
    }
    g_string_append(out, "}\n\\hline\n");
    append_row(table, 0, widths, out);
    g_string_append(out, "\\hline\n");
}

/* A tabular cannot cross a page, so a long table comes in parts, each with the heading. */
static void append_latex(const RfReportTable *table, const size_t *widths, GString *out)
{
    const size_t n_rows = table->cells->len / table->n_columns;
    for (size_t row = 1; row < n_rows;) {
        open_tabular(table, widths, out);
        for (size_t lines = 0; row < n_rows && lines < lines_in_part; row++) {
            append_row(table, row, widths, out);
            lines += count_lines(table, row);
        }
        g_string_append(out, "\\hline\n\\end{tabular}}\n");
    }
}

void rf_report_table_append(const RfReportTable *table, GString *out)
{
    const size_t n_rows = table->cells->len / table->n_columns;
    if (n_rows < 2)
        return;
    g_autofree size_t *widths = g_new0(size_t, table->n_columns);
    for (size_t column = 0; column < table->n_columns; column++)
        widths[column] = column_width(table, column);

    if (table->markup == RF_MARKUP_LATEX) {
        append_latex(table, widths, out);
        return;
    }
    append_row(table, 0, widths, out);
    if (table->markup == RF_MARKUP_MARKDOWN)
        append_row(table, RF_NONE, widths, out);
    for (size_t row = 1; row < n_rows; row++)
        append_row(table, row, widths, out);
}
