/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "engine/native/native.h"

#include "engine/native/process.h"

#include <dlfcn.h>
#include <pthread.h>
#include <stdatomic.h>
#include <unistd.h>

/* In the units of rf_tape_cost(): when to compile a loop, and how often to poll the compiler. */
#define WORK_BEFORE_COMPILING 40000000
#define WORK_BETWEEN_POLLS 1000000
/* The most instructions of a step for groups of 8, 4 and 2 vectors. Independent vectors hide the
 * latency of a short step; a long one hides its own. */
#define SHORT_STEP 16
#define MEDIUM_STEP 150
#define LONG_STEP 400

typedef enum {
    WANTED,
    COMPILING,
    READY,
    UNAVAILABLE,
} State;

struct RfNative {
    const RfLoop *loop;
    const RfBackend *backend;
    size_t cost, group;
    _Atomic State state;
    atomic_size_t work; /* done on the tape */

    /* Once ready. The file stays open, because the loader knows the library by its number. */
    int file;
    void *library;
    RfNativeFunction wide, narrow;
};

/* One compiler runs at a time. No thread waits for it: those that want code poll it. */
static struct {
    pthread_mutex_t lock;
    RfCompilation running;
    RfNative *requester; /* NULL if it has been freed meanwhile */
    _Atomic RfNativeMode mode;
    atomic_size_t loaded;
} compiler = {.lock = PTHREAD_MUTEX_INITIALIZER};

void rf_native_set_mode(RfNativeMode mode)
{
    compiler.mode = mode;
}

bool rf_native_is_turned_off(void)
{
    return g_strcmp0(g_getenv("REFUGIA_NATIVE"), "0") == 0;
}

size_t rf_native_loaded(void)
{
    return compiler.loaded;
}

static size_t choose_group(const RfLoop *loop)
{
    const size_t n = loop->tape->n_body;
    return n <= SHORT_STEP ? RF_MAX_GROUP : n <= MEDIUM_STEP ? 4 : n <= LONG_STEP ? 2 : 1;
}

RfNative *rf_native_new(const RfLoop *loop)
{
    RfNative *native = g_new0(RfNative, 1);
    native->loop = loop;
    native->backend = rf_backend();
    native->cost = rf_tape_cost(loop->tape);
    native->group = choose_group(loop);
    native->state = RF_HAS_NATIVE && !rf_native_is_turned_off() &&
                            loop->tape->n_body <= RF_MAX_NATIVE_INSTRUCTIONS
                        ? WANTED
                        : UNAVAILABLE;
    return native;
}

void rf_native_free(RfNative *native)
{
    pthread_mutex_lock(&compiler.lock);
    if (compiler.requester == native)
        compiler.requester = NULL;
    pthread_mutex_unlock(&compiler.lock);

    if (native->state == READY) {
        dlclose(native->library);
        close(native->file);
    }
    g_free(native);
}

static bool load(RfNative *native, int file)
{
    g_autofree char *path = g_strdup_printf("/proc/self/fd/%d", file);
    native->file = file;
    native->library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    if (!native->library)
        return false;
    native->wide = (RfNativeFunction)dlsym(native->library, RF_WIDE_FUNCTION);
    native->narrow = (RfNativeFunction)dlsym(native->library, RF_NARROW_FUNCTION);
    compiler.loaded++;
    return true;
}

static void collect_result(bool wait)
{
    RfCompilation *running = &compiler.running;
    if (running->id == 0 || !rf_compilation_poll(running, wait))
        return;
    RfNative *requester = g_steal_pointer(&compiler.requester);
    const bool ready = requester && running->succeeded && load(requester, running->library);
    if (!ready)
        close(running->library);
    if (requester)
        requester->state = ready ? READY : UNAVAILABLE;
}

static void send_request(RfNative *native)
{
    RfCompileRequest request = {
        .build = RF_REQUEST_BUILD,
        .width = native->backend->width,
        .group = native->group,
        .loop = *native->loop,
        .tape = *native->loop->tape,
    };
    g_strlcpy(request.compiler_flag, native->backend->compiler_flag, sizeof request.compiler_flag);
    const bool started = rf_compilation_start(&compiler.running, &request);
    compiler.requester = started ? native : NULL;
    native->state = started ? COMPILING : UNAVAILABLE;
}

static void poll_compiler(RfNative *native, bool wait)
{
    pthread_mutex_lock(&compiler.lock);
    do {
        collect_result(wait);
        if (native->state == WANTED && compiler.running.id == 0)
            send_request(native);
    } while (wait && native->state < READY);
    pthread_mutex_unlock(&compiler.lock);
}

static bool is_ready(RfNative *native, size_t vector_steps)
{
    const RfNativeMode mode = compiler.mode;
    if (mode == RF_NATIVE_OFF)
        return false;
    if (native->state < READY) {
        const size_t added = vector_steps * native->cost;
        const size_t before = atomic_fetch_add(&native->work, added);
        const bool due = before >= WORK_BEFORE_COMPILING &&
                         (before + added) / WORK_BETWEEN_POLLS != before / WORK_BETWEEN_POLLS;
        if (due || mode == RF_NATIVE_AT_ONCE)
            poll_compiler(native, mode == RF_NATIVE_AT_ONCE);
    }
    return native->state == READY;
}

bool rf_native_iterate(RfNative *native, RfRows rows, size_t steps, RfRecord record)
{
    const size_t width = native->backend->width;
    if (!is_ready(native, steps * (rows.count / width + 1)))
        return false;

    if (!record.frames)
        record = (RfRecord){rows.data, 0};
    const size_t group_lanes = native->group * width;
    for (size_t lane = 0; lane < rows.count;) {
        /* A group that is half empty is still faster than its vectors one after another. */
        const bool wide =
            rows.count - lane > MAX(width, group_lanes / 4) && lane + group_lanes <= rows.stride;
        (wide ? native->wide : native->narrow)(
            rows.data + lane, rows.stride * sizeof(double), steps, record.frames + lane,
            record.frame_size * sizeof(double), native->backend->functions);
        lane += wide ? group_lanes : width;
    }
    return true;
}
