/* Opening an instance's board, and choosing where it prints. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "hdl/host/instance.h"

static void log_line(void *user, tvpemu_message kind, const char *text)
{
    const hdl_instance *self = user;
    printf("%s: %s%s\n", self->name, kind == TVPEMU_MESSAGE_ERROR ? "error: " : "", text);
}

/* The summary comes too late for someone who is looking at waveforms. */
static void warn_of_finding(void *user, const tvpemu_finding *finding)
{
    const hdl_instance *self = user;
    char address[sizeof " (FFh)"] = "";
    if (finding->address >= 0) {
        snprintf(address, sizeof address, " (%02Xh)", (uint8_t)finding->address);
    }
    char text[TVPEMU_MESSAGE_BYTES];
    snprintf(text, sizeof text, "at %.6f s, %s%s: %s", (double)finding->time_ns * 1e-9,
             finding->name, address, finding->problem);
    tvpemu_board_warn(self->board, text);
}

static void name_instance(void *user, tvpemu_board *board)
{
    const hdl_instance *self = user;
    if (hdl_newest()->older) {
        tvpemu_board_summarise(board, "Instance", self->name);
    }
}

static void check_package(const hdl_instance *self)
{
    const tvpemu_model_info *info = tvpemu_describe(tvpemu_board_model(self->board));
    if (self->package_bits && self->package_bits != info->bus_bits) {
        char text[TVPEMU_MESSAGE_BYTES];
        snprintf(text, sizeof text,
                 "%s has a bus of %d bits, and the %s one of %d; use the module with that chip's "
                 "pins",
                 self->name, self->package_bits, info->title, info->bus_bits);
        tvpemu_board_fail(self->board, text);
    }
}

static void check_own_files(const hdl_instance *self, const hdl_instance *other)
{
    static const char *const options[] = {"output", "record", "report", "trace-file"};
    for (size_t i = 0; i < sizeof options / sizeof options[0]; i++) {
        const char *ours = tvpemu_board_setting(self->board, options[i]);
        const char *theirs = tvpemu_board_setting(other->board, options[i]);
        if (ours && theirs && !strcmp(ours, theirs)) {
            char text[TVPEMU_MESSAGE_BYTES];
            snprintf(text, sizeof text,
                     "%s and %s would both write %s; give each its own OPTIONS, or set "
                     "USE_ENVIRONMENT to 0 on all but one",
                     other->name, self->name, ours);
            tvpemu_board_fail(self->board, text);
            tvpemu_board_fail(other->board, NULL);
        }
    }
}

/* With no options there are no files to keep whole, and the lines join the simulator's log. With
 * some, the board behaves as the command does, and standard output is free for `-o -`. */
static tvpemu_board *open_board(hdl_instance *self, const char *model, const char *text,
                                uint32_t flags)
{
    const bool has_options =
        text[0] || (!(flags & TVPEMU_BOARD_NO_ENVIRONMENT) && getenv("TVPEMU_OPTIONS"));
    const tvpemu_board_options options = {
        .size = sizeof options,
        .flags = flags | (has_options ? TVPEMU_BOARD_PRINT | TVPEMU_BOARD_CATCH_SIGNALS : 0),
        .settings = (const tvpemu_setting[]){{"chip", model}, {0}},
        .text = text,
        .message = has_options ? NULL : log_line,
        .user = self,
    };
    return tvpemu_board_open(&options, NULL, 0);
}

hdl_instance *tvpemu_hdl_open(const char *name, const char *model, const char *options, int i2csel,
                              int use_environment, int package_bits)
{
    hdl_instance *self = calloc(1, sizeof *self + strlen(name) + 1);
    if (!self) {
        perror(name);
        exit(TVPEMU_BAD_INPUT);
    }
    memcpy(self->name, name, strlen(name) + 1);
    self->package_bits = package_bits;
    self->status = TVPEMU_BAD_INPUT;
    self->board = open_board(self, model, options,
                             TVPEMU_BOARD_COLD | (i2csel ? TVPEMU_BOARD_I2CSEL : 0) |
                                 (use_environment ? 0 : TVPEMU_BOARD_NO_ENVIRONMENT));
    hdl_enrol(self);
    if (!self->board) {
        return self;
    }
    self->chip = tvpemu_board_chip(self->board);
    self->time_ns = tvpemu_time_ns(self->chip);
    const tvpemu_watcher watcher = {
        .size = sizeof watcher, .user = self, .finding = warn_of_finding, .finish = name_instance};
    tvpemu_board_watch(self->board, &watcher);
    check_package(self);
    for (const hdl_instance *other = self->older; other; other = other->older) {
        check_own_files(self, other);
    }
    return self;
}
