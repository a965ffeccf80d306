#include "process/files.h"

#include "base/descriptor.h"
#include "base/fail.h"
#include "base/input.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* Static because an exit handler takes no argument. */
static char workspace[PATH_MAX];
static pid_t workspace_owner;

Bytes read_file_start(Arena *arena, const char *path, size_t most)
{
    Input input = input_open(path, "a program");
    while (input.length < most && input_fill(&input))
        continue;
    size_t length = input.length < most ? input.length : most;
    char *data = arena_alloc_raw(arena, length + 1);
    if (length > 0)
        memcpy(data, input.data, length);
    data[length] = '\0';
    input_close(&input);
    return (Bytes){data, length};
}

Bytes read_file(Arena *arena, const char *path)
{
    return read_file_start(arena, path, SIZE_MAX);
}

int create_file(const char *path)
{
    int descriptor = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    if (descriptor < 0)
        fail("cannot write %s: %s", path, strerror(errno));
    return descriptor;
}

void write_to_file(int descriptor, const char *path, Bytes content)
{
    if (!descriptor_write(descriptor, content.data, content.length))
        fail("cannot write %s: %s", path, strerror(errno));
}

void write_file(const char *path, Bytes content)
{
    int descriptor = create_file(path);
    write_to_file(descriptor, path, content);
    if (close(descriptor) != 0)
        fail("cannot write %s: %s", path, strerror(errno));
}

void replace_file(const char *path, Bytes content)
{
    char draft[PATH_MAX];
    snprintf(draft, sizeof draft, "%s.%d.part", path, (int)getpid());
    int descriptor = open(draft, O_WRONLY | O_CREAT | O_EXCL, 0666);
    struct stat old;
    if (descriptor >= 0 && stat(path, &old) == 0)
        fchmod(descriptor, old.st_mode & 0777);
    if (descriptor >= 0 && descriptor_write(descriptor, content.data, content.length) &&
        close(descriptor) == 0 && rename(draft, path) == 0)
        return;
    int reason = errno;
    if (descriptor >= 0)
        unlink(draft);
    fail("cannot write %s: %s", path, strerror(reason));
}

bool is_replaceable(const char *path)
{
    struct stat status;
    if (stat(path, &status) == 0 && S_ISDIR(status.st_mode))
        fail("cannot write %s: %s", path, strerror(EISDIR));
    return lstat(path, &status) != 0 || S_ISREG(status.st_mode);
}

bool is_same_file(const char *path, const char *other)
{
    struct stat one;
    struct stat two;
    return (path ? stat(path, &one) : fstat(STDIN_FILENO, &one)) == 0 && stat(other, &two) == 0 &&
           S_ISREG(one.st_mode) && one.st_dev == two.st_dev && one.st_ino == two.st_ino;
}

bool file_exists(const char *path)
{
    struct stat status;
    return lstat(path, &status) == 0;
}

const char *last_component(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

/* Never follows a link: a test may have left anything here. */
static void remove_tree(int parent, const char *name)
{
    if (unlinkat(parent, name, 0) == 0)
        return;
    int descriptor = openat(parent, name, O_RDONLY | O_DIRECTORY | O_NOFOLLOW);
    DIR *folder = descriptor < 0 ? NULL : fdopendir(descriptor);
    if (!folder)
        return;
    for (const struct dirent *entry; (entry = readdir(folder));)
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0)
            remove_tree(descriptor, entry->d_name);
    closedir(folder);
    unlinkat(parent, name, AT_REMOVEDIR);
}

void remove_folder(const char *path)
{
    remove_tree(AT_FDCWD, path);
}

void remove_workspace(void)
{
    if (workspace[0] && workspace_owner == getpid())
        remove_folder(workspace);
    workspace[0] = '\0';
}

const char *make_workspace(Arena *arena)
{
    const char *parent = getenv("TMPDIR");
    char current[PATH_MAX];
    if (!parent || !*parent)
        parent = "/tmp";
    else if (*parent != '/' && getcwd(current, sizeof current))
        parent = arena_format(arena, "%s/%s", current, parent);
    char *path = arena_format(arena, "%s/%s.XXXXXX", parent, tool_name());
    if (!mkdtemp(path))
        fail("cannot make a temporary folder in %s: %s", parent, strerror(errno));
    snprintf(workspace, sizeof workspace, "%s", path);
    workspace_owner = getpid();
    atexit(remove_workspace);
    return path;
}

const char *make_folder(Arena *arena, const char *parent, const char *name)
{
    const char *path = arena_format(arena, "%s/%s", parent, name);
    if (mkdir(path, 0700) != 0 && errno != EEXIST)
        fail("cannot make %s: %s", path, strerror(errno));
    return path;
}

const char *tools_folder(Arena *arena)
{
    char self[PATH_MAX] = "";
    if (readlink("/proc/self/exe", self, sizeof self - 1) < 0)
        fail("cannot find its own executable: %s", strerror(errno));
    return arena_format(arena, "%.*s", (int)(last_component(self) - self - 1), self);
}

const char *sibling_tool(Arena *arena, const char *name)
{
    const char *path = arena_format(arena, "%s/%s", tools_folder(arena), name);
    if (access(path, X_OK) != 0)
        fail("cannot run %s: %s", path, strerror(errno));
    return path;
}

const char *find_on_path(Arena *arena, const char *name)
{
    const char *folders = getenv("PATH");
    for (const char *at = folders ? folders : "/usr/bin:/bin";; at++) {
        int length = (int)strcspn(at, ":");
        const char *path =
            arena_format(arena, "%.*s/%s", length ? length : 1, length ? at : ".", name);
        struct stat status;
        if (stat(path, &status) == 0 && S_ISREG(status.st_mode) && access(path, X_OK) == 0)
            return path;
        at += length;
        if (!*at)
            return NULL;
    }
}
