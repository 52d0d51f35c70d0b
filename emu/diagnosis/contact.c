/* Whether the driver has reached the chip, and if it has not, why. */
#include "emu/diagnosis/state.h"
#include "emu/diagnosis/text.h"

typedef enum { OTHER_STRAP, SHIFTED_TWICE, NOT_SHIFTED } slip;

typedef struct {
    slip kind;
    uint8_t called;
    uint8_t meant; /* the 7-bit address that the driver had in mind */
} wrong_address;

/* A scan calls an address no more often than it calls the chip, or both its neighbours. */
static bool is_singled_out(const emu_traffic *traffic, unsigned device)
{
    const uint16_t *calls = traffic->unanswered;
    return calls[device] > traffic->own_calls &&
           (calls[device] > calls[(device + 2) % EMU_DEVICE_COUNT] ||
            calls[device] > calls[(device - 2) % EMU_DEVICE_COUNT]);
}

static bool find_wrong_address(const tvpemu_chip *chip, wrong_address *found)
{
    const emu_traffic *traffic = &chip->diagnosis->traffic;
    const uint8_t *straps = chip->core.model->info.i2c_address;
    const uint8_t own = chip->board.device;
    const uint8_t other = straps[straps[0] == own];
    const wrong_address slips[] = {
        {OTHER_STRAP, other, other},
        {NOT_SHIFTED, own >> 1, own},
        {SHIFTED_TWICE, (uint8_t)(own << 1 & 0x7F), own},
        {SHIFTED_TWICE, (uint8_t)((own << 1 | 1) & 0x7F), own},
        {SHIFTED_TWICE, (uint8_t)(other << 1 & 0x7F), other},
        {SHIFTED_TWICE, (uint8_t)((other << 1 | 1) & 0x7F), other},
    };
    for (size_t i = 0; !traffic->was_used && i < EMU_COUNT(slips); i++) {
        if (is_singled_out(traffic, slips[i].called)) {
            *found = slips[i];
            return true;
        }
    }
    return false;
}

emu_contact emu_contact_of(const tvpemu_chip *chip)
{
    const emu_traffic *traffic = &chip->diagnosis->traffic;
    wrong_address wrong;
    if (find_wrong_address(chip, &wrong)) {
        return EMU_MISADDRESSED;
    }
    if (!traffic->was_answered) {
        return traffic->own_calls   ? EMU_UNANSWERED
               : traffic->has_moved ? EMU_UNADDRESSED
                                    : EMU_UNTRIED;
    }
    return traffic->was_written && traffic->written_ns <= chip->board.reset_ns ? EMU_RESET_SINCE
                                                                               : EMU_IN_CONTACT;
}

static void say_own_address(emu_text fix, uint8_t own)
{
    emu_say(fix, "call ");
    emu_say_byte(fix, own);
    emu_say(fix, " as a 7-bit address, which on the wires is ");
    emu_say_byte(fix, (unsigned)own << 1);
    emu_say(fix, " to write and ");
    emu_say_byte(fix, (unsigned)own << 1 | 1);
    emu_say(fix, " to read");
}

static void describe_wrong_address(const tvpemu_chip *chip, emu_text problem, emu_text fix)
{
    const char *strap = chip->core.model->pin_names[TVPEMU_PIN_I2CSEL];
    const uint8_t own = chip->board.device;
    const bool is_high = own == chip->core.model->info.i2c_address[1];
    wrong_address wrong = {0};
    find_wrong_address(chip, &wrong);
    emu_say(problem, "the driver calls ");
    emu_say_byte(problem, wrong.called);
    emu_say(problem, ", where nothing answers; that is ");
    if (wrong.kind == OTHER_STRAP) {
        emu_say(problem, "the address of the other strap");
    } else if (wrong.kind == SHIFTED_TWICE) {
        emu_say(problem, "what the 8-bit address ");
        emu_say_byte(problem, (unsigned)wrong.meant << 1 | (wrong.called & 1));
        emu_say(problem, " becomes when it is shifted left a second time");
    } else {
        emu_say(problem,
                "what the 7-bit address becomes when it is sent without being shifted left");
    }
    emu_say(problem, ", and with ");
    emu_say(problem, strap);
    emu_say(problem, is_high ? " high at reset the chip is at " : " low at reset the chip is at ");
    emu_say_byte(problem, own);
    say_own_address(fix, own);
    if (wrong.kind == OTHER_STRAP) {
        emu_say(fix, "; or strap ");
        emu_say(fix, strap);
        emu_say(fix, is_high ? " low" : " high");
    }
}

static void describe_no_call(const tvpemu_chip *chip, emu_text problem, emu_text fix)
{
    const emu_traffic *traffic = &chip->diagnosis->traffic;
    emu_say(problem, "the chip, at ");
    emu_say_byte(problem, chip->board.device);
    emu_say(problem, ", was never addressed: ");
    if (traffic->called_others) {
        emu_say(problem, "every call was to another address, the last to ");
        emu_say_byte(problem, traffic->device);
        say_own_address(fix, chip->board.device);
    } else if (traffic->has_moved) {
        emu_say(problem, "the wires moved, but carried no START with a whole address");
        emu_say(fix,
                "check that SCL and SDA are not swapped, and that SDA falls while SCL is high");
    } else {
        emu_say(problem, "SCL and SDA have not moved");
    }
}

void emu_describe_contact(const tvpemu_chip *chip, tvpemu_verdict verdict, tvpemu_reason *reason)
{
    *reason = (tvpemu_reason){.verdict = verdict, .address = EMU_NONE};
    const emu_text problem = EMU_TEXT(reason->problem);
    const emu_text fix = EMU_TEXT(reason->fix);
    switch (emu_contact_of(chip)) {
    case EMU_MISADDRESSED:
        reason->name = "wrong-address";
        describe_wrong_address(chip, problem, fix);
        break;
    case EMU_UNANSWERED:
        reason->name = "never-answered";
        emu_say(problem, "no write has reached the chip: it was in reset, starting up, powered "
                         "down or made to refuse whenever it was called");
        emu_say(fix, "call it once it is ready, and check each acknowledge");
        break;
    case EMU_RESET_SINCE:
        reason->name = "reset-after-writes";
        emu_say(problem, "RESETB has undone every write, and none has come since");
        break;
    default:
        reason->name = "never-addressed";
        describe_no_call(chip, problem, fix);
    }
}

/* Only at the end of a run: until then the driver may yet try the right address. */
void emu_review_contact(tvpemu_chip *chip)
{
    emu_traffic *traffic = &chip->diagnosis->traffic;
    if (!traffic->reported_address && emu_contact_of(chip) == EMU_MISADDRESSED) {
        traffic->reported_address = true;
        describe_wrong_address(chip, EMU_TEXT(traffic->problem), EMU_TEXT(traffic->fix));
        const emu_rule rule = {
            .id = EMU_WRONG_ADDRESS, .problem = traffic->problem, .fix = traffic->fix};
        emu_report_since(chip, &rule, chip->core.model->advice->sections.address,
                         traffic->first_unanswered_ns);
    }
}
