/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Any bytes, in the dialect that the first one chooses, are refused with a reason, raise a question
 * or translate into a sound model. */
#include "model/checks.h"
#include "model/import/import.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const names[] = {"a.txt", "a.tex", "a.m", "a.py", "a.R", "a.mpl", "a.wl"};
    g_autofree char *text =
        size > 0 ? g_utf8_make_valid((const char *)data + 1, (gssize)size - 1) : NULL;
    if (!text)
        return 0;
    g_autoptr(GError) error = NULL;
    g_autoptr(RfImport) import =
        rf_import(text, names[(data[0] + 1) % G_N_ELEMENTS(names)], (RfImportChoices){0}, &error);
    if (!import)
        g_assert_true(g_utf8_validate(error->message, -1, NULL));
    else if (import->question)
        g_assert_cmpuint(g_strv_length(import->readings), >=, 2);
    else
        g_assert_true(rf_check_any_model_text(import->model->text));
    return 0;
}
