#include "board/signals/files/formats/sidecars.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

/* Endings of the samples, and of what may lie beside them. Each list ends with NULL. */
static const struct {
    const char *samples[7];
    const char *sidecars[24];
} FAMILIES[] = {
    {{".tbc", "_chroma.tbc", ".tbcy", ".tbcc"},
     {".tbc.json", ".tbc.db", ".tbc.db-wal", ".tbc.db-shm", ".tbc.db-journal", "_chroma.tbc",
      "_chroma.tbc.json", "_chroma.tbc.db", ".tbc", ".tbcy", ".tbcc", ".pcm", ".efm"}},
    {{".cvbs", ".cvbsy", ".cvbsc", ".composite", ".y", ".c"},
     {".meta", ".meta-wal", ".meta-shm", ".meta-journal", ".cvbsy", ".cvbsc", ".dropouts.meta",
      ".efm", ".efm.meta", "_audio_0.wav", "_audio_1.wav", "_audio_2.wav", "_audio_3.wav",
      "_audio_4.wav", "_audio_5.wav", "_audio_6.wav", "_audio_7.wav"}},
    {{".y"}, {".c"}},
    {{".sigmf-data", ".sigmf-meta"}, {".sigmf-data", ".sigmf-meta", ".sigmf-collection"}},
};

static const struct {
    const char *luma, *chroma;
    const char *needs; /* a sidecar without which such common endings mean nothing */
} PAIRS[] = {
    {".tbc", "_chroma.tbc", NULL},
    {".tbcy", ".tbcc", NULL},
    {".cvbsy", ".cvbsc", NULL},
    {".y", ".c", ".meta"},
};

bool find_sibling(const char *path, const char *ending, const char *new_ending,
                  char sibling[PATH_MAX])
{
    if (!text_ends_with(path, ending)) {
        sibling[0] = '\0';
        return false;
    }
    const size_t stem = strlen(path) - strlen(ending);
    snprintf(sibling, PATH_MAX, "%.*s%s", (int)stem, path, new_ending);
    if (access(sibling, F_OK) == 0) {
        return true;
    }
    char upper[PATH_MAX];
    for (size_t i = 0; i <= strlen(sibling); i++) {
        upper[i] = (char)(i < stem ? sibling[i] : toupper((unsigned char)sibling[i]));
    }
    return access(upper, F_OK) == 0 && memcpy(sibling, upper, strlen(upper) + 1);
}

bool protect_sidecars(const recording *self, error *err)
{
    for (size_t i = 0; i < sizeof FAMILIES / sizeof *FAMILIES; i++) {
        for (const char *const *own = FAMILIES[i].samples; *own; own++) {
            for (const char *const *other = FAMILIES[i].sidecars; *other; other++) {
                char path[PATH_MAX];
                if (find_sibling(self->path, *own, *other, path) &&
                    !file_set_protect(self->files, path, err)) {
                    return false;
                }
            }
        }
    }
    return true;
}

/* ld-decode's tools give a C file a sidecar of its own when it is meant to be read alone. */
static bool has_own_sidecar(const char *path)
{
    char sidecar[PATH_MAX];
    return find_sibling(path, "", ".db", sidecar) || find_sibling(path, "", ".json", sidecar);
}

bool find_chroma_file(recording *self, bool is_first_wire, error *err)
{
    for (size_t i = 0; is_first_wire && i < sizeof PAIRS / sizeof *PAIRS; i++) {
        char other[PATH_MAX];
        if (PAIRS[i].needs && !find_sibling(self->path, PAIRS[i].luma, PAIRS[i].needs, other)) {
            continue;
        }
        if (find_sibling(self->path, PAIRS[i].chroma, PAIRS[i].luma, other) &&
            !has_own_sidecar(self->path)) {
            return FAIL(err, "%s: this is the C wire of a pair; name %s, and both are read",
                        self->path, other);
        }
        if (find_sibling(self->path, PAIRS[i].luma, PAIRS[i].chroma, other)) {
            memcpy(self->chroma_path, other, sizeof other);
        }
    }
    return true;
}
