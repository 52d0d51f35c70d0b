#include "emu/tvpemu.h"
#include "tools/cli/command.h"
#include "tools/cli/manual.h"

enum { MAX_GROUPS = 128 };

/* Commands share groups of options. Each group is printed under the first that has it. */
typedef struct {
    FILE *out;
    const command *which;
    size_t count;
    const option_row *printed[MAX_GROUPS];
    const char *printed_under[MAX_GROUPS];
    bool referring; /* the last heading pointed to another command */
} page;

/* Starts with \&, so that a leading full stop or quote is not taken for a request. */
static void print_text(FILE *out, const char *text)
{
    fputs("\\&", out);
    for (; *text; text++) {
        const char *escape = *text == '\\'              ? "\\e"
                             : *text == '-'             ? "\\-"
                             : *text == '\''            ? "\\(aq"
                             : *text == '|'             ? "|\\:"
                             : *text == '\n' && text[1] ? "\n.PP\n\\&"
                             : *text == '\n'            ? ""
                                                        : (const char[]){*text, '\0'};
        fputs(escape, out);
    }
}

static void print_line(FILE *out, const char *before, const char *text, const char *after)
{
    fputs(before, out);
    print_text(out, text);
    fprintf(out, "%s\n", after);
}

static void print_row(FILE *out, const option_row *row)
{
    fputs(".TP\n\\fB", out);
    if (row->letter) {
        fprintf(out, "\\-%c\\fR, \\fB", row->letter);
    }
    fputs("\\-\\-", out);
    print_text(out, row->name);
    print_line(out, row->value ? " \\fI" : "", row->value ? row->value : "", "\\fR");
    print_line(out, "", row->help, "");
}

static void print_group(void *user, const option_include *part)
{
    page *self = user;
    const option_group *group = part->group;
    const char *earlier = NULL;
    for (size_t i = 0; i < self->count; i++) {
        /* The board's rows are copies, which share their texts with the originals. */
        const bool same = group->rows && self->printed[i]->help == group->rows->help;
        earlier = same ? self->printed_under[i] : earlier;
    }
    if (!group->rows || (earlier && !group->title && self->referring)) {
        return;
    }
    self->referring = earlier && group->title;
    if (self->referring) {
        print_line(self->out, ".PP\n", group->title, ": as for");
        fprintf(self->out, ".BR %s .\n", earlier);
        return;
    }
    if (group->title) {
        print_line(self->out, ".PP\n", group->title, ":");
    }
    for (const option_row *row = group->rows; row->name; row++) {
        print_row(self->out, row);
    }
    if (!earlier && self->count < MAX_GROUPS) {
        self->printed[self->count] = group->rows;
        self->printed_under[self->count++] = self->which->name;
    }
}

static void print_command(page *self)
{
    const command *which = self->which;
    fprintf(self->out, ".SS\ntvpemu %s", which->name);
    print_line(self->out, " ", which->usage, "");
    print_line(self->out, "", which->description, "");
    self->referring = false;
    options_visit(which->options, print_group, self);
    fputs(".PP\nExamples:\n", self->out);
    for (const command_example *example = which->examples; example->line; example++) {
        print_line(self->out, ".TP\n", example->what, ":");
        print_line(self->out, "\\fB", example->line, "\\fR");
    }
}

void print_man_page(FILE *out)
{
    fputs(".TH TVPEMU 1 \"\" \"tvpemu " TVPEMU_VERSION "\" \"User Commands\"\n.nh\n.ad l\n"
          ".SH NAME\ntvpemu \\- emulate the TVP5150 family of video decoders\n"
          ".SH SYNOPSIS\n.B tvpemu\n.I COMMAND\n.RI [ options ]\n"
          ".SH DESCRIPTION\nAnalog video and I2C go in, and BT.656 comes out.\n",
          out);
    for (unsigned i = 0; command_at(i); i++) {
        fprintf(out, ".TP\n.B %s\n", command_at(i)->name);
        print_line(out, "", command_at(i)->summary, "");
    }
    fputs(".SH COMMANDS\n", out);
    page self = {.out = out};
    for (unsigned i = 0; (self.which = command_at(i)); i++) {
        print_command(&self);
    }
    fputs(".SH EXIT STATUS\n.TP\n0\nDone.\n.TP\n1\nA check failed.\n"
          ".TP\n2\nBad usage, or unreadable input.\n"
          ".SH SEE ALSO\nThe whole manual is installed in\n.IR share/doc/tvpemu .\n",
          out);
}
