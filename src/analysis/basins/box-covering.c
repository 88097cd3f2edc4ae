/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "analysis/basins/box-covering.h"

#include "base/range.h"

/* Boxes along each variable's range. The grid is coarsened until the orbit fills it. */

#define FINE 256
#define COARSEST 4
#define COARSENING 4
/* It is filled if this share of the orbit's last part lies in boxes that the other parts visit. */
#define FILLED 0.96
#define PARTS 8

struct RfBoxCovering {
    size_t n_variables, resolution;
    RfState low, width;
    guint64 *keys;
    GHashTable *boxes; /* of pointers into the keys */
};

static guint hash_key(const void *key)
{
    return (guint)(*(const guint64 *)key >> 32);
}

/* False outside the range. Boxes are centred on its ends, where a constant variable lies. */
static bool find_key(const RfBoxCovering *covering, const double *state, guint64 *key)
{
    *key = 0;
    for (size_t i = 0; i < covering->n_variables; i++) {
        const double resolution = (double)covering->resolution;
        const double place = (state[i] - covering->low[i]) / covering->width[i] * resolution + 0.5;
        if (!(place >= 0 && place < resolution + 1))
            return false;
        /* Fibonacci hashing: two boxes are not to be expected to share all 64 bits. */
        *key = (*key + (guint64)place) * G_GUINT64_CONSTANT(0x9e3779b97f4a7c15);
    }
    return true;
}

static void mark(RfBoxCovering *covering, const RfState *states, size_t first, size_t end)
{
    for (size_t k = first; k < end; k++)
        if (find_key(covering, states[k], &covering->keys[k]))
            g_hash_table_add(covering->boxes, &covering->keys[k]);
}

RfBoxCovering *rf_box_covering_new(const RfState *states, size_t count, size_t n_variables,
                                   const double *least_widths)
{
    RfBoxCovering *covering = g_new(RfBoxCovering, 1);
    *covering = (RfBoxCovering){.n_variables = n_variables,
                                .keys = g_new(guint64, count),
                                .boxes = g_hash_table_new(hash_key, g_int64_equal)};
    for (size_t i = 0; i < n_variables; i++) {
        RfRange range = RF_EMPTY_RANGE;
        for (size_t k = 0; k < count; k++)
            rf_range_include(&range, states[k][i]);
        covering->low[i] = range.low;
        covering->width[i] = fmax(rf_range_width(range), least_widths[i]);
    }

    const size_t trial = count / PARTS, rest = count - trial;
    for (covering->resolution = RF_FINEST_BOXES;; covering->resolution /= COARSENING) {
        mark(covering, states, 0, rest);
        if (covering->resolution == COARSEST ||
            rf_box_covering_overlap(covering, states + rest, trial) > FILLED)
            break;
        g_hash_table_remove_all(covering->boxes);
    }
    mark(covering, states, rest, count);
    return covering;
}

void rf_box_covering_free(RfBoxCovering *covering)
{
    g_hash_table_destroy(covering->boxes);
    g_free(covering->keys);
    g_free(covering);
}

bool rf_box_covering_is_fine(const RfBoxCovering *covering)
{
    return covering->resolution >= FINE;
}

double rf_box_covering_overlap(const RfBoxCovering *covering, const RfState *states, size_t count)
{
    size_t hits = 0;
    for (size_t k = 0; k < count; k++) {
        guint64 key;
        hits += find_key(covering, states[k], &key) && g_hash_table_contains(covering->boxes, &key);
    }
    return (double)hits / (double)count;
}
