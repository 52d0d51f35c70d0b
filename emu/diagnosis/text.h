/* Builds a sentence in a buffer. What does not fit is left out. */
#ifndef EMU_DIAGNOSIS_TEXT_H
#define EMU_DIAGNOSIS_TEXT_H

#include <stddef.h>

typedef struct {
    char *buffer; /* holds a string */
    size_t size;
} emu_text;

#define EMU_TEXT(array) ((emu_text){(array), sizeof(array)})

void emu_say(emu_text text, const char *words);
void emu_say_part(emu_text text, const char *words, size_t length);
void emu_say_number(emu_text text, unsigned number);
/* As in "0Bh". */
void emu_say_byte(emu_text text, unsigned byte);

#endif
