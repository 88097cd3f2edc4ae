/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The bound on the memory that the orbits of all plots hold together. */
#include "panels/plans.h"
#include "support/scenes.h"

#include <malloc.h>
#include <pthread.h>

/* It escapes at once, so its orbits' memory is claimed but never touched. */
#define DOUBLING "var x = 1\nparam r = 2\nx[n+1] = r*x\n"

static RfScene *with_overlays(size_t count)
{
    RfScene *scene = rf_test_scene(DOUBLING, NULL);
    const RfOverlay overlay = rf_overlay_blank();
    for (size_t i = 0; i < count; i++)
        g_assert_true(rf_scene_add_overlay(scene, &overlay, NULL));
    return scene;
}

static RfOrbitSet *run(const RfScene *scene, size_t steps, RfEffort effort, GError **error)
{
    g_autoptr(RfOrbitSet) set = rf_orbit_set_new(scene);
    const RfRequest request = {.scene = scene, .effort = effort};
    bool final = true;
    if (!rf_plan_orbit_set(&request, set, (RfDuration){0, steps}, false, &final, error) ||
        !rf_orbit_set_compute(set, NULL, error))
        return NULL;
    return g_steal_pointer(&set);
}

static void test_the_limit_is_named_at_once(void)
{
    g_autoptr(RfScene) scene = with_overlays(11);
    g_autoptr(GError) error = NULL;
    g_assert_null(run(scene, 30000000, RF_EFFORT_QUICK, &error));
    g_assert_error(error, RF_ERROR, RF_ERROR_LIMIT);
    /* 2^27 / 12 is 11184810.7, of which each orbit needs two rows beside its steps. */
    g_assert_nonnull(strstr(error->message, "11184808 steps"));
    g_autoptr(RfOrbitSet) longest = run(scene, 11184808, RF_EFFORT_FULL, NULL);
    g_assert_nonnull(longest);
}

static const size_t over_half = RF_MAX_SET_VALUES / 4 + 1; /* steps, of two orbits */
static atomic_bool first_is_freed;

static void *run_second(void *scene)
{
    g_autoptr(RfOrbitSet) set = run(scene, over_half, RF_EFFORT_FULL, NULL);
    g_assert_nonnull(set);
    g_assert_true(first_is_freed);
    return NULL;
}

static void test_plots_take_turns(void)
{
    g_autoptr(RfScene) scene = with_overlays(1);
    RfOrbitSet *first = run(scene, over_half, RF_EFFORT_FULL, NULL);
    pthread_t thread;
    g_assert_cmpint(pthread_create(&thread, NULL, run_second, scene), ==, 0);
    /* Short ones go ahead meanwhile, which gives the second its chance to jump the queue. */
    for (int i = 0; i < 2000; i++)
        rf_orbit_set_free(run(scene, 100, RF_EFFORT_FULL, NULL));
    first_is_freed = true;
    rf_orbit_set_free(first);
    pthread_join(thread, NULL);
}

int main(int argc, char **argv)
{
#ifdef M_PERTURB
    /* Meson has malloc() fill every block, which here would be gigabytes. */
    mallopt(M_PERTURB, 0);
#endif
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/orbit-set/the-limit-is-named-at-once", test_the_limit_is_named_at_once);
    g_test_add_func("/orbit-set/plots-take-turns", test_plots_take_turns);
    return g_test_run();
}
