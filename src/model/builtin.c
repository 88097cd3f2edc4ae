/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "model/builtin.h"

#include "base/suggest.h"
#include "data/models/model-resources.h"

#include <glib/gi18n.h>
#include <string.h>

static const char *const names[] = {
    "refuge-fear", "refuge",      "fear-harvest",        "proportional-refuge",
    "habitat",     "refuge-nsfd", "refuge-nsfd-matched", NULL,
};

const char *const *rf_builtin_names(void)
{
    return names;
}

static const char *const classics[] = {
    "classic/logistic",
    "classic/ricker",
    "classic/beverton-holt",
    "classic/hassell",
    "classic/nicholson-bailey",
    "classic/beddington",
    "classic/neubert-kot",
    "classic/leslie-gower",
    "classic/lotka-volterra",
    "classic/rosenzweig-macarthur",
    "classic/holling-tanner",
    "classic/beddington-deangelis",
    "classic/ratio-dependent",
    "classic/allee",
    "classic/hastings-powell",
    "classic/may-leonard",
    "classic/hutchinson",
    "classic/lpa",
    "classic/henon",
    "classic/lorenz",
    NULL,
};

const char *const *rf_classic_names(void)
{
    return classics;
}

/* Naming the resource here makes the linker keep it, which it would not do in a static library. */
static char *resource_text(const char *name)
{
    g_autofree char *path = g_strdup_printf("/org/refugia/Refugia/models/%s.model", name);
    g_autoptr(GBytes) bytes = g_resource_lookup_data(rf_models_get_resource(), path, 0, NULL);
    return g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
}

RfModel *rf_builtin_load(const char *name, GError **error)
{
    const char *const *known = g_str_has_prefix(name, RF_CLASSIC_PREFIX) ? classics : names;
    if (!g_strv_contains(known, name)) {
        rf_fail_unknown(error, name, known, _("no built-in model “%s”"), name);
        return NULL;
    }
    g_autofree char *text = resource_text(name);
    return rf_model_parse(text, name, NULL, error);
}

char *rf_builtin_template(const RfScheme *scheme)
{
    return resource_text(scheme->is_map       ? "template"
                         : scheme->has_memory ? "template-caputo"
                                              : "template-ode");
}

char *rf_classic_source(const RfModel *model)
{
    GString *source = g_string_new(NULL);
    for (const char *line = model->text; *line == '#'; line += strcspn(line, "\n") + 1)
        g_string_append_len(source, line + 1, (gssize)strcspn(line, "\n") - 1);
    return g_strchug(g_string_free(source, FALSE));
}
