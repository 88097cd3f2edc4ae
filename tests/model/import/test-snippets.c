/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Each snippet has the orbit of the model that stands beside it, or is refused, or asks. */
#include "model/import/same-orbit.h"

#include <string.h>

typedef struct {
    char *name, *lacking, *text, *meaning;
} Snippet;

static void free_snippet(void *data)
{
    Snippet *snippet = data;
    g_free(snippet->name);
    g_free(snippet->lacking);
    g_free(snippet->text);
    g_free(snippet->meaning);
    g_free(snippet);
}

static void test_snippet(const void *data)
{
    const Snippet *snippet = data;
    const bool is_refused = g_str_has_prefix(snippet->meaning, "refused: "),
               asks = g_str_has_prefix(snippet->meaning, "asks: ");
    if (!is_refused && !asks) {
        rf_test_same_orbit(snippet->text, snippet->name, snippet->lacking, snippet->meaning);
        return;
    }
    g_autoptr(GError) error = NULL;
    g_autoptr(RfImport) import =
        rf_import(snippet->text, snippet->name, (RfImportChoices){0}, &error);
    const char *said = error              ? error->message
                       : import->question ? import->question
                                          : import->model->text;
    if (!strstr(said, strchr(snippet->meaning, ' ') + 1) || is_refused != (error != NULL) ||
        (import && import->model)) {
        g_test_fail_printf("%s", said);
        return;
    }
    /* Each answer gives another model. */
    g_autoptr(GHashTable) texts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (GStrv reading = import ? import->readings : NULL; reading && *reading; reading++) {
        g_autoptr(GHashTable) answers = g_hash_table_new(g_str_hash, g_str_equal);
        g_hash_table_insert(answers, import->question, *reading);
        g_autoptr(RfImport) answered =
            rf_import(snippet->text, snippet->name, (RfImportChoices){.answers = answers}, NULL);
        g_assert_true(answered && answered->model &&
                      g_hash_table_add(texts, g_strdup(answered->model->text)));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_set_nonfatal_assertions();
    g_autofree char *text = NULL;
    g_autofree char *file =
        g_test_build_filename(G_TEST_DIST, "model", "import", "snippets.txt", NULL);
    g_assert_true(g_file_get_contents(file, &text, NULL, NULL));
    g_auto(GStrv) cases = g_strsplit(text, "\n=== ", -1);
    g_autoptr(GHashTable) shared = g_hash_table_new(g_str_hash, g_str_equal);
    for (GStrv each = cases + 1; *each; each++) {
        char *meaning = strstr(*each, "\n--- "), *body = strchr(*each, '\n');
        *meaning = *body++ = '\0';
        meaning = g_strchomp(meaning + strlen("\n--- "));
        if (g_str_has_prefix(*each, "shared ")) {
            g_hash_table_insert(shared, *each + strlen("shared "), meaning);
            continue;
        }
        const char *model = g_hash_table_lookup(shared, meaning);
        g_auto(GStrv) heading = g_strsplit(*each, " without ", 2);
        const Snippet snippet = {g_strdup(heading[0]), g_strdup(heading[1] ? heading[1] : ""),
                                 g_strdup(body), g_strdup(model ? model : meaning)};
        g_autofree char *path = g_strconcat("/import/", heading[0], NULL);
        g_test_add_data_func_full(path, g_memdup2(&snippet, sizeof snippet), test_snippet,
                                  free_snippet);
    }
    return g_test_run();
}
