/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Reads a scene file: checks its version, finds its model, and gives the line of any error. */
#include "model/builtin.h"
#include "scene/file/scene-keys.h"
#include "scene/file/scene-text.h"

#include <glib/gi18n.h>

/* Beside the model's text. GKeyFile takes quadratic time in the number of groups and of keys. */
static const size_t most_other_lines = 20000;

/* A file's lines, with the model's text apart from the rest. */
typedef struct {
    GStrv lines;
    GPtrArray *model; /* its lines by number, still escaped and borrowed; NULL where missing */
    size_t n_model_keys;
    GKeyFile *keys; /* the rest */
} Parts;

static void clear_parts(Parts *parts)
{
    g_strfreev(parts->lines);
    g_ptr_array_unref(parts->model);
    g_key_file_unref(parts->keys);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Parts, clear_parts)

size_t rf_count_lines(const char *text)
{
    size_t count = 1;
    for (; *text; text++)
        count += *text == '\n';
    return count;
}

bool rf_scene_recognise(const char *text)
{
    return g_regex_match_simple("^\\h*\\[refugia\\]", text, G_REGEX_MULTILINE | G_REGEX_RAW, 0);
}

/* GKeyFile keeps no line numbers. Gives the key's line, else its group's, else the first. */
static size_t line_of(GStrv lines, const RfKeyPlace *place)
{
    g_autofree char *heading = g_strdup_printf("[%s]", place->group);
    size_t found = 0;
    bool inside = false;
    for (size_t i = 0; lines[i]; i++) {
        g_autofree char *start = g_strstrip(g_strndup(lines[i], strcspn(lines[i], "=")));
        if (start[0] == '[')
            inside = g_str_equal(start, heading);
        if (inside && (start[0] == '[' || g_strcmp0(start, place->key) == 0))
            found = i;
    }
    return found + 1;
}

static size_t first_malformed_line(GStrv lines)
{
    for (size_t i = 0; lines[i]; i++) {
        g_autoptr(GKeyFile) keys = g_key_file_new();
        g_autofree char *alone = g_strconcat("[group]\n", lines[i], "\n", NULL);
        if (!g_key_file_load_from_data(keys, alone, -1, G_KEY_FILE_NONE, NULL))
            return i + 1;
    }
    return 1;
}

static bool refuse(RfKeyPlace *error_place, const char *group, const char *key, const char *cause,
                   GError **error)
{
    *error_place = (RfKeyPlace){g_strdup(group), g_strdup(key)};
    if (cause)
        g_set_error_literal(error, RF_ERROR, RF_ERROR_INPUT, cause);
    return false;
}

static bool check_version_and_end(GKeyFile *keys, RfKeyPlace *error_place, GError **error)
{
    const int version = g_key_file_get_integer(keys, "refugia", "version", NULL);
    if (version < 1)
        return refuse(error_place, "refugia", "version",
                      _("this is not a scene: it has no version under [refugia]"), error);
    if (version > RF_SCENE_VERSION) {
        g_autofree char *cause = g_strdup_printf(
            _("this scene has format version %d, and needs a newer Refugia; this one reads "
              "version %d"),
            version, RF_SCENE_VERSION);
        return refuse(error_place, "refugia", "version", cause, error);
    }
    if (!g_key_file_has_group(keys, "end"))
        return refuse(error_place, "refugia", NULL,
                      _("the scene is cut short: its last line, [end], is missing"), error);
    return true;
}

static char *unescape(GKeyFile *scratch, const char *value)
{
    g_key_file_set_value(scratch, "model", "line", value);
    return g_key_file_get_string(scratch, "model", "line", NULL);
}

static char *join_model_lines(const Parts *parts, RfKeyPlace *error_place, GError **error)
{
    /* A key that is no line's number stands for a line that is missing. */
    gsize n_strays = 0;
    g_strfreev(g_key_file_get_keys(parts->keys, "model", &n_strays, NULL));
    g_autoptr(GKeyFile) scratch = g_key_file_new();
    g_autoptr(GString) text = g_string_new(NULL);
    for (size_t i = 0; i < MAX(parts->n_model_keys + n_strays, 1); i++) {
        const char *value = i < parts->model->len ? parts->model->pdata[i] : NULL;
        g_autofree char *line = value ? unescape(scratch, value) : NULL;
        if (!line) {
            g_autofree char *key = g_strdup_printf("%02zu", i + 1);
            g_autofree char *cause =
                g_strdup_printf(_("line %s of the model is missing or damaged"), key);
            refuse(error_place, "model", key, cause, error);
            return NULL;
        }
        g_string_append_printf(text, i ? "\n%s" : "%s", line);
    }
    return g_strdup(text->str);
}

static RfModel *read_model(const Parts *parts, RfKeyPlace *error_place, GError **error)
{
    g_autofree char *builtin = g_key_file_get_string(parts->keys, "model", "builtin", NULL);
    if (builtin) {
        RfModel *model = rf_builtin_load(g_strstrip(builtin), error);
        if (!model)
            refuse(error_place, "model", "builtin", NULL, NULL);
        return model;
    }

    g_autofree char *text = join_model_lines(parts, error_place, error);
    if (!text)
        return NULL;
    g_auto(RfFault) mistake = {0};
    RfModel *model = rf_model_parse(text, "model", &mistake, NULL);
    if (!model) {
        g_autofree char *key = g_strdup_printf("%02zu", mistake.line);
        refuse(error_place, "model", key, mistake.cause, error);
    }
    return model;
}

static bool check_heading(const RfScene *scene, RfKeyPlace *error_place, GError **error)
{
    const size_t title = scene->title ? strlen(scene->title) : 0;
    const size_t caption = scene->caption ? strlen(scene->caption) : 0;
    if (title + caption <= RF_MAX_HEADING_BYTES)
        return true;
    g_set_error(error, RF_ERROR, RF_ERROR_LIMIT,
                _("a title and a caption may have at most %zu MiB together"),
                RF_MAX_HEADING_BYTES >> 20);
    return refuse(error_place, "scene", title > caption ? "title" : "caption", NULL, NULL);
}

static RfScene *read_parts(const Parts *parts, RfKeyPlace *error_place, GError **error)
{
    if (!check_version_and_end(parts->keys, error_place, error))
        return NULL;
    g_autoptr(RfModel) model = read_model(parts, error_place, error);
    g_autoptr(RfScene) scene = model ? rf_scene_new(model, error) : NULL;
    if (!scene || !rf_scene_apply_keys(scene, parts->keys, error_place, error) ||
        !check_heading(scene, error_place, error))
        return NULL;
    return g_steal_pointer(&scene);
}

static char *skip_spaces(char *text)
{
    while (g_ascii_isspace(*text))
        text++;
    return text;
}

/* Whether @line is one such as "07=text", which it then notes. */
static bool take_model_line(Parts *parts, char *line)
{
    char *end = line;
    const guint64 number = g_ascii_isdigit(*line) ? g_ascii_strtoull(line, &end, 10) : 0;
    end = skip_spaces(end);
    if (number < 1 || number > parts->model->len || *end != '=')
        return false;
    char *value = skip_spaces(end + 1);
    if (g_str_has_suffix(value, "\r"))
        value[strlen(value) - 1] = '\0';
    parts->model->pdata[number - 1] = value;
    parts->n_model_keys++;
    return true;
}

/* Returns the lines that are not the model's. */
static char *take_model_lines(Parts *parts)
{
    g_ptr_array_set_size(parts->model, (int)g_strv_length(parts->lines));
    GString *rest = g_string_new(NULL);
    bool inside = false;
    for (GStrv line = parts->lines; *line; line++) {
        char *start = skip_spaces(*line);
        if (*start == '[')
            inside = g_str_has_prefix(start, "[model]");
        if (!inside || !take_model_line(parts, start))
            g_string_append_printf(rest, line[1] ? "%s\n" : "%s", *line);
    }
    return g_string_free(rest, FALSE);
}

static bool split(const char *text, const char *origin, Parts *parts, GError **error)
{
    g_autofree char *rest = NULL;
    if (strlen(text) <= RF_MAX_SCENE_BYTES &&
        rf_count_lines(text) <= RF_MAX_MODEL_BYTES + most_other_lines) {
        parts->lines = g_strsplit_set(text, "\n", -1);
        rest = take_model_lines(parts);
    }
    if (!rest || rf_count_lines(rest) > most_other_lines)
        return rf_fail(error, RF_ERROR_LIMIT,
                       _("%s: a scene may have at most %zu lines beside its model, and %zu MiB"),
                       origin, most_other_lines, RF_MAX_SCENE_BYTES >> 20);
    if (g_utf8_validate(text, -1, NULL) &&
        g_key_file_load_from_data(parts->keys, rest, -1, G_KEY_FILE_NONE, NULL))
        return true;
    return rf_fail(error, RF_ERROR_INPUT,
                   _("%s:%zu:1: the scene is damaged: expected [group] or key=value"), origin,
                   first_malformed_line(parts->lines));
}

RfScene *rf_scene_read(const char *text, const char *origin, GError **error)
{
    g_auto(Parts) parts = {.model = g_ptr_array_new(), .keys = g_key_file_new()};
    if (!split(text, origin, &parts, error))
        return NULL;

    RfKeyPlace error_place = {0};
    RfScene *scene = read_parts(&parts, &error_place, error);
    if (!scene)
        g_prefix_error(error, "%s:%zu:1: ", origin,
                       error_place.group ? line_of(parts.lines, &error_place) : 1);
    g_free(error_place.group);
    g_free(error_place.key);
    return scene;
}
