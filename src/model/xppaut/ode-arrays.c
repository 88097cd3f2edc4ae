/* SPDX-License-Identifier: GPL-3.0-or-later */
/* XPPAUT's arrays are text: a line with [1..4] stands for four, in each of which [j] is a number.
 */
#include "model/xppaut/ode-file.h"

#include <stdlib.h>
#include <string.h>

#define MOST_DIGITS 6

/* NULL unless a short whole number stands at @at. */
static const char *read_whole(const char *at, long *number)
{
    const size_t length = strspn(at, G_CSET_DIGITS);
    *number = (long)g_ascii_strtoll(at, NULL, 10);
    return length > 0 && length <= MOST_DIGITS ? at + length : NULL;
}

const char *rf_ode_read_index(const char *at, const char *counter, long value, long *index)
{
    long sum = 0, term = 1;
    for (size_t factors = 0; factors < MOST_DIGITS; factors++) {
        long factor = value;
        at += strspn(at, " ");
        at = rf_ode_has_prefix(at, counter) ? at + strlen(counter) : read_whole(at, &factor);
        if (!at || labs(term * factor) > G_MAXINT)
            return NULL;
        term *= factor;
        at += strspn(at, " ");
        if (*at != '*') {
            sum += term;
            term = *at == '-' ? -1 : 1;
        }
        if (!*at || !strchr("+-*", *at)) {
            *index = sum;
            return at;
        }
        at++;
    }
    return NULL;
}

/* The end of the [1..4] at @open, or NULL. */
static const char *read_bounds(const char *open, RfOdeBounds *bounds)
{
    const char *dots = read_whole(open + 1, &bounds->first);
    const char *end =
        dots && g_str_has_prefix(dots, "..") ? read_whole(dots + 2, &bounds->last) : NULL;
    return end && *end == ']' ? end + 1 : NULL;
}

bool rf_ode_find_bounds(const char *line, RfOdeBounds *bounds)
{
    for (const char *open = line; (open = strpbrk(open, "[#")) && *open == '['; open++)
        if (read_bounds(open, bounds))
            return true;
    return false;
}

char *rf_ode_expand(const char *line, long j)
{
    GString *out = g_string_new(NULL);
    for (const char *at = line; *at;) {
        RfOdeBounds bounds;
        long index = j;
        const char *end = *at == '[' ? read_bounds(at, &bounds) : NULL;
        if (*at == '[' && !end) {
            end = rf_ode_read_index(at + 1, "j", j, &index);
            end = end && *end == ']' ? end + 1 : NULL;
        }
        if (end)
            g_string_append_printf(out, "%ld", index);
        else
            g_string_append_c(out, *at);
        at = end ? end : at + 1;
    }
    return g_string_free(out, FALSE);
}
