#include "board/capture/bt656/packet_size.h"

enum { DID = 3, SDID, DATA_COUNT };

static bool is_flag(const uint8_t *bytes)
{
    return bytes[0] == 0x00 && bytes[1] == 0xff && bytes[2] == 0xff;
}

static bool is_wide(const uint16_t *words)
{
    return words && words[1] > UINT8_MAX;
}

static uint32_t bt1364_length(unsigned word, bool wide)
{
    /* A byte that opens with a parity bit and its inverse is the top of a 10-bit word. */
    const bool cut_down = !wide && (word >> 7 ^ word >> 6) & 1;
    return PACKET_HEADER_CLOCKS + ((cut_down ? word << 2 : word) & 0xffU) + 1;
}

bool packet_sums_as_bt1364(const uint16_t *words, uint32_t count)
{
    if (count < PACKET_HEADER_CLOCKS || !is_wide(words) ||
        bt1364_length(words[DATA_COUNT], true) > count) {
        return false;
    }
    const uint32_t last = bt1364_length(words[DATA_COUNT], true) - 1;
    unsigned sum = 0;
    for (uint32_t at = DID; at < last; at++) {
        sum += words[at];
    }
    return words[last] == ((sum & 0x1ffU) | (~sum & 0x100U) << 1);
}

uint32_t packet_length(const uint8_t *bytes, const uint16_t *words, uint32_t count)
{
    if (!is_flag(bytes)) {
        return 0;
    }
    const uint32_t standard =
        bt1364_length(is_wide(words) ? words[DATA_COUNT] : bytes[DATA_COUNT], is_wide(words));
    const bool uses_low_bits = is_wide(words) && (words[DID] | words[SDID] | words[DATA_COUNT]) & 3;
    /* Some registered data IDs look just like TI's, whose packets are one word longer. */
    const bool next_follows =
        standard + 3 <= count && is_flag(bytes + standard) && packet_sums_as_bt1364(words, count);
    const bool is_ti = (bytes[DID] & 0x39) == 0x11 && !uses_low_bits && !next_follows;
    return is_ti ? 4 * ((bytes[DATA_COUNT] & 0x3fU) + 2) : standard;
}
