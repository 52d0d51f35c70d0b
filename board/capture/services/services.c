#include "board/capture/services/services.h"

#include <strings.h>

#include "util/suggest.h"

#define FH_625 15625.0
#define FH_525 (4500000.0 / 286)

/* ITU-R BT.653, CTA-608, ETSI EN 300 294, IEC 61880, SMPTE 12M and ETSI EN 300 231. */
static const service_info services[SERVICE_COUNT] = {
    {"teletext-a", FAMILY_TELETEXT, 625, 37, 0xE7, 2, 397 * FH_625, 10.5, 0.7, "7-22,320-335"},
    {"teletext-b", FAMILY_TELETEXT, 625, 42, 0x27, 2, 444 * FH_625, 10.2, 0.66, "7-22,320-335"},
    {"teletext-c", FAMILY_TELETEXT, 625, 33, 0xE7, 5, 367 * FH_625, 10.48, 0.7, "7-22,320-335"},
    {"teletext-b", FAMILY_TELETEXT, 525, 34, 0x27, 2, 364 * FH_525, 10.5, 0.7, "10-19,273-282"},
    {"nabts", FAMILY_TELETEXT, 525, 33, 0xE7, 5, 364 * FH_525, 10.48, 0.7, "10-19,273-282"},
    {"teletext-d", FAMILY_TELETEXT, 525, 34, 0xA7, 2, 364 * FH_525, 9.78, 0.7, "10-19,273-282"},
    {"caption", FAMILY_CAPTION, 625, 2, 0, 0, 32 * FH_625, 10.5, 0.5, "22"},
    {"caption", FAMILY_CAPTION, 525, 2, 0, 0, 32 * FH_525, 10.5, 0.5, "21"},
    {"wss", FAMILY_WSS, 625, 2, 0, 0, 320 * FH_625, 11.0, 5.0 / 7, "23"},
    {"cgms", FAMILY_CGMS, 525, 3, 0, 0, 455 * FH_525 / 16, 11.2, 0.7, "20,283"},
    {"vitc", FAMILY_VITC, 625, 9, 0, 0, 115 * FH_625, 11.5, 5.5 / 7, "19,21,332,334"},
    {"vitc", FAMILY_VITC, 525, 9, 0, 0, 115 * FH_525, 10.7, 0.8, "14,16,277,279"},
    {"vps", FAMILY_VPS, 625, 13, 0, 0, 320 * FH_625, 12.5, 5.0 / 7, "16"},
    {"gemstar2x", FAMILY_GEMSTAR_2X, 525, 4, 0xB7, 0, 64 * FH_525, 10.5, 0.5, "18"},
    {"gemstar1x", FAMILY_GEMSTAR_1X, 525, 2, 0, 0, 32 * FH_525, 10.5, 0.5, "17"},
};

static const struct {
    const char *name;
    data_service on_625, on_525;
} aliases[] = {
    {"teletext", SERVICE_TELETEXT_B_625, SERVICE_TELETEXT_B_525},
    {"teletext-c", SERVICE_TELETEXT_C_625, SERVICE_NABTS},
    {"wss", SERVICE_WSS, SERVICE_CGMS},
    {"cc", SERVICE_CAPTION_625, SERVICE_CAPTION_525},
};

const service_info *service_describe(data_service service)
{
    return &services[service];
}

const char *service_name(data_service service)
{
    return service == SERVICE_NONE ? "custom" : services[service].name;
}

bool service_find(const char *name, unsigned frame_lines, data_service *service, error *err)
{
    suggestion nearest = {0};
    for (size_t i = 0; i < sizeof aliases / sizeof aliases[0]; i++) {
        if (strcasecmp(name, aliases[i].name) == 0) {
            *service = frame_lines == 625 ? aliases[i].on_625 : aliases[i].on_525;
            return true;
        }
        suggest_consider(&nearest, name, aliases[i].name);
    }
    *service = SERVICE_NONE;
    for (data_service i = 0; i < SERVICE_COUNT; i++) {
        if (strcasecmp(name, services[i].name) == 0 &&
            (*service == SERVICE_NONE || services[i].frame_lines == frame_lines)) {
            *service = i;
        }
        suggest_consider(&nearest, name, services[i].name);
    }
    if (*service != SERVICE_NONE) {
        return true;
    }
    if (nearest.name) {
        return FAIL(err, "there is no service '%s'; did you mean %s?", name, nearest.name);
    }
    return FAIL(err,
                "there is no service '%s'; use teletext, teletext-a, -b, -c or -d, nabts, caption, "
                "wss, cgms, vitc, vps, gemstar1x or gemstar2x",
                name);
}
