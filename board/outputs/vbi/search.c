#include "board/outputs/vbi/search.h"

enum { CANDIDATES = 6, ROUNDS = 2 };

/* A quarter of the way to white, for about half a microsecond in all. */
enum { SIGNAL_LEVEL = 70, SIGNAL_PIXELS = 8 };

static const struct {
    uint16_t frame_lines;
    uint8_t first, last;
    uint8_t count;
    data_service services[CANDIDATES];
} usual[] = {
    {625,
     5,
     22,
     6,
     {SERVICE_TELETEXT_B_625, SERVICE_VPS, SERVICE_VITC_625, SERVICE_CAPTION_625,
      SERVICE_TELETEXT_A, SERVICE_TELETEXT_C_625}},
    {625, 23, 23, 1, {SERVICE_WSS}},
    {525,
     10,
     19,
     6,
     {SERVICE_VITC_525, SERVICE_NABTS, SERVICE_TELETEXT_B_525, SERVICE_TELETEXT_D,
      SERVICE_GEMSTAR_2X, SERVICE_GEMSTAR_1X}},
    {525,
     20,
     20,
     6,
     {SERVICE_CGMS, SERVICE_VITC_525, SERVICE_NABTS, SERVICE_TELETEXT_B_525, SERVICE_TELETEXT_D,
      SERVICE_GEMSTAR_2X}},
    {525,
     21,
     21,
     4,
     {SERVICE_CAPTION_525, SERVICE_NABTS, SERVICE_TELETEXT_B_525, SERVICE_TELETEXT_D}},
};

/* After the last round a line is back with its usual service. */
static data_service candidate(unsigned frame_lines, unsigned line, unsigned tries)
{
    for (size_t i = 0; i < sizeof usual / sizeof usual[0]; i++) {
        if (usual[i].frame_lines == frame_lines && line >= usual[i].first &&
            line <= usual[i].last) {
            return usual[i].services[tries < ROUNDS * usual[i].count ? tries % usual[i].count : 0];
        }
    }
    return SERVICE_NONE;
}

void search_start(service_search *search, unsigned frame_lines)
{
    *search = (service_search){.lines.frame_lines = frame_lines};
    search_next_frame(search);
}

static line_search *state_of(service_search *search, unsigned number)
{
    const unsigned first_field = first_field_lines(search->lines.frame_lines);
    const bool field = number > first_field;
    const unsigned line = field ? number - first_field : number;
    return line <= VDP_LAST_LINE ? &search->state[field][line] : NULL;
}

void search_see_line(service_search *search, unsigned number, const bt656_line *line)
{
    line_search *state = state_of(search, number);
    if (state && !state->settled) {
        unsigned bright = 0;
        for (uint32_t i = line->active + 1; i < line->length; i += 2) {
            bright += line->bytes[i] > SIGNAL_LEVEL;
        }
        state->has_signal = bright >= SIGNAL_PIXELS;
    }
}

void search_see_packet(service_search *search, unsigned number)
{
    line_search *state = state_of(search, number);
    if (state) {
        state->settled = true;
    }
}

void search_next_frame(service_search *search)
{
    for (unsigned field = 0; field < 2; field++) {
        for (unsigned line = 0; line <= VDP_LAST_LINE; line++) {
            line_search *state = &search->state[field][line];
            if (state->has_signal && !state->settled && state->tries < ROUNDS * CANDIDATES) {
                state->tries++;
            } else if (!state->has_signal && !state->settled) {
                state->tries = 0;
            }
            search->lines.has_signal[field][line] = state->has_signal || state->settled;
            search->lines.service[field][line] =
                candidate(search->lines.frame_lines, line, state->tries);
        }
    }
}
