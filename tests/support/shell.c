/* Commands and files, as a user would handle them. */
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tests/support/test.h"

void *read_whole_file(const char *path, size_t *size)
{
    FILE *file = fopen(path, "rb");
    ck_assert_msg(file, "cannot open %s", path);
    fseek(file, 0, SEEK_END);
    const size_t length = (size_t)ftell(file);
    rewind(file);
    char *data = malloc(length + 1);
    ck_assert_ptr_nonnull(data);
    ck_assert_uint_eq(fread(data, 1, length, file), length);
    fclose(file);
    data[length] = '\0';
    if (size) {
        *size = length;
    }
    return data;
}

void write_whole_file(const char *path, const void *data, size_t size)
{
    FILE *file = fopen(path, "wb");
    ck_assert_msg(file, "cannot create %s", path);
    ck_assert_uint_eq(fwrite(data, 1, size, file), size);
    ck_assert_int_eq(fclose(file), 0);
}

static char root[PATH_MAX];
static char build[PATH_MAX];

/* Before a test can leave the project's root. */
__attribute__((constructor)) static void find_folders(void)
{
    if (!realpath(".", root) || !realpath(BUILD_DIR, build)) {
        perror(BUILD_DIR);
    }
}

static void become_shell(const char *command)
{
    setenv("ROOT", root, 1);
    setenv("BUILD", build, 1);
    setenv("COMMAND", command, 1);
    if (chdir(scratch(".")) == 0) {
        execlp("bash", "bash", "-c",
               "PATH=$BUILD:$PATH; exec </dev/null >.stdout 2>.stderr; eval \"$COMMAND\"", NULL);
    }
    _exit(127);
}

static shell_result run_command(bool must_succeed, const char *format, va_list args)
{
    static char *out;
    static char *err;
    char *command = NULL;
    ck_assert_int_ge(vasprintf(&command, format, args), 0);
    const pid_t child = fork();
    ck_assert_int_ge(child, 0);
    if (child == 0) {
        become_shell(command);
    }
    int wait_status = 0;
    ck_assert_int_eq(waitpid(child, &wait_status, 0), child);
    const int status =
        WIFEXITED(wait_status) ? WEXITSTATUS(wait_status) : 128 + WTERMSIG(wait_status);
    free(out);
    free(err);
    out = read_whole_file(scratch(".stdout"), NULL);
    err = read_whole_file(scratch(".stderr"), NULL);
    ck_assert_msg(!must_succeed || status == 0, "status %d from: %.600s\n%.2000s", status, command,
                  err);
    free(command);
    return (shell_result){.status = status, .out = out, .err = err};
}

shell_result shell(const char *format, ...)
{
    va_list args;
    va_start(args, format);
    const shell_result result = run_command(false, format, args);
    va_end(args);
    return result;
}

shell_result shell_ok(const char *format, ...)
{
    va_list args;
    va_start(args, format);
    const shell_result result = run_command(true, format, args);
    va_end(args);
    return result;
}

void assert_contains_at(const char *file, int line, const char *text, const char *part)
{
    ck_assert_msg(strstr(text, part), "%s:%d: no \"%s\" in:\n%.2500s", file, line, part, text);
}
