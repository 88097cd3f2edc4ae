/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "base/subprocess.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdlib.h>
#include <unistd.h>

static void close_other_files(posix_spawn_file_actions_t *actions)
{
#if RF_HAS_CLOSEFROM
    posix_spawn_file_actions_addclosefrom_np(actions, STDERR_FILENO + 1);
#else
    /* A file that another thread opens after this needs O_CLOEXEC. One that it closes does no
     * harm: posix_spawn() does not fail for a file that is closed already. */
    DIR *files = opendir("/proc/self/fd");
    if (!files)
        return;
    for (const struct dirent *entry = readdir(files); entry; entry = readdir(files)) {
        const int file = (int)strtol(entry->d_name, NULL, 10);
        if (file > STDERR_FILENO)
            posix_spawn_file_actions_addclose(actions, file);
    }
    closedir(files);
#endif
}

pid_t rf_subprocess_start(char *const *arguments, int input, int output, bool own_group)
{
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
    close_other_files(&actions);

    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, own_group ? POSIX_SPAWN_SETPGROUP : 0);

    pid_t id = 0;
    const int status = posix_spawn(&id, arguments[0], &actions, &attributes, arguments, environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    errno = status;
    return status == 0 ? id : 0;
}
