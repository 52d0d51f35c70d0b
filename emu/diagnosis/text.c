#include "emu/diagnosis/text.h"

#include <string.h>

void emu_say_part(emu_text text, const char *words, size_t length)
{
    const size_t used = strlen(text.buffer);
    const size_t room = text.size - 1 - used;
    const size_t taken = length < room ? length : room;
    memcpy(text.buffer + used, words, taken);
    text.buffer[used + taken] = '\0';
}

void emu_say(emu_text text, const char *words)
{
    emu_say_part(text, words, strlen(words));
}

void emu_say_number(emu_text text, unsigned number)
{
    char digits[16];
    size_t first = sizeof digits;
    do {
        digits[--first] = (char)('0' + number % 10);
        number /= 10;
    } while (number);
    emu_say_part(text, digits + first, sizeof digits - first);
}

void emu_say_byte(emu_text text, unsigned byte)
{
    static const char digits[] = "0123456789ABCDEF";
    emu_say(text, (const char[]){digits[byte >> 4 & 15], digits[byte & 15], 'h', '\0'});
}
