/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What passes between the engine and refugia-compiler. The compiler reads a request on its standard
 * input, and writes a shared library to its standard output. Both are files in memory. */
#pragma once

#include "config.h"
#include "engine/loop.h"

/* Longer loops take too long to compile, and gain too little. */
#define RF_MAX_NATIVE_INSTRUCTIONS 2000
#define RF_MAX_GROUP 8

/* The body's instructions follow it. Nothing in a request comes from a user's text. */
typedef struct {
    char build[32]; /* RF_REQUEST_BUILD, so that a compiler of another version refuses */
    char compiler_flag[16];
    size_t width;
    size_t group; /* vectors in flight in the wide function */
    RfLoop loop;  /* pointers mean nothing here and in the tape */
    RfTape tape;
} RfCompileRequest;

/* Raise the last number whenever a request or an instruction changes. */
#define RF_REQUEST_BUILD "refugia " RF_VERSION " 2"

/* Iterates the first group of vectors at @rows, or only the first vector. Distances are in bytes.
 * @steps is at least 1. It always records: to record nothing, give the rows themselves and a frame
 * size of 0. */
typedef void (*RfNativeFunction)(double *rows, size_t stride, size_t steps, double *frames,
                                 size_t frame_size, const void *functions);
#define RF_WIDE_FUNCTION "iterate_group"
#define RF_NARROW_FUNCTION "iterate_vector"
