/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/controls/player.h"

#include "panels/common/snap.h"

static const guint tick_ms = 40;
static const double sweep_seconds = 10;
/* After a stall it goes on from where it was. */
static const double longest_tick_seconds = 0.2;
static const double stops = 400; /* round values along the range, at least */

struct RfPlayer {
    RfDocument *document;
    RfModel *model;
    size_t parameter;
    void (*stopped)(void *owner);
    void *owner;

    guint ticker;
    gint64 last_tick;
    double phase; /* from 0 to 1 on the way up, and to 2 on the way down */
    double value; /* the last that it set */
};

static gboolean on_tick(void *data)
{
    RfPlayer *player = data;
    g_autoptr(RfScene) draft = rf_document_draft(player->document);
    if (draft->setup.model != player->model ||
        draft->setup.values[player->parameter] != player->value) {
        player->ticker = 0;
        player->stopped(player->owner);
        return G_SOURCE_REMOVE;
    }
    const gint64 now = g_get_monotonic_time();
    const double seconds =
        fmin((double)(now - player->last_tick) / G_USEC_PER_SEC, longest_tick_seconds);
    player->last_tick = now;
    player->phase = fmod(player->phase + seconds / sweep_seconds, 2);

    const RfRange range = draft->sliders[player->parameter];
    const double value =
        rf_round_within(rf_range_at(range, 1 - fabs(1 - player->phase)), range, stops);
    if (rf_scene_set_parameter(draft, player->parameter, value, NULL)) {
        player->value = value;
        rf_document_commit(player->document, draft, NULL, player);
    }
    return G_SOURCE_CONTINUE;
}

RfPlayer *rf_player_start(RfDocument *document, size_t parameter, void (*stopped)(void *owner),
                          void *owner)
{
    const RfScene *scene = rf_document_scene(document);
    const double value = scene->setup.values[parameter];
    RfPlayer *player = g_new(RfPlayer, 1);
    *player = (RfPlayer){g_object_ref(document),
                         rf_model_ref(scene->setup.model),
                         parameter,
                         stopped,
                         owner,
                         .last_tick = g_get_monotonic_time(),
                         .phase = rf_range_share(scene->sliders[parameter], value),
                         .value = value};
    /* Below the priority of drawing, so that a slow machine still shows each step. */
    player->ticker = g_timeout_add_full(G_PRIORITY_DEFAULT_IDLE, tick_ms, on_tick, player, NULL);
    rf_document_count_player(document, true);
    return player;
}

void rf_player_free(RfPlayer *player)
{
    g_clear_handle_id(&player->ticker, g_source_remove);
    rf_document_count_player(player->document, false);
    g_object_unref(player->document);
    rf_model_unref(player->model);
    g_free(player);
}
