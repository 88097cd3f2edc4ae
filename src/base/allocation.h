/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Memory whose size a user chooses. Lack of it is an error, where GLib would abort: a
 * G_FILE_ERROR_NOMEM, since the machine is at fault rather than the input. */
#pragma once

#include <glib.h>
#include <glib/gi18n.h>
#include <malloc.h>
#include <stdbool.h>
#include <sys/mman.h>

/* From this many bytes on, a block must leave RF_SPARE_BYTES for the small ones, which abort. */
#define RF_LARGE_BYTES ((size_t)1 << 20)
#define RF_SPARE_BYTES ((size_t)32 << 20)

/* For a process that computes again and again: every frame of a drag makes and frees a few images
 * and records. By default glibc would hand each back to the kernel, and fault it in again page by
 * page, one thread at a time. */
static inline void rf_keep_blocks_in_the_heap(void)
{
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, 6 << 20);
    mallopt(M_TRIM_THRESHOLD, 12 << 20);
    mallopt(M_ARENA_MAX, 3);
#endif
}

/* Sets @error, and returns false. */
static inline bool rf_out_of_memory(size_t count, size_t size, GError **error)
{
    g_autofree char *amount = g_format_size((guint64)count * size);
    g_set_error(
        error, G_FILE_ERROR, G_FILE_ERROR_NOMEM,
        _("not enough memory for another %s: ask for fewer steps, samples, cells or pixels"),
        amount);
    return false;
}

/* Whether @count items of @size fit now. It goes before a call into a library that would abort. */
static inline bool rf_check_memory(size_t count, size_t size, GError **error)
{
    if (count * size < RF_LARGE_BYTES)
        return true;
    /* Pages that are never touched cost nothing, whichever malloc() is in use. */
    const size_t bytes = count * size + RF_SPARE_BYTES;
    void *trial = mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (trial == MAP_FAILED)
        return rf_out_of_memory(count, size, error);
    munmap(trial, bytes);
    return true;
}

/* Zeroed, and NULL only on failure. Free it with g_free(). */
static inline void *rf_allocate(size_t count, size_t size, GError **error)
{
    if (!rf_check_memory(count, size, error))
        return NULL;
    void *block = g_try_malloc0_n(MAX(count, 1), MAX(size, 1));
    if (!block)
        rf_out_of_memory(count, size, error);
    return block;
}

#define rf_try_new(Type, count, error) ((Type *)rf_allocate(count, sizeof(Type), error))
