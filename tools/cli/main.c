/* Finds the command, parses its options and runs it. */
#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

#include "emu/tvpemu.h"
#include "tools/cli/command.h"
#include "util/suggest.h"

static const command *find_command(const char *name, error *err)
{
    suggestion nearest = {0};
    for (unsigned i = 0; command_at(i); i++) {
        if (!strcmp(name, command_at(i)->name)) {
            return command_at(i);
        }
    }
    for (unsigned i = 0; command_at(i); i++) {
        suggest_consider(&nearest, name, command_at(i)->name);
    }
    if (nearest.name) {
        error_set(err, "unknown command '%s'; did you mean %s?", name, nearest.name);
    } else {
        error_set(err, "unknown command '%s'; 'tvpemu --help' lists the commands", name);
    }
    return NULL;
}

static bool check_operands(const command *which, arguments *args, error *err)
{
    for (int i = 0; !which->takes_rest && i < args->rest_count; i++) {
        if (!option_append(&args->operands, args->rest[i], err)) {
            return false;
        }
    }
    if (args->operands.count < which->min_operands) {
        return FAIL(err, "too few operands; usage: tvpemu %s %s", which->name, which->usage);
    }
    if (args->operands.count > which->max_operands) {
        return FAIL(err, "unexpected operand '%s'; usage: tvpemu %s %s",
                    args->operands.items[which->max_operands], which->name, which->usage);
    }
    return true;
}

static bool lacks_separator(const command *which, const arguments *args, int count, char **words)
{
    for (int i = 0; i < count; i++) {
        if (!strcmp(words[i], "--")) {
            return false;
        }
    }
    return which->takes_rest && args->operands.count > 0;
}

static int parse_and_run(const command *which, int count, char **words)
{
    error err;
    arguments args = {0};
    void *settings = calloc(1, which->settings_size + 1);
    const bool parsed = settings
                            ? options_parse(which->options, settings, count, words, &args, &err)
                            : FAIL(&err, "out of memory");
    int status = STATUS_DONE;
    if (parsed && args.help) {
        help_command(stdout, which);
    } else if (parsed && check_operands(which, &args, &err)) {
        status = which->run(settings, &args);
    } else {
        if (lacks_separator(which, &args, count, words)) {
            error_prefix(&err, "the command goes after --");
        }
        status = (int)error_report(&err);
    }
    free(settings);
    return status;
}

static int dispatch(int count, char **words)
{
    if (count == 0) {
        help_overview(stderr);
        return STATUS_BAD_INPUT;
    }
    if (!strcmp(words[0], "--version") || !strcmp(words[0], "-V")) {
        puts("tvpemu " TVPEMU_VERSION);
        return STATUS_DONE;
    }
    const bool help =
        !strcmp(words[0], "help") || !strcmp(words[0], "--help") || !strcmp(words[0], "-h");
    if (help && count == 1) {
        help_overview(stdout);
        return STATUS_DONE;
    }
    error err;
    const command *which = find_command(words[help], &err);
    if (!which) {
        return (int)error_report(&err);
    }
    if (help) {
        help_command(stdout, which);
        return STATUS_DONE;
    }
    return parse_and_run(which, count - 1, words + 1);
}

int main(int argc, char **argv)
{
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    const int status = dispatch(argc - 1, argv + 1);
    /* Once in error, try a write, so that errno tells a reader that left from a full disk. */
    if (ferror(stdout)) {
        putchar('\n');
    }
    if (fflush(stdout) && errno != EPIPE) {
        error err;
        error_set(&err, "standard output: cannot write: %s", strerror(errno));
        return (int)error_report(&err);
    }
    return status;
}
