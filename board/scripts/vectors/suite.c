#include "board/scripts/vectors/suite.h"

#include <errno.h>
#include <fts.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#include "util/interrupt.h"
#include "util/utf8.h"
#include "util/wall_time.h"

enum { MAX_JOBS = 256 };

static bool add_file(suite *self, const char *path, error *err)
{
    suite_entry *entries = reallocarray(self->entries, self->count + 1, sizeof *entries);
    char *copy = entries ? strdup(path) : NULL;
    self->entries = entries ? entries : self->entries;
    if (!copy) {
        return FAIL(err, "out of memory");
    }
    entries[self->count++] = (suite_entry){.path = copy};
    return true;
}

static int by_name(const FTSENT **a, const FTSENT **b)
{
    return strcmp((*a)->fts_name, (*b)->fts_name);
}

bool suite_add(suite *self, const char *path, error *err)
{
    FTS *walk = fts_open((char *const[]){(char *)path, NULL}, FTS_LOGICAL | FTS_NOCHDIR, by_name);
    if (!walk) {
        return FAIL(err, "%s: %s", path, strerror(errno));
    }
    const size_t before = self->count;
    bool ok = true;
    for (FTSENT *entry; ok && (entry = fts_read(walk));) {
        const bool named = entry->fts_level == FTS_ROOTLEVEL;
        const bool hidden = !named && entry->fts_name[0] == '.';
        if (hidden) {
            fts_set(walk, entry, FTS_SKIP);
        } else if (entry->fts_info == FTS_NS || entry->fts_info == FTS_DNR ||
                   entry->fts_info == FTS_ERR) {
            ok = FAIL(err, "%s: %s", entry->fts_path, strerror(entry->fts_errno));
        } else if (entry->fts_info != FTS_D && entry->fts_info != FTS_DP &&
                   entry->fts_info != FTS_DC &&
                   (named || text_ends_with(entry->fts_name, VECTOR_EXTENSION))) {
            ok = add_file(self, entry->fts_path, err);
        }
    }
    fts_close(walk);
    return ok && (self->count > before ||
                  FAIL(err, "%s: holds no " VECTOR_EXTENSION " files; --new makes one", path));
}

void suite_keep_shard(suite *self, size_t shard, size_t count)
{
    size_t kept = 0;
    for (size_t i = 0; i < self->count; i++) {
        if (i % count == shard - 1) {
            self->entries[kept++] = self->entries[i];
        } else {
            free(self->entries[i].path);
        }
    }
    self->count = kept;
}

void suite_free(suite *self)
{
    for (size_t i = 0; i < self->count; i++) {
        free(self->entries[i].path);
    }
    free(self->entries);
}

void suite_print_outcome(FILE *out, const char *path, const vector_outcome *outcome)
{
    static const char *const verdicts[] = {
        [VECTOR_SKIPPED] = "skipped", [VECTOR_PASSED] = "ok",        [VECTOR_UPDATED] = "updated",
        [VECTOR_FAILED] = "FAILED",   [VECTOR_UNREADABLE] = "ERROR",
    };
    const char *why = outcome->why.text;
    if (!strncmp(why, path, strlen(path))) {
        fprintf(out, "%-8s %s\n", verdicts[outcome->verdict], why);
    } else {
        fprintf(out, "%-8s %s%s%s\n", verdicts[outcome->verdict], path, *why ? ": " : "", why);
    }
    fflush(out);
}

typedef struct {
    suite *vectors;
    const vector_options *options;
    FILE *out;
    pthread_mutex_t lock;
    size_t next_to_run;
    size_t next_to_print;
} queue;

static void *work(void *user)
{
    queue *self = user;
    suite_entry *entries = self->vectors->entries;
    pthread_mutex_lock(&self->lock);
    while (self->next_to_run < self->vectors->count && !interrupt_requested()) {
        suite_entry *entry = &entries[self->next_to_run++];
        pthread_mutex_unlock(&self->lock);
        const double start_s = wall_time_s();
        entry->outcome = vector_verify(entry->path, self->options);
        entry->outcome.seconds = wall_time_s() - start_s;
        pthread_mutex_lock(&self->lock);
        entry->done = true;
        for (; self->next_to_print < self->next_to_run && entries[self->next_to_print].done;
             self->next_to_print++) {
            entry = &entries[self->next_to_print];
            suite_print_outcome(self->out, entry->path, &entry->outcome);
        }
    }
    pthread_mutex_unlock(&self->lock);
    return NULL;
}

void suite_run(suite *self, const vector_options *options, size_t jobs, FILE *out)
{
    queue work_queue = {self, options, out, PTHREAD_MUTEX_INITIALIZER, 0, 0};
    pthread_t threads[MAX_JOBS];
    size_t started = 0;
    while (started + 1 < jobs && started + 1 < self->count && started < MAX_JOBS &&
           !pthread_create(&threads[started], NULL, work, &work_queue)) {
        started++;
    }
    work(&work_queue);
    while (started) {
        pthread_join(threads[--started], NULL);
    }
}

size_t suite_count(const suite *self, vector_verdict verdict)
{
    size_t count = 0;
    for (size_t i = 0; i < self->count; i++) {
        count += self->entries[i].outcome.verdict == verdict;
    }
    return count;
}

/* XML 1.0 has no way to write most control characters, or a stray byte. */
static void print_attribute(FILE *out, const char *name, const char *text)
{
    fprintf(out, " %s=\"", name);
    while (*text) {
        uint32_t c = 0;
        const size_t length = utf8_decode(text, &c);
        if (c && c < 0x80 && strchr("<>&\"\t\n\r", (int)c)) {
            fprintf(out, "&#%u;", (unsigned)c);
        } else if (c < ' ' || c == 0xfffe || c == 0xffff) {
            fputs("&#xfffd;", out);
        } else {
            fwrite(text, 1, length, out);
        }
        text += length ? length : 1;
    }
    fputc('"', out);
}

void suite_print_junit(FILE *out, const suite *self)
{
    static const char *const elements[] = {
        [VECTOR_SKIPPED] = "skipped", [VECTOR_FAILED] = "failure", [VECTOR_UNREADABLE] = "error"};
    fprintf(out,
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n"
            "<testsuite name=\"tvpemu verify\" tests=\"%zu\" failures=\"%zu\" errors=\"%zu\" "
            "skipped=\"%zu\">\n",
            self->count, suite_count(self, VECTOR_FAILED), suite_count(self, VECTOR_UNREADABLE),
            suite_count(self, VECTOR_SKIPPED));
    for (size_t i = 0; i < self->count; i++) {
        const vector_outcome *outcome = &self->entries[i].outcome;
        fprintf(out, "  <testcase classname=\"vectors\" time=\"%.3f\"", outcome->seconds);
        print_attribute(out, "name", self->entries[i].path);
        if (elements[outcome->verdict]) {
            fprintf(out, "><%s", elements[outcome->verdict]);
            print_attribute(out, "message", outcome->why.text);
            fputs("/></testcase>\n", out);
        } else {
            fputs("/>\n", out);
        }
    }
    fputs("</testsuite>\n</testsuites>\n", out);
}
