/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "engine/kernel.h"

#include <pthread.h>
#include <stdatomic.h>

typedef struct CacheEntry {
    const RfFactory *factory;
    void *value;
    struct CacheEntry *next;
} CacheEntry;

struct RfKernel {
    atomic_size_t references;
    RfSystem *system;
    pthread_mutex_t building;
    CacheEntry *_Atomic cache; /* only ever grows at the head, so readers need no lock */
    /* By method, and for the last also by parameter. Guarded by the mutex. */
    RfKernel *controlled[RF_CONTROL_OGY + RF_MAX_PARAMETERS];
    GPtrArray *over_period; /* of kernels with different substeps, or NULL; guarded likewise */
    /* Of such a kernel. Those of one system share a copy of it, as they may outlive their owner. */
    RfKernel *base;
};

RfKernel *rf_kernel_new(RfSystem *system)
{
    RfKernel *kernel = g_new0(RfKernel, 1);
    kernel->references = 1;
    kernel->system = system;
    pthread_mutex_init(&kernel->building, NULL);
    return kernel;
}

RfKernel *rf_kernel_ref(RfKernel *kernel)
{
    atomic_fetch_add(&kernel->references, 1);
    return kernel;
}

void rf_kernel_unref(RfKernel *kernel)
{
    if (atomic_fetch_sub(&kernel->references, 1) > 1)
        return;
    for (CacheEntry *entry = kernel->cache, *next; entry; entry = next) {
        next = entry->next;
        entry->factory->destroy(entry->value);
        g_free(entry);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(kernel->controlled); i++)
        g_clear_pointer(&kernel->controlled[i], rf_kernel_unref);
    g_clear_pointer(&kernel->over_period, g_ptr_array_unref);
    g_clear_pointer(&kernel->base, rf_kernel_unref);
    pthread_mutex_destroy(&kernel->building);
    rf_system_free(kernel->system);
    g_free(kernel);
}

const RfSystem *rf_kernel_system(const RfKernel *kernel)
{
    return kernel->system;
}

static void *find_cached(RfKernel *kernel, const RfFactory *factory)
{
    for (const CacheEntry *entry = kernel->cache; entry; entry = entry->next)
        if (entry->factory == factory)
            return entry->value;
    return NULL;
}

void *rf_kernel_obtain(RfKernel *kernel, const RfFactory *factory, GError **error)
{
    void *value = find_cached(kernel, factory);
    if (value)
        return value;

    pthread_mutex_lock(&kernel->building);
    value = find_cached(kernel, factory);
    if (!value) {
        value = factory->build(kernel->system, error);
        const CacheEntry entry = {factory, value, kernel->cache};
        if (value)
            kernel->cache = g_memdup2(&entry, sizeof entry);
    }
    pthread_mutex_unlock(&kernel->building);
    return value;
}

RfKernel *rf_kernel_with_control(RfKernel *kernel, RfControlLaw law, GError **error)
{
    if (!rf_control_law_check(law, kernel->system, error))
        return NULL;
    RfKernel **entry =
        &kernel->controlled[law.method + (law.method == RF_CONTROL_OGY ? law.parameter : 0)];
    pthread_mutex_lock(&kernel->building);
    RfSystem *system = *entry ? NULL : rf_system_with_control(kernel->system, law, error);
    if (system)
        *entry = rf_kernel_new(system);
    RfKernel *controlled = *entry;
    pthread_mutex_unlock(&kernel->building);
    return controlled;
}

static RfKernel *add_over_period(RfKernel *kernel, size_t n_substeps)
{
    const GPtrArray *others = kernel->over_period;
    RfKernel *base = others->len > 0 ? rf_kernel_ref(((RfKernel *)others->pdata[0])->base)
                                     : rf_kernel_new(rf_system_copy(kernel->system));
    RfKernel *added = rf_kernel_new(rf_period_map_new(base->system, n_substeps));
    added->base = base;
    g_ptr_array_add(kernel->over_period, added);
    return added;
}

RfKernel *rf_kernel_over_period(RfKernel *kernel, size_t n_substeps)
{
    pthread_mutex_lock(&kernel->building);
    if (!kernel->over_period)
        kernel->over_period = g_ptr_array_new_with_free_func((GDestroyNotify)rf_kernel_unref);
    RfKernel *found = NULL;
    for (guint i = 0; i < kernel->over_period->len; i++) {
        RfKernel *candidate = kernel->over_period->pdata[i];
        found = candidate->system->n_substeps == n_substeps ? candidate : found;
    }
    found = found ? found : add_over_period(kernel, n_substeps);
    pthread_mutex_unlock(&kernel->building);
    return found;
}

RfKernel *rf_kernel_base(RfKernel *kernel)
{
    return kernel->base ? kernel->base : kernel;
}
