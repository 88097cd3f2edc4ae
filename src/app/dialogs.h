/* SPDX-License-Identifier: GPL-3.0-or-later */
/* GTK's standard dialogs. Later GTK versions replace them, so only this module uses them. */
#pragma once

#include <adwaita.h>
#include <stdbool.h>

typedef struct {
    const char *name;
    const char *extensions[10]; /* without the dot, ending in NULL */
} RfFileFilter;

/* Receives the reply to a dialog: the path that was chosen, or the id of the answer. */
typedef struct {
    void (*function)(void *owner, const char *reply, void *data); /* may be NULL */
    void *owner;
    void *data; /* freed with g_free() when the dialog is gone */
} RfReplyHandler;

/* With a @suggested_name it is for saving. A cancelled dialog gives no reply. */
void rf_choose_file(GtkWindow *window, const char *title, const char *suggested_name,
                    const RfFileFilter *filters, size_t n_filters, RfReplyHandler handler);

typedef struct {
    const char *id, *label;
    AdwResponseAppearance appearance;
} RfAnswer;

/* Escape gives the first answer, and Enter the last. All text is plain. */
void rf_ask(GtkWindow *window, const char *heading, const char *body, const RfAnswer *answers,
            size_t n_answers, RfReplyHandler handler);
void rf_show_error(GtkWindow *window, const char *heading, const GError *error);

void rf_show_about(GtkWindow *window);
