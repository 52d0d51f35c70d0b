#include "tests/vbi/broadcast.h"

#include "board/signals/gen/gen.h"

broadcast air;

static bool is_on_air(unsigned line)
{
    line -= line > air.field_offset ? air.field_offset : 0;
    return line >= air.first && line <= air.last;
}

static bool transmit(void *user, const gen_data_line *line)
{
    (void)user;
    for (unsigned i = 0; i < line->count && is_on_air(line->line); i++) {
        const uint8_t *samples = air.samples[line->line];
        line->luma[i] = (float)(samples[i] - samples[0]) / (ZVBI_WHITE - ZVBI_BLANK);
    }
    return is_on_air(line->line);
}

bench *start_broadcast(tvpemu_model model, data_service service, unsigned first, unsigned last)
{
    const service_info *info = service_describe(service);
    air.service = service;
    air.format = service_format(model, service);
    air.first = first;
    air.last = last;
    air.field_offset = first_field_lines(info->frame_lines);
    air.count = info->bytes + (info->frame_byte != 0);
    uint64_t seed = service;
    for (unsigned line = 1; line <= info->frame_lines; line++) {
        uint8_t *data = &air.stored[line][info->frame_byte != 0];
        air.stored[line][0] = info->frame_byte;
        if (is_on_air(line)) {
            random_data(service, &seed, data);
            draw_line(service, data, air.samples[line]);
        }
    }
    gen_recipe recipe = gen_recipe_default();
    recipe.standard = info->frame_lines == 525        ? GEN_NTSC
                      : service == SERVICE_TELETEXT_A ? GEN_SECAM
                                                      : GEN_PAL;
    recipe.draw_line = transmit;
    bench *b = bench_start(model, NULL);
    error err;
    ck_assert_msg(gen_open(&recipe, model, &b->signals[0], &err), "%s", err.text);
    tvpemu_plug(b->chip, 0, &b->signals[0]->wire[0]);
    wait_for_lock(b);
    return b;
}

void set_lines_on_air(bench *b, uint8_t mode)
{
    for (unsigned line = air.first; line <= air.last; line++) {
        set_line_mode(b, line, mode);
        set_line_mode(b, line + air.field_offset, mode);
    }
}

void assert_broadcast(const packet_list *list, int frames)
{
    const int lines = (int)(air.last - air.first + 1);
    ck_assert_int_eq(list->count, 2 * lines * frames);
    for (int i = 0; i < list->count; i++) {
        const test_packet *packet = &list->packet[i];
        const unsigned line = air.first + i % lines + i / lines % 2 * air.field_offset;
        assert_packet(packet, service_describe(air.service)->frame_lines, line, air.format,
                      air.stored[line], air.count);
        ck_assert(packet->after_line == 0 || packet->after_line == (int)line);
    }
}
