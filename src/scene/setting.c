/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "scene/setting.h"

#include "base/suggest.h"
#include "scene/typed-label.h"
#include "scene/value-text.h"

#include <glib/gi18n.h>

static const RfSetting *look_up(const char *id)
{
    const RfSetting *setting = rf_settings;
    while (setting->id && !g_str_equal(setting->id, id))
        setting++;
    return setting->id ? setting : NULL;
}

const RfSetting *rf_setting_find(const char *id)
{
    const RfSetting *setting = look_up(id);
    g_assert(setting);
    return setting;
}

const RfSetting *rf_setting_of_panel(RfPanelKind kind, const char *key)
{
    g_autofree char *id = g_strconcat(rf_panel_choices[kind].name, ".", key, NULL);
    return look_up(id);
}

const char **rf_setting_names(const RfSetting *setting, const RfScene *scene)
{
    const RfModel *model = scene->setup.model;
    GPtrArray *names = g_ptr_array_new();
    const size_t quantities = setting->type == RF_SETTING_QUANTITY   ? model->n_quantities
                              : setting->type == RF_SETTING_VARIABLE ? model->n_variables
                                                                     : 0;
    for (size_t i = 0; i < quantities; i++)
        g_ptr_array_add(names, model->quantities[i].name);
    for (size_t i = 0; setting->type == RF_SETTING_PARAMETER && i < model->n_parameters; i++)
        g_ptr_array_add(names, model->parameters[i].name);
    for (const RfChoice *choice = setting->choices; choice && choice->name; choice++)
        g_ptr_array_add(names, (char *)choice->name);
    if (setting->none)
        g_ptr_array_add(names, (char *)setting->none->name);
    g_ptr_array_add(names, NULL);
    return (const char **)g_ptr_array_free(names, FALSE);
}

static char *write_panels(RfPanels panels)
{
    GString *text = g_string_new(NULL);
    for (RfPanelKind kind = 0; kind < RF_N_PANELS; kind++)
        if (panels & RF_PANEL_BIT(kind))
            g_string_append_printf(text, text->len ? " %s" : "%s", rf_panel_choices[kind].name);
    return g_string_free(text, FALSE);
}

char *rf_setting_get(const RfSetting *setting, const RfScene *scene)
{
    const void *field = (const char *)scene + setting->offset;
    switch (setting->type) {
    case RF_SETTING_FLAG:
        return g_strdup(*(const bool *)field ? "true" : "false");
    case RF_SETTING_NUMBER:
        return g_strdup(rf_number_exact(*(const double *)field).text);
    case RF_SETTING_TEXT:
        return g_strdup(field);
    case RF_SETTING_RANGE:
        if (!rf_range_is_set(*(const RfRange *)field))
            return g_strdup(setting->none->name);
        return rf_range_write(*(const RfRange *)field);
    case RF_SETTING_PANELS:
        return write_panels(*(const RfPanels *)field);
    case RF_SETTING_ENUM:
        return g_strdup(setting->choices[*(const unsigned *)field].name);
    default:
        break;
    }
    const size_t value = *(const size_t *)field;
    if (value == RF_NONE)
        return g_strdup(setting->none->name);
    if (setting->type == RF_SETTING_COUNT)
        return g_strdup_printf("%zu", value);
    g_autofree const char **names = rf_setting_names(setting, scene);
    return g_strdup(names[value]);
}

RfRange rf_setting_range(const RfSetting *setting, const RfScene *scene)
{
    const RfRange *own = (const void *)((const char *)scene + setting->offset);
    const RfRange *zoom = (const void *)((const char *)scene + setting->zoom);
    return setting->zoom && rf_range_is_set(*zoom) ? *zoom : *own;
}

static bool read_number(const RfSetting *setting, const char *text, double *value, GError **error)
{
    if (!rf_number_parse(text, value, error))
        return false;
    if (setting->type == RF_SETTING_COUNT && *value != floor(*value))
        return rf_fail(error, RF_ERROR_INPUT, _("%s is not a whole number"), text);
    if (rf_range_contains(setting->limits, *value))
        return true;
    return rf_fail(error, *value > setting->limits.high ? RF_ERROR_LIMIT : RF_ERROR_INPUT,
                   _("%s is outside the limits, %s to %s"), text,
                   rf_number_rounded(setting->limits.low, 10).text,
                   rf_number_rounded(setting->limits.high, 10).text);
}

static bool read_name(const RfSetting *setting, const RfScene *scene, const char *text,
                      size_t *index, GError **error)
{
    g_autofree const char **names = rf_setting_names(setting, scene);
    const size_t count = g_strv_length((GStrv)names) - (setting->none ? 1 : 0);
    if (setting->choices)
        for (*index = 0; *index < count && g_ascii_strcasecmp(names[*index], text) != 0;)
            ++*index;
    else if (setting->type == RF_SETTING_PARAMETER)
        *index = rf_model_find_parameter(scene->setup.model, text);
    else
        *index = rf_model_find_quantity(scene->setup.model, text);
    if (*index < count)
        return true;

    const bool is_parameter = setting->type == RF_SETTING_PARAMETER;
    return rf_fail_unknown(error, text, names,
                           setting->choices ? _("unknown choice “%s”")
                           : is_parameter   ? _("no parameter “%s”")
                                            : _("no variable “%s”"),
                           text);
}

static bool read_panels(const RfSetting *setting, const RfScene *scene, const char *text,
                        RfPanels *panels, GError **error)
{
    g_auto(GStrv) words = g_strsplit_set(text, " ,;", -1);
    *panels = 0;
    for (GStrv word = words; *word; word++) {
        size_t kind;
        if (!**word)
            continue;
        if (!read_name(setting, scene, *word, &kind, error))
            return false;
        *panels |= RF_PANEL_BIT(kind);
    }
    if (*panels == 0)
        return rf_fail(error, RF_ERROR_INPUT, _("a figure needs at least one plot"));
    return true;
}

static bool read_range(const RfSetting *setting, const RfScene *scene, const char *text,
                       RfRange *range, GError **error)
{
    if (!rf_range_read(text, range, error))
        return false;
    if (!setting->of_parameter)
        return true;
    const RfSceneAxis *axis =
        (const void *)((const char *)scene + setting->offset - offsetof(RfSceneAxis, range));
    return axis->index == RF_NONE ||
           rf_parameter_check_range(&scene->setup.model->parameters[axis->index], *range, error);
}

static bool read_text(const char *text, RfLabelText label, GError **error)
{
    if (strlen(text) > RF_MAX_LABEL_BYTES)
        return rf_fail(error, RF_ERROR_LIMIT, _("a title or a label may have at most %d bytes"),
                       RF_MAX_LABEL_BYTES);
    if (!g_utf8_validate(text, -1, NULL) ||
        g_regex_match_simple("[\\p{Cc}\\p{Zl}\\p{Zp}\\x{FFFE}\\x{FFFF}]", text, 0, 0))
        return rf_fail(error, RF_ERROR_INPUT, _("a title or a label is one line of text"));
    g_strlcpy(label, text, sizeof(RfLabelText));
    return rf_typed_label_check(text, error);
}

typedef union {
    RfLabelText text;
    bool flag;
    unsigned bits;
    size_t index;
    double number;
    RfRange range;
} Value;

/* Returns how many bytes of @value the field takes, or 0 on failure. */
static size_t read_value(const RfSetting *setting, const RfScene *scene, const char *text,
                         Value *value, GError **error)
{
    const bool none =
        setting->none && (!*text || g_ascii_strcasecmp(text, setting->none->name) == 0);
    size_t index = RF_NONE;
    switch (setting->type) {
    case RF_SETTING_FLAG:
        return rf_flag_read(text, &value->flag, error) ? sizeof(bool) : 0;
    case RF_SETTING_NUMBER:
        return read_number(setting, text, &value->number, error) ? sizeof(double) : 0;
    case RF_SETTING_TEXT:
        return read_text(text, value->text, error) ? sizeof(RfLabelText) : 0;
    case RF_SETTING_RANGE:
        return none || read_range(setting, scene, text, &value->range, error) ? sizeof(RfRange) : 0;
    case RF_SETTING_PANELS:
        return read_panels(setting, scene, text, &value->bits, error) ? sizeof(RfPanels) : 0;
    case RF_SETTING_COUNT:
        if (!none && !read_number(setting, text, &value->number, error))
            return 0;
        value->index = none ? RF_NONE : (size_t)value->number;
        return sizeof(size_t);
    case RF_SETTING_ENUM:
        if (!read_name(setting, scene, text, &index, error))
            return 0;
        value->bits = (unsigned)index;
        return sizeof(unsigned);
    default:
        if (!none && !read_name(setting, scene, text, &index, error))
            return 0;
        value->index = index;
        return sizeof(size_t);
    }
}

bool rf_setting_set(const RfSetting *setting, RfScene *scene, const char *text, GError **error)
{
    g_autofree char *trimmed = g_strstrip(g_strdup(text));
    Value value = {.text = ""};
    const size_t size = read_value(setting, scene, trimmed, &value, error);
    void *field = (char *)scene + setting->offset;
    if (size == 0 || memcmp(field, (const void *)&value, size) == 0)
        return size > 0;

    memcpy(field, &value, size);
    for (RfPanelKind kind = 0; kind < RF_N_PANELS; kind++)
        if (setting->resets_zoom & RF_PANEL_BIT(kind))
            scene->views[kind] = (RfView){0};
    if (setting->changed)
        setting->changed(scene, field);
    return true;
}
