#include "board/signals/gen/vbi/vbi_recipe.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "util/number.h"
#include "util/text.h"

static bool copy_text(char *target, size_t size, const char *value, error *err)
{
    if (!*value) {
        return FAIL(err, "the value is empty");
    }
    if (strlen(value) >= size) {
        return FAIL(err, "the value is longer than the limit of %zu bytes", size - 1);
    }
    memcpy(target, value, strlen(value) + 1);
    return true;
}

static bool take_short(void *target, const char *value, error *err)
{
    return copy_text(target, VBI_REQUEST_BYTES, value, err);
}

static bool take_long(void *target, const char *value, error *err)
{
    return copy_text(target, VBI_TEXT_BYTES, value, err);
}

static bool take_request(void *target, const char *value, error *err)
{
    vbi_recipe *recipe = target;
    if (recipe->request_count == VBI_MAX_REQUESTS) {
        return FAIL(err, "the limit is %d; one can list many lines", VBI_MAX_REQUESTS);
    }
    return take_short(recipe->requests[recipe->request_count++], value, err);
}

const option_group vbi_recipe_group = {
    .title = "Data services",
    .rows =
        (const option_row[]){
            {"vbi", "SERVICE[:LINES][=HEX]",
             "put teletext, teletext-a to -d, nabts, caption, wss, cgms, vitc, vps, gemstar1x or "
             "gemstar2x on its usual lines, or on LINES such as 7-22,320; HEX fixes its bytes; "
             "repeatable",
             take_request, 0, 0},
            {"caption", "TEXT", "send this as roll-up captions; '|' starts a row", take_long,
             offsetof(vbi_recipe, caption), 0},
            {"timecode", "HH:MM:SS:FF", "send VITC that counts from here; ';FF' for drop frame",
             take_short, offsetof(vbi_recipe, timecode), 0},
            {"wss", "FORMAT", "send WSS, or CGMS on 525 lines: 4:3, 16:9, 16:9-letterbox, or hex",
             take_short, offsetof(vbi_recipe, wss), 0},
            {"teletext", "FILE", "send the packets of this .t42 file, over and over", take_long,
             offsetof(vbi_recipe, teletext_path), 0},
            {0},
        },
};

static bool has_ordinary_sync(unsigned line, unsigned frame_lines)
{
    return frame_lines == 625 ? (line >= 6 && line <= 310) || (line >= 319 && line <= 622)
                              : (line >= 10 && line <= 262) || line >= 273;
}

static bool parse_range(char *text, unsigned frame_lines, uint64_t *first, uint64_t *last,
                        error *err)
{
    const char *low = text_trim(strsep(&text, "-"));
    if (!parse_count(low, 1, frame_lines, first, err) ||
        !parse_count(text ? text_trim(text) : low, *first, frame_lines, last, err)) {
        error_prefix(err, "line number");
        return false;
    }
    return true;
}

/* A range may run across vertical sync, and skips it. */
static bool place(const planned_line *content, char *lines, unsigned frame_lines, line_plan *plan,
                  error *err)
{
    while (lines) {
        uint64_t first;
        uint64_t last;
        if (!parse_range(strsep(&lines, ","), frame_lines, &first, &last, err)) {
            return false;
        }
        bool placed = false;
        for (unsigned line = (unsigned)first; line <= last; line++) {
            if (has_ordinary_sync(line, frame_lines)) {
                plan->line[line] = *content;
                placed = true;
            }
        }
        if (!placed) {
            return FAIL(err, "line %u carries vertical sync; use lines %s", (unsigned)first,
                        frame_lines == 625 ? "6-310 and 319-622" : "10-262 and 273-525");
        }
    }
    return true;
}

static bool parse_data(const char *text, planned_line *content, error *err)
{
    const service_info *info = service_describe(content->service);
    unsigned count = 0;
    for (text += strspn(text, " ,");
         count < info->bytes && isxdigit((uint8_t)text[0]) && isxdigit((uint8_t)text[1]);
         text += 2 + strspn(text + 2, " ,")) {
        content->data[count++] = (uint8_t)strtoul((const char[]){text[0], text[1], 0}, NULL, 16);
    }
    content->fixed = true;
    return (count == info->bytes && !*text) ||
           FAIL(err, "%s takes %u bytes after '=', as %u hex digits", info->name, info->bytes,
                2U * info->bytes);
}

static bool add_request(const char *request, unsigned frame_lines, line_plan *plan, error *err)
{
    char copy[VBI_REQUEST_BYTES];
    snprintf(copy, sizeof copy, "%s", request);
    char *data = copy;
    char *lines = strsep(&data, "=");
    const char *name = text_trim(strsep(&lines, ":"));
    planned_line content = {0};
    if (!service_find(name, frame_lines, &content.service, err) ||
        (data && !parse_data(data, &content, err))) {
        return false;
    }
    const service_info *info = service_describe(content.service);
    if (!lines && info->frame_lines != frame_lines) {
        return FAIL(err, "%s belongs to %u-line standards; change --standard, or name lines: %s:16",
                    info->name, info->frame_lines, info->name);
    }
    char usual[VBI_REQUEST_BYTES];
    snprintf(usual, sizeof usual, "%s", info->usual_lines);
    return place(&content, lines ? lines : usual, frame_lines, plan, err);
}

static bool add_requests(const vbi_recipe *recipe, unsigned frame_lines, line_plan *plan,
                         error *err)
{
    for (unsigned i = 0; i < recipe->request_count; i++) {
        if (!add_request(recipe->requests[i], frame_lines, plan, err)) {
            error_prefix(err, "--vbi %s", recipe->requests[i]);
            return false;
        }
    }
    return true;
}

static bool carries(const line_plan *plan, service_family family)
{
    for (unsigned line = 1; line <= SERVICE_MAX_LINE; line++) {
        const data_service service = plan->line[line].service;
        if (service != SERVICE_NONE && service_describe(service)->family == family) {
            return true;
        }
    }
    return false;
}

bool vbi_plan_lines(const vbi_recipe *recipe, unsigned frame_lines, line_plan *plan, error *err)
{
    for (unsigned line = 0; line <= SERVICE_MAX_LINE; line++) {
        plan->line[line] = (planned_line){.service = SERVICE_NONE};
    }
    if (!add_requests(recipe, frame_lines, plan, err)) {
        return false;
    }
    /* Content that no request has placed takes its usual lines. Teletext, which has many, gives
     * way to the requests; the others take theirs from whatever has them. */
    if (*recipe->teletext_path && !carries(plan, FAMILY_TELETEXT) &&
        !(add_request("teletext", frame_lines, plan, err) &&
          add_requests(recipe, frame_lines, plan, err))) {
        return false;
    }
    const struct {
        const char *service;
        bool wanted;
    } implied[] = {
        {"vitc", *recipe->timecode && !carries(plan, FAMILY_VITC)},
        {"caption", *recipe->caption && !carries(plan, FAMILY_CAPTION)},
        {"wss", *recipe->wss && !carries(plan, FAMILY_WSS) && !carries(plan, FAMILY_CGMS)},
    };
    for (size_t i = 0; i < sizeof implied / sizeof implied[0]; i++) {
        if (implied[i].wanted && !add_request(implied[i].service, frame_lines, plan, err)) {
            return false;
        }
    }
    return true;
}
