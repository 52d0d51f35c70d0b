/* What the targets share. */
#ifndef FUZZ_SUPPORT_H
#define FUZZ_SUPPORT_H

#include <stdio.h>

#include "board/session/session.h"
#include "fuzz/target.h"
#include "util/text.h"

enum { FUZZ_NS_PER_MS = 1000000 };

_Noreturn void fuzz_broken(const char *file, int line, const char *promise);
#define REQUIRE(promise) ((promise) ? (void)0 : fuzz_broken(__FILE__, __LINE__, #promise))

/* Returns `ok`. A refusal must say why, so start `err` empty. */
static inline bool fuzz_explained(bool ok, const error *err)
{
    if (!ok) {
        REQUIRE(err->text[0] != '\0');
        error_report(err);
    }
    return ok;
}

/* These take from the front of the input, and give zeros once it is used up. */
uint8_t fuzz_take_byte(fuzz_bytes *input);
uint16_t fuzz_take_word(fuzz_bytes *input);
void fuzz_take_bytes(fuzz_bytes *input, uint8_t *bytes, size_t count);
/* Without its newline, and cut to fit. */
void fuzz_take_line(fuzz_bytes *input, char *line, size_t capacity);

/* Lets a short input stand for a long file: "@rep" and a byte N repeat what follows N times, as far
 * as the next "@rep". The result lasts until the next call. */
fuzz_bytes fuzz_expand(fuzz_bytes input);

text_reader *fuzz_open_text(fuzz_bytes text);
/* Takes whatever the program prints. */
FILE *fuzz_sink(void);

/* Reads about this much from every wire, and closes the source. */
void fuzz_drain(source *signal, uint64_t duration_ns);
/* Opens `contents` as the file that `command` names, with the options there, and reads it. */
bool fuzz_read_input(char *command, fuzz_bytes contents);

/* A quiet session, not yet started, that stops after `limit_ms` of its time. */
session *fuzz_session(const session_options *options, unsigned limit_ms);

#endif
