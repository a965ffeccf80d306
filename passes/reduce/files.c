#include "files.h"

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

Bytes read_file(Arena *arena, const char *path)
{
    Input input = input_open(path, "a program");
    while (input_fill(&input))
        continue;
    Bytes content = {input.length ? arena_copy(arena, input.data, input.length) : "", input.length};
    input_close(&input);
    return content;
}

static bool write_and_close(int descriptor, Bytes content)
{
    size_t done = 0;
    for (ssize_t count = 0; descriptor >= 0 && done < content.length; done += (size_t)count) {
        count = write(descriptor, content.data + done, content.length - done);
        if (count < 0)
            return false;
    }
    return descriptor >= 0 && close(descriptor) == 0;
}

void write_file(const char *path, Bytes content)
{
    if (!write_and_close(open(path, O_WRONLY | O_CREAT | O_TRUNC, 0666), content))
        fail("cannot write %s: %s", path, strerror(errno));
}

void replace_file(const char *path, Bytes content)
{
    char draft[PATH_MAX];
    snprintf(draft, sizeof draft, "%s.%d.part", path, (int)getpid());
    int descriptor = open(draft, O_WRONLY | O_CREAT | O_EXCL, 0666);
    if (write_and_close(descriptor, content) && rename(draft, path) == 0)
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

void remove_workspace(void)
{
    if (workspace[0])
        remove_tree(AT_FDCWD, workspace);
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
    char *path = arena_format(arena, "%s/sdt-reduce.XXXXXX", parent);
    if (!mkdtemp(path))
        fail("cannot make a temporary folder in %s: %s", parent, strerror(errno));
    snprintf(workspace, sizeof workspace, "%s", path);
    atexit(remove_workspace);
    return path;
}

const char *make_folder(Arena *arena, const char *parent, const char *name)
{
    const char *path = arena_format(arena, "%s/%s", parent, name);
    if (mkdir(path, 0700) != 0)
        fail("cannot make %s: %s", path, strerror(errno));
    return path;
}

const char *sibling_tool(Arena *arena, const char *name)
{
    char self[PATH_MAX] = "";
    if (readlink("/proc/self/exe", self, sizeof self - 1) < 0)
        fail("cannot find its own executable: %s", strerror(errno));
    const char *path = arena_format(arena, "%.*s/%s", (int)(strrchr(self, '/') - self), self, name);
    if (access(path, X_OK) != 0)
        fail("cannot run %s: %s", path, strerror(errno));
    return path;
}
