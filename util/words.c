#include "util/words.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "util/utf8.h"

static bool is_space(char c)
{
    return isspace((unsigned char)c);
}

static char take_escape(char **from)
{
    const char *at = *from;
    if (at[1] == 'x' && isxdigit((unsigned char)at[2]) && isxdigit((unsigned char)at[3])) {
        *from += 4;
        return (char)strtoul((const char[]){at[2], at[3], '\0'}, NULL, 16);
    }
    const bool escaped = at[1] == '"' || at[1] == '\\';
    *from += 1 + escaped;
    return at[escaped];
}

/* Copies the word at *cursor onto itself without its quotes, and steps past it. */
static bool cut_word(char **cursor, error *err)
{
    char *from = *cursor;
    char *to = from;
    char quote = '\0';
    for (bool may_quote = true; *from && (quote || !is_space(*from));) {
        const char c = *from;
        if (quote ? c == quote : may_quote && (c == '"' || c == '\'')) {
            quote = (char)(quote ? '\0' : c);
            from++;
        } else if (quote == '"' && c == '\\') {
            *to++ = take_escape(&from);
        } else {
            *to++ = *from++;
        }
        may_quote = c == '=';
    }
    *cursor = from + (*from != '\0');
    *to = '\0';
    return !quote || FAIL(err, "a quotation has no closing %c", quote);
}

bool words_split(char *line, word_list *words, error *err)
{
    for (words->count = 0;;) {
        while (is_space(*line)) {
            line++;
        }
        if (!*line || *line == '#') {
            return true;
        }
        if (words->count == WORDS_MAX) {
            return FAIL(err, "more than the limit of %d words on a line", WORDS_MAX);
        }
        words->items[words->count++] = line;
        if (!cut_word(&line, err)) {
            return false;
        }
    }
}

char *words_split_copy(const char *line, word_list *words, error *err)
{
    char *copy = strdup(line);
    if (copy ? words_split(copy, words, err) : FAIL(err, "out of memory")) {
        return copy;
    }
    free(copy);
    return NULL;
}

/* The length of the first character if it can be written as it is, else 0. Escaped are controls,
 * and the blocks of punctuation, spaces and marks in which text.h changes some characters. */
static size_t plain_length(const char *text)
{
    uint32_t c = 0;
    const size_t length = utf8_decode(text, &c);
    const bool changed = (c >= 0x7f && c <= 0xad) || (c >= 0x2000 && c <= 0x3000) || c >= 0xfe00;
    return c < ' ' || changed ? 0 : length;
}

void words_print(FILE *out, const char *word)
{
    bool bare = *word && !strpbrk(word, " #\"'");
    for (const char *at = word; bare && *at; at += plain_length(at)) {
        bare = plain_length(at) != 0;
    }
    if (bare) {
        fputs(word, out);
        return;
    }
    fputc('"', out);
    while (*word) {
        const size_t length = plain_length(word);
        if (length) {
            fprintf(out, "%s%.*s", strchr("\"\\", *word) ? "\\" : "", (int)length, word);
        } else {
            fprintf(out, "\\x%02x", (unsigned char)*word);
        }
        word += length ? length : 1;
    }
    fputc('"', out);
}
