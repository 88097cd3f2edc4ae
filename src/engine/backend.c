/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "engine/backend.h"

#include "base/suggest.h"

#include <glib/gi18n.h>
#include <pthread.h>
#include <sleef.h>
#include <stdatomic.h>

extern const RfBackend rf_backend_portable, rf_backend_sse2, rf_backend_avx2, rf_backend_avx512;

const char rf_sleef_version[] = G_STRINGIFY(SLEEF_VERSION_MAJOR) "." G_STRINGIFY(
    SLEEF_VERSION_MINOR) "." G_STRINGIFY(SLEEF_VERSION_PATCHLEVEL);

static const RfBackend *available[5], *widest;
static const RfBackend *_Atomic chosen;

static const char *const cap_names[] = {"baseline", "avx2", "avx512", NULL};

/* In doubles; 0 if the environment names no such cap. */
static size_t read_cap(const char **name)
{
    *name = g_getenv("REFUGIA_VECTOR");
    if (!*name || !**name)
        return RF_WIDEST;
    for (size_t i = 0; cap_names[i]; i++)
        if (g_str_equal(*name, cap_names[i]))
            return (size_t)2 << i;
    return 0;
}

bool rf_backend_check_environment(GError **error)
{
    static const char *const switches[] = {"0", "1", NULL};
    const char *name, *native = g_getenv("REFUGIA_NATIVE");
    if (native && *native && !g_strv_contains(switches, native))
        return rf_fail_unknown(error, native, switches, _("%s has the unknown value “%s”"),
                               "REFUGIA_NATIVE", native);
    return read_cap(&name) > 0 ||
           rf_fail_unknown(error, name, cap_names, _("%s has the unknown value “%s”"),
                           "REFUGIA_VECTOR", name);
}

static void detect_processor(void)
{
    size_t count = 0;
    available[count++] = &rf_backend_portable;
#ifdef __x86_64__
    available[count++] = &rf_backend_sse2;
    if (__builtin_cpu_supports("avx2"))
        available[count++] = &rf_backend_avx2;
    if (__builtin_cpu_supports("avx512f"))
        available[count++] = &rf_backend_avx512;
#endif
    const char *name;
    const size_t cap = read_cap(&name);
    widest = available[0];
    for (size_t i = 1; i < count && available[i]->width <= cap; i++)
        widest = available[i];
}

const RfBackend *const *rf_backends(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, detect_processor);
    return available;
}

const RfBackend *rf_backend(void)
{
    rf_backends();
    const RfBackend *backend = chosen;
    return backend ? backend : widest;
}

void rf_backend_choose(const RfBackend *backend)
{
    chosen = backend;
}

const RfBackend *rf_backend_narrow(void)
{
    /* SSE2, where there is one besides the portable backend. */
    const RfBackend *const *backends = rf_backends();
    return backends[1] ? backends[1] : backends[0];
}
