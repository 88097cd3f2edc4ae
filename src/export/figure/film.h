/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A scene's figure as a film along one parameter. */
#pragma once

#include "base/output.h"
#include "scene/scene.h"

/* As a GIF, into an @output that the caller commits. */
bool rf_export_film(const RfScene *scene, RfOutput *output, RfProgress *progress, GError **error);
