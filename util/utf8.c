#include "util/utf8.h"

#include <stdlib.h>
#include <string.h>

#define REPLACEMENT "\xef\xbf\xbd"

size_t utf8_length(uint8_t lead)
{
    return lead < 0x80   ? 1
           : lead < 0xc0 ? 0
           : lead < 0xe0 ? 2
           : lead < 0xf0 ? 3
           : lead < 0xf8 ? 4
                         : 0;
}

size_t utf8_decode(const char *text, uint32_t *code_point)
{
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const uint8_t *bytes = (const uint8_t *)text;
    const size_t length = utf8_length(bytes[0]);
    if (length == 1) {
        *code_point = bytes[0];
    }
    if (length < 2) {
        return length;
    }
    uint32_t value = bytes[0] & (0x7fU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xc0) != 0x80) {
            return 0;
        }
        value = value << 6 | (bytes[i] & 0x3fU);
    }
    if (value < least[length] || value > 0x10ffff || (value >= 0xd800 && value <= 0xdfff)) {
        return 0;
    }
    *code_point = value;
    return length;
}

char *utf8_repaired(const char *text)
{
    char *copy = malloc(strlen(text) * strlen(REPLACEMENT) + 1);
    if (!copy) {
        return NULL;
    }
    char *to = copy;
    while (*text) {
        uint32_t code_point = 0;
        const size_t length = utf8_decode(text, &code_point);
        to = length ? mempcpy(to, text, length) : stpcpy(to, REPLACEMENT);
        text += length ? length : 1;
    }
    *to = '\0';
    return copy;
}
