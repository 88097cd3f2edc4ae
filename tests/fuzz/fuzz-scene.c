/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Any bytes are either refused with a cause, or are a scene that survives being saved. */
#include "base/text-file.h"
#include "scene/file/scene-text.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autofree char *text = rf_text_decode(data, size, NULL, NULL);
    if (!text)
        return 0;
    g_autoptr(GError) error = NULL;
    g_autoptr(RfScene) scene = rf_scene_read(text, "fuzz", &error);
    g_assert_true(!scene != !error);
    if (scene) {
        g_autofree char *written = rf_scene_write(scene);
        g_autoptr(RfScene) again = rf_scene_read(written, "fuzz", &error);
        g_assert_no_error(error);
        g_assert_true(rf_scene_equal(scene, again));
    }
    return 0;
}
