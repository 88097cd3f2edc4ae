/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A loop as machine code, compiled in the background once it has run long enough. It gives the same
 * bits as the tape, and if compiling fails the tape stays in use. */
#pragma once

#include "engine/backend.h"

typedef enum {
    RF_NATIVE_AUTOMATIC, /* the default */
    RF_NATIVE_OFF,
    RF_NATIVE_AT_ONCE, /* compile at the first step, and wait for it */
} RfNativeMode;

void rf_native_set_mode(RfNativeMode mode);
/* By REFUGIA_NATIVE=0 in the environment, whatever the mode. */
bool rf_native_is_turned_off(void);

/* How many loops have been compiled and loaded so far. */
size_t rf_native_loaded(void);

/* Safe to share between threads. */
typedef struct RfNative RfNative;

/* Borrows @loop. The code will be for the backend that is chosen now. */
RfNative *rf_native_new(const RfLoop *loop);
/* Never waits for the compiler. */
void rf_native_free(RfNative *native);

/* As a backend's iterate. False, with nothing done, while there is no code. */
bool rf_native_iterate(RfNative *native, RfRows rows, size_t steps, RfRecord record);
