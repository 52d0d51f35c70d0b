#include "board/signals/gen/vbi/vbi_encoder.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "board/capture/services/captions.h"
#include "board/capture/services/pages.h"
#include "board/capture/services/signalling.h"
#include "board/capture/services/timecode.h"
#include "board/signals/gen/vbi/vbi_recipe.h"
#include "board/signals/gen/vbi/vbi_waveforms.h"
#include "util/file.h"
#include "util/memory.h"

struct vbi_encoder {
    line_plan plan;
    unsigned frame_lines;
    uint16_t teletext_before[SERVICE_MAX_LINE + 1]; /* lines of it earlier in the frame */
    unsigned teletext_lines;
    int teletext_file; /* or -1 */
    uint64_t teletext_packets;
    caption_stream captions;
    timecode first_frame;
    uint8_t wss[2];
    uint8_t cgms[3];
};

/* Network DC1, for 24 December at 20:15. */
static const uint8_t test_vps[13] = {0, 0, 0x80, 0, 0, 0, 0, 0, 0xF1, 0x94, 0x3F, 0x41, 0xFF};

static const char *or_default(const char *text, const char *fallback)
{
    return *text ? text : fallback;
}

static bool name_option(error *err, const char *name)
{
    error_prefix(err, "%s", name);
    return false;
}

/* Checks what each line needs, so that content for a service that is not sent costs nothing. */
static bool prepare_line(vbi_encoder *self, const vbi_recipe *recipe, unsigned line, error *err)
{
    const planned_line *planned = &self->plan.line[line];
    if (planned->service == SERVICE_NONE || planned->fixed) {
        return true;
    }
    switch (service_describe(planned->service)->family) {
    case FAMILY_TELETEXT:
        self->teletext_before[line] = (uint16_t)self->teletext_lines++;
        return true;
    case FAMILY_CAPTION:
        return self->captions.count > 0 ||
               caption_encode(or_default(recipe->caption, "TVPEMU"), &self->captions, err) ||
               name_option(err, "--caption");
    case FAMILY_VITC:
        return timecode_parse(or_default(recipe->timecode, "00:00:00:00"),
                              self->frame_lines == 625 ? 25 : 30, &self->first_frame, err) ||
               name_option(err, "--timecode");
    case FAMILY_WSS:
        return wss_encode(or_default(recipe->wss, "4:3"), self->wss, err) ||
               name_option(err, "--wss");
    case FAMILY_CGMS:
        return cgms_encode(or_default(recipe->wss, "4:3"), self->cgms, err) ||
               name_option(err, "--wss");
    default:
        return true;
    }
}

/* The length of the packets on the teletext lines; 0 if they differ. */
static unsigned packet_bytes(const line_plan *plan)
{
    unsigned bytes = 0;
    for (unsigned line = 1; line <= SERVICE_MAX_LINE; line++) {
        const planned_line *planned = &plan->line[line];
        if (planned->service != SERVICE_NONE && !planned->fixed &&
            service_describe(planned->service)->family == FAMILY_TELETEXT) {
            if (bytes != 0 && bytes != service_describe(planned->service)->bytes) {
                return 0;
            }
            bytes = service_describe(planned->service)->bytes;
        }
    }
    return bytes;
}

static bool open_teletext(vbi_encoder *self, const char *path, error *err)
{
    const unsigned bytes = packet_bytes(&self->plan);
    if (bytes == 0) {
        return FAIL(err, "a file needs lines of one teletext system, with no '=HEX'");
    }
    struct stat status;
    self->teletext_file = file_open(path, err);
    if (self->teletext_file < 0) {
        return false;
    }
    if (fstat(self->teletext_file, &status) != 0 || !S_ISREG(status.st_mode)) {
        return FAIL(err, "%s is read over and over, so it cannot be a pipe; save it to a file",
                    file_display_name(path));
    }
    if (status.st_size == 0 || status.st_size % bytes != 0) {
        return FAIL(err, "%s has %lld bytes, but these lines take whole packets of %u", path,
                    (long long)status.st_size, bytes);
    }
    self->teletext_packets = (uint64_t)status.st_size / bytes;
    return true;
}

static bool prepare(vbi_encoder *self, const vbi_recipe *recipe, error *err)
{
    if (!vbi_plan_lines(recipe, self->frame_lines, &self->plan, err)) {
        return false;
    }
    for (unsigned line = 1; line <= self->frame_lines; line++) {
        if (!prepare_line(self, recipe, line, err)) {
            return false;
        }
    }
    return !*recipe->teletext_path || open_teletext(self, recipe->teletext_path, err) ||
           name_option(err, "--teletext");
}

bool vbi_encoder_open(const vbi_recipe *recipe, unsigned frame_lines, vbi_encoder **encoder,
                      error *err)
{
    *encoder = NULL;
    vbi_encoder *self = allocate(sizeof *self, err);
    if (!self) {
        return false;
    }
    self->frame_lines = frame_lines;
    self->teletext_file = -1;
    if (!prepare(self, recipe, err)) {
        vbi_encoder_close(self);
        return false;
    }
    *encoder = self;
    return true;
}

/* False if the file has shrunk since it was opened. */
static bool teletext_packet(const vbi_encoder *self, const service_info *info,
                            const gen_data_line *line, uint8_t *data)
{
    const uint64_t index = line->frame * self->teletext_lines + self->teletext_before[line->line];
    if (self->teletext_file < 0) {
        teletext_test_packet(info, index, data);
        return true;
    }
    const off_t offset = (off_t)(index % self->teletext_packets * info->bytes);
    return pread(self->teletext_file, data, info->bytes, offset) == info->bytes;
}

static bool fill(const vbi_encoder *self, const service_info *info, const gen_data_line *line,
                 uint8_t *data)
{
    const bool second_field = line->line > first_field_lines(self->frame_lines);
    switch (info->family) {
    case FAMILY_TELETEXT:
        return teletext_packet(self, info, line, data);
    case FAMILY_CAPTION:
        caption_pair(&self->captions, line->frame, second_field, data);
        break;
    case FAMILY_WSS:
        memcpy(data, self->wss, sizeof self->wss);
        break;
    case FAMILY_CGMS:
        memcpy(data, self->cgms, sizeof self->cgms);
        break;
    case FAMILY_VITC:
        vitc_encode(&self->first_frame, line->frame, second_field, data);
        break;
    case FAMILY_VPS:
        memcpy(data, test_vps, sizeof test_vps);
        break;
    case FAMILY_GEMSTAR_1X:
    case FAMILY_GEMSTAR_2X:
        /* The coding is proprietary, so these count frames. */
        for (unsigned i = 0; i < info->bytes; i++) {
            data[i] = (uint8_t)(line->frame >> 8 * i);
        }
        break;
    }
    return true;
}

bool vbi_encoder_draw(void *encoder, const gen_data_line *line)
{
    const vbi_encoder *self = encoder;
    if (line->line > self->frame_lines || self->plan.line[line->line].service == SERVICE_NONE) {
        return false;
    }
    planned_line content = self->plan.line[line->line];
    const service_info *info = service_describe(content.service);
    if (content.fixed || fill(self, info, line, content.data)) {
        draw_service(info, content.data, line);
    }
    return true;
}

void vbi_encoder_close(vbi_encoder *encoder)
{
    if (encoder && encoder->teletext_file >= 0) {
        close(encoder->teletext_file);
    }
    free(encoder);
}
