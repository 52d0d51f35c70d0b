#include "tools/bridge/linux/returned.h"

#include "tools/bridge/linux/folders.h"

/* The guest's memory holds less than this. */
enum { MAX_FILES = 10000, MAX_BYTES = 1 << 30 };

static void lose(returned_files *self, error *err)
{
    outfile_discard(self->file);
    self->file = NULL;
    error_prefix(err, "a file from the guest is lost");
    tvpemu_board_complain(self->board, err->text);
}

void returned_finish(returned_files *self, bool whole)
{
    error err;
    outfile *file = self->file;
    self->file = NULL;
    if (!whole) {
        outfile_discard(file);
    } else if (!outfile_commit(file, &err)) {
        lose(self, &err);
    }
}

static outfile *open_file(const returned_files *self, const char *path, error *err)
{
    if (tvpemu_board_holds_file(self->board, path)) {
        error_set(err,
                  "%s is a signal or an output of this run; give the guest's file another name, "
                  "or use --return-to",
                  path);
        return NULL;
    }
    return file_set_open(self->spared, path, err);
}

void returned_begin(returned_files *self, const char *name)
{
    error err;
    char path[PATH_MAX];
    returned_finish(self, true);
    if (++self->count > MAX_FILES + 1) {
        return;
    }
    if (self->count > MAX_FILES) {
        error_set(&err, "so are the rest, since the limit is %d files; pack them with tar",
                  MAX_FILES);
    } else if (folders_make_for(self->folder, name, path, &err)) {
        self->file = open_file(self, path, &err);
    }
    if (!self->file) {
        lose(self, &err);
    }
}

void returned_add(returned_files *self, const void *bytes, size_t count)
{
    if (!self->file) {
        return;
    }
    self->bytes += count;
    if (self->bytes > MAX_BYTES) {
        error err;
        error_set(&err, "%s: the files are over the limit of 1 GiB", outfile_path(self->file));
        lose(self, &err);
        return;
    }
    fwrite(bytes, 1, count, outfile_stream(self->file));
}
