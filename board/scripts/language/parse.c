/* From a line to a step. */
#include <ctype.h>
#include <math.h>
#include <string.h>
#include <strings.h>

#include "board/scripts/language/step.h"
#include "board/session/names.h"
#include "board/session/record.h"
#include "util/number.h"
#include "util/suggest.h"

#define LONGEST_WAIT_S 1e7

enum { ANY = WORDS_MAX, MAX_ADDRESS = 0x7f };

/* The words after the command's name. */
typedef struct {
    char **words;
    int count;
    tvpemu_model model;
    const char *folder;
} operands;

/* A time in one word or two: "20ms", "20 ms". */
static bool parse_time(char **words, int count, script_step *step, error *err)
{
    static const number_unit units[] = {
        {"clock", 1},  {"clocks", 1},  {"line", 1},     {"lines", 1}, {"frame", 1},
        {"frames", 1}, {"field", 0.5}, {"fields", 0.5}, {NULL, 0},
    };
    static const session_unit unit_of_pair[] = {SESSION_CLOCKS, SESSION_LINES, SESSION_FRAMES,
                                                SESSION_FRAMES};
    static const double per_second[] = {[SESSION_NS] = 1e9,
                                        [SESSION_CLOCKS] = 27e6,
                                        [SESSION_LINES] = 15625,
                                        [SESSION_FRAMES] = 25};
    char text[80];
    snprintf(text, sizeof text, "%.36s%s%.36s", words[0], count > 1 ? " " : "",
             count > 1 ? words[1] : "");
    uint64_t duration_ns = 0;
    size_t index = 0;
    if (parse_duration(text, &duration_ns, err)) {
        step->duration = (double)duration_ns;
        step->unit = SESSION_NS;
    } else if (parse_quantity(text, units,
                              "a time such as 20ms; the units are ns, us, ms, s, clocks, lines, "
                              "fields and frames",
                              &step->duration, &index, err)) {
        step->unit = unit_of_pair[index / 2];
    } else {
        return false;
    }
    return (step->duration >= 0 && step->duration <= LONGEST_WAIT_S * per_second[step->unit]) ||
           FAIL(err, "'%s' is not a time from 0 to the limit of %.0f s", text, LONGEST_WAIT_S);
}

static bool parse_microseconds(char **words, int count, script_step *step, error *err)
{
    if (!parse_time(words, count, step, err)) {
        return false;
    }
    if (step->unit != SESSION_NS) {
        return FAIL(err, "this time must be in ns, us, ms or s, such as 5ms");
    }
    const double us = ceil(step->duration / 1e3);
    step->amount = (uint64_t)us;
    return (us >= 1 && us < UINT32_MAX) ||
           FAIL(err, "'%s' is not a time from 1us to an hour, such as 5ms", words[0]);
}

static bool parse_version(const operands *in, script_step *step, error *err)
{
    return parse_count(in->words[0], 1, UINT32_MAX, &step->amount, err) &&
           (step->amount <= SCRIPT_VERSION ||
            FAIL(err, "this script is of version %s, and this tvpemu reads up to %d; upgrade it",
                 in->words[0], SCRIPT_VERSION));
}

static bool parse_chip(const operands *in, script_step *step, error *err)
{
    tvpemu_model model = in->model;
    const bool ok = find_model(in->words[0], &model, err);
    step->amount = model;
    return ok;
}

static bool parse_strap(const operands *in, script_step *step, error *err)
{
    return parse_count(in->words[0], 0, 1, &step->amount, err);
}

static bool parse_crystal(const operands *in, script_step *step, error *err)
{
    return parse_crystal_error(in->words[0], &step->crystal_error_ppb, err);
}

static bool parse_frames(const operands *in, script_step *step, error *err)
{
    return parse_count(in->words[0], 1, UINT64_MAX, &step->amount, err);
}

static bool parse_plug(const operands *in, script_step *step, error *err)
{
    step->signal = plug_parse(in->model, in->count, in->words, in->folder, err);
    return step->signal != NULL;
}

static bool parse_unplug(const operands *in, script_step *step, error *err)
{
    unsigned input = 0;
    const bool ok = in->count == 0 || find_input(in->model, in->words[0], &input, err);
    step->amount = in->count ? input : SESSION_EVERY_INPUT;
    return ok;
}

static bool parse_write(const operands *in, script_step *step, error *err)
{
    bool ok = parse_hex_byte(in->words[0], &step->subaddress, err);
    for (int i = 1; ok && i < in->count; i++) {
        ok = parse_hex_byte(in->words[i], &step->values[step->count++], err);
    }
    return ok;
}

static bool parse_read(const operands *in, script_step *step, error *err)
{
    uint64_t count = 1;
    const bool ok = parse_hex_byte(in->words[0], &step->subaddress, err) &&
                    (in->count == 1 || parse_count(in->words[1], 1, STEP_MAX_BYTES, &count, err));
    step->count = (size_t)count;
    return ok;
}

static bool parse_expected_byte(char *word, script_step *step, error *err)
{
    uint8_t *value = &step->values[step->count];
    uint8_t *mask = &step->masks[step->count++];
    char *slash = strchr(word, '/');
    *mask = UINT8_MAX;
    if (slash) {
        *slash = '\0';
    }
    return parse_hex_byte(word, value, err) && (!slash || parse_hex_byte(slash + 1, mask, err)) &&
           (!(*value & ~*mask) ||
            FAIL(err, "the value %02x has bits outside its mask %02x; the value comes first",
                 *value, *mask));
}

static bool parse_expect(const operands *in, script_step *step, error *err)
{
    const char *subject = in->words[0];
    if (!parse_hex_byte(subject, &step->subaddress, err)) {
        step->kind = STEP_EXPECT_PIN;
        return isalpha((unsigned char)subject[0]) &&
               find_pin(in->model, subject, &step->pin, err) &&
               (in->count == 2 || FAIL(err, "a pin has one level: low, high or undriven")) &&
               find_level(in->words[1], &step->level, err);
    }
    bool ok = true;
    for (int i = 1; ok && i < in->count; i++) {
        ok = parse_expected_byte(in->words[i], step, err);
    }
    return ok;
}

static bool parse_until(const operands *in, script_step *step, error *err)
{
    const int time_words =
        isalpha((unsigned char)in->words[in->count - 1][0]) || in->words[in->count - 1][0] & 0x80
            ? 2
            : 1;
    operands condition = *in;
    condition.count -= time_words;
    return (condition.count >= 2 || FAIL(err, "give a value, then a time limit such as 300ms")) &&
           parse_time(in->words + condition.count, time_words, step, err) &&
           parse_expect(&condition, step, err);
}

static bool parse_wait(const operands *in, script_step *step, error *err)
{
    return parse_time(in->words, in->count, step, err);
}

static bool parse_at(const operands *in, script_step *step, error *err)
{
    return parse_wait(in, step, err) &&
           (step->unit == SESSION_NS || FAIL(err, "this time must be in ns, us, ms or s"));
}

static bool parse_compare(const operands *in, script_step *step, error *err)
{
    return parse_hex_byte(in->words[0], &step->subaddress, err) && parse_expect(in, step, err);
}

static bool parse_address(const operands *in, script_step *step, error *err)
{
    uint8_t address = 0;
    const bool ok = parse_hex_byte(in->words[0], &address, err);
    step->amount = address;
    return ok && (address <= MAX_ADDRESS ||
                  FAIL(err, "%02x has 8 bits; the 7-bit address is %02x", address, address >> 1));
}

static bool is_word(const operands *in, int index, const char *word)
{
    return index < in->count && !strcasecmp(in->words[index], word);
}

static bool parse_bus(const operands *in, script_step *step, error *err)
{
    if (is_word(in, 0, "recover") && in->count == 1) {
        step->kind = STEP_BUS_RECOVER;
        return true;
    }
    if (is_word(in, 0, "timeout") && in->count > 1) {
        step->kind = STEP_BUS_TIMEOUT;
        return parse_microseconds(in->words + 1, in->count - 1, step, err);
    }
    if (is_word(in, 0, "stretching") && in->count == 2 &&
        (is_word(in, 1, "ignore") || is_word(in, 1, "wait"))) {
        step->kind = STEP_BUS_STRETCHING;
        step->amount = is_word(in, 1, "ignore");
        return true;
    }
    if (!is_word(in, 0, "rate") || in->count == 1) {
        return FAIL(err, "give 'rate HZ', 'timeout TIME', 'stretching wait|ignore' or 'recover'");
    }
    char text[80];
    double rate_hz = 0;
    snprintf(text, sizeof text, "%.36s%.36s", in->words[1], in->count > 2 ? in->words[2] : "");
    if (!parse_rate(text, &rate_hz, err)) {
        return false;
    }
    if (rate_hz < BUS_MIN_RATE_HZ || rate_hz > BUS_MAX_RATE_HZ) {
        return FAIL(err, "%s is outside 1k to 3.4M; the usual rates are 100k and 400k", text);
    }
    step->amount = (uint64_t)llround(rate_hz);
    return true;
}

/* What follows the = in b8=ack or read=51. */
static bool parse_captured(const char *text, i2c_action action, int16_t *captured, error *err)
{
    uint8_t byte = 0;
    if (action == I2C_WRITE && (!strcasecmp(text, "ack") || !strcasecmp(text, "nack"))) {
        *captured = strcasecmp(text, "ack") ? CAPTURED_NACK : CAPTURED_ACK;
        return true;
    }
    const bool ok =
        (action == I2C_READ || action == I2C_READ_LAST) && parse_hex_byte(text, &byte, err);
    *captured = byte;
    return ok || FAIL(err, "'=%.32s' does not fit there; write b8=ack, b8=nack or read=51", text);
}

static bool parse_i2c(const operands *in, script_step *step, error *err)
{
    for (int i = 0; i < in->count; i++, step->count++) {
        char *captured = in->words[i];
        strsep(&captured, "=");
        i2c_action action = I2C_START;
        while (action <= I2C_STOP && !is_word(in, i, i2c_action_name(action))) {
            action++;
        }
        step->values[i] = 0;
        if (action > I2C_STOP && !parse_hex_byte(in->words[i], &step->values[i], err)) {
            return FAIL(err, "'%.64s' is not start, stop, read, last or a byte in hex",
                        in->words[i]);
        }
        step->actions[i] = (uint8_t)(action > I2C_STOP ? I2C_WRITE : action);
        step->captured[i] = CAPTURED_NOTHING;
        if (captured && !parse_captured(captured, step->actions[i], &step->captured[i], err)) {
            return false;
        }
    }
    return true;
}

static bool parse_sense(const operands *in, script_step *step, error *err)
{
    return find_pin(in->model, in->words[0], &step->pin, err);
}

static bool parse_drive(const operands *in, script_step *step, error *err)
{
    return parse_sense(in, step, err) && find_level(in->words[1], &step->level, err) &&
           (tvpemu_pin_is_input(in->model, step->pin) ||
            FAIL(err, "%s is an output of the chip; 'sense' and 'expect' look at it",
                 tvpemu_pin_name(in->model, step->pin)));
}

static bool parse_fault(const operands *in, script_step *step, error *err)
{
    if (!find_fault(in->words[0], &step->fault, err)) {
        return false;
    }
    if (in->count == 1 || (in->count == 2 && (is_word(in, 1, "on") || is_word(in, 1, "off")))) {
        step->amount = is_word(in, 1, "off") ? 0 : TVPEMU_FOREVER;
        return true;
    }
    if (step->fault == TVPEMU_FAULT_STRETCH) {
        return parse_microseconds(in->words + 1, in->count - 1, step, err);
    }
    if (step->fault == TVPEMU_FAULT_SIGNAL_LOST) {
        return FAIL(err, "signal-lost takes on or off");
    }
    return (in->count == 2 || FAIL(err, "%s takes on, off or a count", in->words[0])) &&
           parse_count(in->words[1], 0, TVPEMU_FOREVER - 1, &step->amount, err);
}

static bool parse_silence(const operands *in, script_step *step, error *err)
{
    return find_finding(in->words[0], &step->finding, err);
}

typedef struct {
    const char *name;
    const char *usage;
    int least, most; /* operands */
    step_kind kind;  /* unless `parse` changes it */
    bool (*parse)(const operands *in, script_step *step, error *err);
} syntax;

static const syntax commands[] = {
    {"w", "REGISTER [VALUE...]", 1, ANY, STEP_WRITE, parse_write},
    {"r", "REGISTER [COUNT]", 1, 2, STEP_READ, parse_read},
    {"write", "REGISTER [VALUE...]", 1, ANY, STEP_WRITE, parse_write},
    {"read", "REGISTER [COUNT]", 1, 2, STEP_READ, parse_read},
    {"expect", "REGISTER VALUE[/MASK]..., or PIN LEVEL", 2, ANY, STEP_EXPECT, parse_expect},
    {"until", "REGISTER VALUE[/MASK]... TIME, or PIN LEVEL TIME", 3, ANY, STEP_EXPECT, parse_until},
    {"compare", "REGISTER VALUE[/MASK]...", 2, ANY, STEP_COMPARE, parse_compare},
    {"wait", "TIME", 1, 2, STEP_WAIT, parse_wait},
    {"at", "TIME", 1, 2, STEP_AT, parse_at},
    {"address", "ADDRESS", 1, 1, STEP_ADDRESS, parse_address},
    {"bus", "rate HZ|timeout TIME|stretching wait|ignore|recover", 1, 3, STEP_BUS_RATE, parse_bus},
    {"i2c", "start|BYTE|read|last|stop...", 1, ANY, STEP_I2C, parse_i2c},
    {"drive", "PIN LEVEL", 2, 2, STEP_DRIVE, parse_drive},
    {"sense", "PIN", 1, 1, STEP_SENSE, parse_sense},
    {"reset", "", 0, 0, STEP_RESET, NULL},
    {"plug", "[INPUT] FILE|gen [options]", 1, ANY, STEP_PLUG, parse_plug},
    {"unplug", "[INPUT]", 0, 1, STEP_UNPLUG, parse_unplug},
    {"fault", "NAME [on|off|AMOUNT]", 1, 3, STEP_FAULT, parse_fault},
    {"silence", "FINDING", 1, 1, STEP_SILENCE, parse_silence},
    {"version", "N", 1, 1, STEP_VERSION, parse_version},
    {"chip", "NAME", 1, 1, STEP_CHIP, parse_chip},
    {"i2csel", "0|1", 1, 1, STEP_I2CSEL, parse_strap},
    {"crystal-error", "PPM", 1, 1, STEP_CRYSTAL, parse_crystal},
    {"cold", "", 0, 0, STEP_COLD, NULL},
    {"frames", "N", 1, 1, STEP_FRAMES, parse_frames},
    {"input", "[INPUT] FILE|gen [options]", 1, ANY, STEP_INPUT, parse_plug},
    {0},
};

static const syntax *find_command(const char *name, error *err)
{
    suggestion nearest = {0};
    char all[256] = "";
    for (const syntax *command = commands; command->name; command++) {
        if (!strcasecmp(name, command->name)) {
            return command;
        }
    }
    for (const syntax *command = commands; command->name; command++) {
        suggest_consider(&nearest, name, command->name);
        snprintf(all + strlen(all), sizeof all - strlen(all), " %s", command->name);
    }
    if (nearest.name) {
        error_set(err, "unknown command '%.64s'; did you mean %s?", name, nearest.name);
    } else {
        error_set(err, "unknown command '%.64s'; comments start with #, and the commands are%s",
                  name, all);
    }
    return NULL;
}

/* Outside a file name, # starts a comment even with no space before it. */
static void cut_comment(operands *in)
{
    for (int i = 0; i < in->count; i++) {
        char *hash = strchr(in->words[i], '#');
        if (hash) {
            *hash = '\0';
            in->count = i + 1;
        }
    }
}

bool step_parse(char *line, tvpemu_model model, const char *folder, script_step *step, error *err)
{
    memset(step, 0, offsetof(script_step, values));
    word_list words;
    if (!words_split(line, &words, err)) {
        return false;
    }
    operands in = {words.items, words.count, model, folder};
    if (is_word(&in, 0, "try") || is_word(&in, 0, "fails")) {
        step->demand = is_word(&in, 0, "try") ? MAY_FAIL : MUST_FAIL;
        in.words++;
        in.count--;
    }
    if (in.count == 0) {
        return step->demand == MUST_PASS ||
               FAIL(err, "%s needs a command after it", words.items[0]);
    }
    if (!is_word(&in, 0, "plug") && !is_word(&in, 0, "input")) {
        cut_comment(&in);
    }
    const syntax *command = find_command(*in.words++, err);
    if (!command) {
        return false;
    }
    if (--in.count < command->least || in.count > command->most) {
        return FAIL(err, "too %s words; usage: %s %s", in.count < command->least ? "few" : "many",
                    command->name, command->usage);
    }
    step->kind = command->kind;
    if (command->parse && !command->parse(&in, step, err)) {
        error_prefix(err, "%s", command->name);
        return false;
    }
    return true;
}
