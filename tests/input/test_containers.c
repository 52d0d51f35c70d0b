/* hacktv's bars, packed by outside programs, give the same samples from every container. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tests/input/opened.h"

enum { FRAME = 640000, LENGTH = 2 * FRAME };

#define FFMPEG "ffmpeg -v error -f s16le -ar 16000 -i a.s16 "
#define FLAC "flac -s --force-raw-format --endian=little --channels=1 --lax -b 65535 "
#define SIGMF(type, more)                                                                          \
    "echo '{\"global\": {\"core:datatype\": \"" type "\", \"core:sample_rate\": 1.6e7" more        \
    "}, \"captures\": [{\"core:sample_start\": 0.0}]}' >b.sigmf-meta; "
#define CVBS(values)                                                                               \
    "sqlite3 b.meta \"CREATE TABLE cvbs_file(preset, sample_encoding_preset, "                     \
    "signal_state_preset, signal_type); INSERT INTO cvbs_file VALUES(" values ")\";"
/* Version 1 of NumPy's format, with a header of 128 bytes. The samples' file follows. */
#define NPY(descr, fortran, shape)                                                                 \
    "printf \"\\x93NUMPY\\1\\0v\\0%-117s\\n\" \"{'descr': '" descr "', 'fortran_order': " fortran  \
    ", 'shape': (" shape "), }\" | cat - "
#define POKE(at, bytes) "printf '" bytes "' | dd of=b.wav bs=1 seek=" #at " conv=notrunc;"
#define PIPE(command) "mkfifo pipe; timeout 60 " command " >pipe &"

/* One step of 8 bits is 63 units here, and it moves the measured sync height too. */
static const struct {
    const char *make;
    const char *line;
    const char *description;
    int tolerance;
} CONTAINERS[] = {
    {FFMPEG "b.wav", "b.wav", "WAV at 16 MHz", 0},
    {FFMPEG "-c pcm_u8 b.WAV", "b.WAV", "WAV at 16 MHz", 160},
    {FFMPEG "-c pcm_s24le b.wav", "b.wav", "WAV at 16 MHz", 2},
    {FFMPEG "-c pcm_f32le -rf64 always b.wav", "b.wav", "WAV at 16 MHz", 2},
    {"ffmpeg -f s16le -ar 16000000 -i a.s16 b.wav", "b.wav", "WAV at 16 MHz", 0},
    {FFMPEG "-af 'pan=stereo|c1=c0' b.wav", "b.wav --channel 2", "WAV at 16 MHz", 0},
    {FFMPEG "-af 'pan=stereo|c1=c0' b.flac", "b.flac --channel Right", "FLAC at 16 MHz", 0},
    {FLAC "--sign=signed --bps=16 --sample-rate=16000 a.s16 -o 'é b.raw'", "'é b.raw'",
     "FLAC at 16 MHz", 0},
    {FFMPEG "-f u8 - | " FLAC "--sign=unsigned --bps=8 --sample-rate=16000 - -c | cat >b.flac",
     "b.flac", "FLAC at 16 MHz", 160},
    {PIPE(FFMPEG "-f flac -"), "pipe", "FLAC at 16 MHz", 0},
    {PIPE(FFMPEG "-f wav -"), "pipe", "WAV at 16 MHz", 0},
    /* The sizes that a recorder writes first, and mends only when it closes the file. */
    {FFMPEG "-bitexact b.wav;" POKE(4, "\\44\\0\\0\\0") POKE(40, "\\0\\0\\0\\0"), "b.wav",
     "WAV at 16 MHz", 0},
    {FFMPEG "-bitexact b.wav;" POKE(4, "\\44\\0\\0\\0") POKE(40, "\\0\\0\\0\\0") PIPE("cat b.wav"),
     "pipe", "WAV at 16 MHz", 0},
    {FFMPEG "b.w64", "b.w64", "WAV at 16 MHz", 0},
    {FFMPEG "-f w64 - | cat >b", "b", "WAV at 16 MHz", 0},
    {FFMPEG "-rf64 always -f wav - | cat >b", "b", "WAV at 16 MHz", 0},
    {PIPE(FFMPEG "-rf64 always -f wav -"), "pipe", "WAV at 16 MHz", 0},
    {FFMPEG "-rf64 always b.wav;" POKE(0, "BW64"), "b.wav", "WAV at 16 MHz", 0},
    {FFMPEG "-c flac -f ogg b.ldf", "b.ldf", "Ogg FLAC at 16 MHz", 0},
    {FFMPEG "-f f64be b;" NPY(">f8", "False", "1280000,") "b >c", "c", "NumPy at 16 MHz (assumed)",
     2},
    {NPY("<i2", "False", "1250, 1024") "a.s16 >c", "c", "NumPy at 16 MHz (assumed)", 0},
    {"tr -c x '\\0' <a.s16 >b;" NPY("<i2", "False", "2, 1280000") "b a.s16 >c", "c --channel 2",
     "NumPy at 16 MHz (assumed)", 0},
    {FFMPEG "-af 'pan=stereo|c1=c0' -f s16le b;" NPY("<i2", "True", "2, 1280000") "b >c",
     "c --channel 2", "NumPy at 16 MHz (assumed)", 0},
    {SIGMF("rf64_be", "") FFMPEG "-f f64be b.sigmf-data", "b.sigmf-meta", "SigMF at 16 MHz", 2},
    {SIGMF("ri16_le",
           ", \"core:dataset\": \"c.dat\", \"core:trailing_bytes\": 4") "sed -i 's/0.0}]/0, "
                                                                        "\"core:header_bytes\": "
                                                                        "3}]/' b.sigmf-meta; (echo "
                                                                        "ab; cat a.s16; echo end) "
                                                                        ">c.dat",
     "b.sigmf-meta", "SigMF at 16 MHz", 0},
    {"cp a.s16 b.cvbs;" CVBS("'PAL', 'CVBS_S16_4FSC', 'NONSTANDARD_STABLE_UNLOCKED', 'composite'"),
     "b.cvbs", ".cvbs at 16 MHz (assumed)", 0},
    /* No container, and flags or none. */
    {FFMPEG "-f s16be b", "b", "s16be (assumed) at 16 MHz (assumed)", 0},
    {FFMPEG "-af 'pan=stereo|c1=c0' -f s24be - | (echo ab; cat) >b",
     "b --format s24be --skip 3 --interleave 2 --channel 2",
     "2 channels of s24be from byte 3 at 16 MHz (assumed)", 2},
    {"(printf 'RIFF1234WAVE'; cat a.s16) >b", "b --format s16 --skip 12",
     "s16 from byte 12 at 16 MHz (assumed)", 0},
    /* A length field that has wrapped round, as in a capture of half an hour. */
    {FFMPEG "b.flac; printf '\\0\\0\\20\\0' | dd of=b.flac bs=1 seek=22 conv=notrunc", "b.flac",
     "FLAC at 16 MHz", 0},
    {SIGMF("ri16_le", "") "cp a.s16 b.sigmf-data", "b.sigmf-meta", "SigMF at 16 MHz", 0},
    {SIGMF("ru16_be", "") FFMPEG "-f u16be b.sigmf-data", "b.sigmf-data", "SigMF at 16 MHz", 0},
    {SIGMF("rf32_le", ", \"core:num_channels\": 2") FFMPEG
     "-af 'pan=stereo|c0=c0' -f f32le b.sigmf-data",
     "b.sigmf-data --channel 1", "SigMF at 16 MHz", 2},
};

START_TEST(every_container_gives_the_same_samples)
{
    write_hacktv("a.s16", "pal", 16000000, 0, LENGTH);
    shell_ok("%s", CONTAINERS[_i].make);
    source *signal = open_cleanly("%s", CONTAINERS[_i].line);
    ck_assert_str_eq(signal->description, CONTAINERS[_i].description);
    assert_samples_match(read_and_close(signal, 2 * LENGTH),
                         read_and_close(open_cleanly("a.s16 --rate 16M"), LENGTH),
                         CONTAINERS[_i].tolerance);
}
END_TEST

START_TEST(flac_is_searched_and_looped_like_a_raw_file)
{
    write_hacktv("video", "pal", 16000000, 999, FRAME * 5 / 2);
    shell_ok("(head -c 20000000 /dev/zero; cat video) >a.s16;" FFMPEG "b.flac");
    source *signal = open_cleanly("b.flac --loop");
    ck_assert_str_eq(signal->description, "FLAC at 16 MHz, video from 0.625 s, looping 2 frames");
    assert_samples_match(read_and_close(signal, 14000000),
                         read_and_close(open_cleanly("a.s16 --loop"), 14000000), 1);
}
END_TEST

/* libFLAC starts each search near the end of the file, and gives up if the frame there is cut. */
START_TEST(a_flac_that_is_cut_anywhere_is_searched_and_looped)
{
    write_hacktv("video", "pal", 16000000, FRAME / 3, FRAME * 3 / 2);
    shell_ok("(head -c 4000000 /dev/zero; cat video) >a.s16;" FLAC
             "-0 -b 4096 --sign=signed --bps=16 --sample-rate=16000 a.s16 -o b.flac;"
             "truncate -s -%d b.flac",
             20000 + 1100 * _i);
    const opened input = open_input("b.flac --loop");
    ck_assert_msg(input.signal, "%s", input.err.text);
    assert_contains(input.warnings, "cut short");
    assert_samples_match(read_and_close(input.signal, 6 * (size_t)FRAME),
                         read_and_close(open_cleanly("a.s16 --loop"), 6 * (size_t)FRAME), 1);
}
END_TEST

START_TEST(a_header_in_khz_means_the_exact_rate)
{
    static const struct {
        const char *rate;
        unsigned header;
        uint64_t millihz;
    } rates[] = {{"315/11M", 28636, 28636363636},
                 {"1575/88M", 17898, 17897727273},
                 {"1575/88M", 17897, 17897727273},
                 {"21.3M", 21300, 21300000000}};
    shell_ok("tvpemu gen --rate %s --frames 1 -o - | ffmpeg -f s16le -ar %u -i - b.wav",
             rates[_i].rate, rates[_i].header);
    source *signal = open_cleanly("b.wav");
    ck_assert_uint_eq(signal->wire[0].rate_millihz, rates[_i].millihz);
    source_close(signal);
}
END_TEST

START_TEST(two_channels_are_y_and_c)
{
    shell_ok("tvpemu gen --standard pal --rate 16M --frames 1 -o y.s16 --chroma c.s16;"
             "ffmpeg -f s16le -ar 16000 -i c.s16 -f s16le -ar 16000 -i y.s16 -filter_complex "
             "amerge b.flac");
    assert_refused("b.flac", "it has 2 channels (1 left, 2 right). Which is the video?");
    assert_refused("b.flac --channel 3", "it has no channel '3'");
    source *packed = open_cleanly("b.flac --channel 2,1");
    source *separate = open_cleanly("y.s16 --chroma c.s16 --rate 16M");
    ck_assert_int_eq(packed->kind, TVPEMU_SVIDEO);
    for (unsigned wire = 0; wire < 2; wire++) {
        assert_samples_match(read_wire(packed, wire, LENGTH), read_wire(separate, wire, LENGTH), 0);
    }
    source_close(packed);
    source_close(separate);
}
END_TEST

/* Four NTSC fields of 910 x 263 with zeros for padding, from a.s16 at four times subcarrier. */
static void write_tbc(bool starts_with_second_field)
{
    write_hacktv("a.s16", "ntsc", 14318182, starts_with_second_field ? 263 * 910 : 0,
                 2 * 525 * 910);
    shell_ok(FFMPEG "-f u16le a.u16; for lines in %s; do head -c $((lines * 1820));"
                    "head -c $(((263 - lines) * 1820)) /dev/zero; done <a.u16 >b.tbc",
             starts_with_second_field ? "262 263 262 263" : "263 262 263 262");
}

#define JSON(a, b)                                                                                 \
    "echo '{\"fields\": [{\"isFirstField\": " a "}, {\"isFirstField\": " b                         \
    "}], \"videoParameters\": "                                                                    \
    "{\"system\": \"NTSC\", \"fieldWidth\": 910, \"fieldHeight\": 263}}'"
#define DATABASE                                                                                   \
    "sqlite3 b.tbc.db 'CREATE TABLE capture(system, field_width, field_height, "                   \
    "video_sample_rate);"                                                                          \
    "CREATE TABLE field_record(field_id, is_first_field);"                                         \
    "INSERT INTO capture VALUES(char(78, 84, 83, 67), 910, 263, 14318181.8);"                      \
    "INSERT INTO field_record VALUES(1, 1), (0, 0), (2, 0), (3, 1)'"

static const struct {
    bool starts_with_second_field;
    const char *sidecar;
    const char *warning;
} SIDECARS[] = {
    {false, JSON("true", "false") " >b.tbc.json", ""},
    {true, JSON("false", "true") " | iconv -t UTF-16 >b.tbc.json", ""},
    {false, JSON("true, \"bPSNR\": -Infinity", "false, \"x\": NaN") " >b.tbc.json", ""},
    {true, DATABASE, ""},
    {false, "", "assuming fields of 910 x 263"},
};

START_TEST(tbc_padding_is_dropped_by_the_first_field_flag)
{
    write_tbc(SIDECARS[_i].starts_with_second_field);
    shell_ok("%s", SIDECARS[_i].sidecar);
    const opened input = open_input("b.tbc --loop");
    ck_assert_msg(input.signal, "%s", input.err.text);
    assert_contains(input.warnings, SIDECARS[_i].warning);
    ck_assert_str_eq(input.signal->description, ".tbc at 14.3181818 MHz, looping 2 frames");
    assert_samples_match(read_and_close(input.signal, 3000000),
                         read_and_close(open_cleanly("a.s16 --rate 315/22M --loop"), 3000000), 0);
}
END_TEST

/* EBU Tech 3280: a frame is 709379 samples, which leaves 1131 of two fields of 1135 x 313. */
START_TEST(a_subcarrier_locked_tbc_keeps_four_more_samples_a_frame)
{
    shell_ok("tvpemu gen --standard pal --rate 17734475 --frames 2 -o a.u16;"
             "for frame in 1 2; do head -c 1418758; head -c 2262 /dev/zero; done <a.u16 >b.tbc;"
             "echo '{\"videoParameters\": {\"system\": \"PAL\", \"fieldWidth\": 1135, "
             "\"fieldHeight\": 313, \"isSubcarrierLocked\": true}}' >b.tbc.json");
    source *signal = open_cleanly("b.tbc --loop");
    ck_assert_uint_eq(signal->wire[0].rate_millihz, 17734475000);
    assert_samples_match(read_and_close(signal, 3000000),
                         read_and_close(open_cleanly("a.u16 --rate 17734475 --loop"), 3000000), 0);
}
END_TEST

static const struct {
    const char *make, *line, *description, *warning;
} DOUBTS[] = {
    {"cp a.u16 c.tbc; echo '{' >c.tbc.json", "c.tbc --format u16 --rate 315/22M",
     "u16 at 14.3181818 MHz", "as bare samples, as told"},
    {"tvpemu gen --rate 315/11M --frames 1 -o - --format u16 >c.tbc", "c.tbc",
     "u16 at 28.6363636 MHz (assumed)", "reading it as bare samples"},
    {JSON("true, \"pad\": true", "false") " >b.tbc.json", "b.tbc", ".tbc at 14.3181818 MHz",
     "marks 1 field as 'pad'"},
    {JSON("true", "false") " | sed s/NTSC/PAL/ >b.tbc.json", "b.tbc", ".tbc at 14.3181818 MHz",
     "system, PAL,"},
    {JSON("true", "false") " >b.tbc.json; mv b.tbc b.tbcy; cp b.tbcy b.tbcc", "b.tbcy",
     ".tbc at 14.3181818 MHz, Y and C", NULL},
    {"cp a.u16 b.cvbsy; cp a.u16 b.cvbsc;" CVBS(
         "'NTSC', 'CVBS_U16_4FSC', 'STANDARD_STABLE_LOCKED', 'yc'"),
     "b.cvbsy", ".cvbs at 14.3181818 MHz, Y and C", NULL},
    {"cp a.u16 b.cvbsy;" CVBS("'NTSC', 'CVBS_U16_4FSC', 'STANDARD_TBC_LOCKED', 'yc'"), "b.cvbsy",
     ".cvbs at 14.3181818 MHz", "its C file is missing"},
};

START_TEST(a_sidecar_is_honoured_or_questioned_by_name)
{
    write_tbc(false);
    shell_ok("%s", DOUBTS[_i].make);
    const opened input = open_input("%s", DOUBTS[_i].line);
    ck_assert_msg(input.signal, "%s", input.err.text);
    ck_assert_str_eq(input.signal->description, DOUBTS[_i].description);
    assert_warned(DOUBTS[_i].warning);
    source_close(input.signal);
}
END_TEST

START_TEST(no_sidecar_can_be_an_output)
{
    shell_ok("tvpemu gen --frames 1 --signal svideo -o b.tbc; cp b_chroma.tbc c.tbc; echo x "
             ">b.pcm; mkdir old; cp b* old");
    static const char *const names[] = {"b.tbc.json", "b.tbc.db", "b_chroma.tbc", "b.pcm"};
    for (int i = 0; i < COUNT(names); i++) {
        const shell_result result =
            shell("tvpemu decode b.tbc --chroma c.tbc --report %s", names[i]);
        ck_assert_int_eq(result.status, 2);
        assert_contains(result.err, "both an input and an output");
        shell_ok("cmp %s old/%s", names[i], names[i]);
    }
}
END_TEST

START_TEST(a_pal_tbc_pair_has_the_line_locked_rate)
{
    shell_ok("tvpemu gen --standard pal --signal svideo --frames 1 -o b.tbc");
    source *signal = open_cleanly("b.tbc");
    ck_assert_int_eq(signal->kind, TVPEMU_SVIDEO);
    ck_assert_uint_eq(signal->wire[1].rate_millihz, 17734375000);
    ck_assert_uint_eq(signal->length_ns, 40000000);
    source_close(signal);
    assert_refused("b_chroma.tbc", "name b.tbc");
    assert_contains(shell("ln -s b.tbc.json x.656; tvpemu decode b.tbc -o x.656").err, "input");
}
END_TEST

#define META(frames)                                                                               \
    "cp a.s16 b.composite; sqlite3 b.meta \"CREATE TABLE cvbs_file(preset, "                       \
    "sample_encoding_preset,"                                                                      \
    "number_of_sequential_frames); INSERT INTO cvbs_file VALUES('NTSC', "                          \
    "'CVBS_TPG21_4FSC', " frames ")\""

static const struct {
    const char *make;
    const char *name;
    const char *warning;
} CUT_SHORT[] = {
    {"truncate -s 1500000 b.tbc;" JSON("true", "false") " >b.tbc.json", "b.tbc",
     "using the 3 whole fields"},
    {META("5"), "b.composite", "2.0 of the 5 frames"},
    {"ffmpeg -f s16le -ar 14318 -i a.s16 b.wav; truncate -s -99999 b.wav", "b.wav", "cut short"},
    {"ffmpeg -f s16le -ar 14318 -i a.s16 b.wav;" PIPE("head -c -99999 b.wav"), "pipe", "cut short"},
    {"ffmpeg -f s16le -ar 14318 -i a.s16 -rf64 always b.wav; truncate -s -99999 b.wav", "b.wav",
     "cut short"},
    {"ffmpeg -f s16le -ar 14318 -i a.s16 b.w64; truncate -s -99999 b.w64", "b.w64", "cut short"},
    {"ffmpeg -f s16le -ar 14318 -i a.s16 b.wav; cat a.s16 >>b.wav", "b.wav", "header covers only"},
    {"ffmpeg -f s16le -ar 14318 -i a.s16 b.flac; truncate -s -99999 b.flac", "b.flac", "cut short"},
};

START_TEST(a_file_cut_short_gives_its_frames_and_a_warning)
{
    write_tbc(false);
    shell_ok("%s", CUT_SHORT[_i].make);
    const shell_result result = shell_ok("tvpemu decode %s --loop --frames 6", CUT_SHORT[_i].name);
    assert_contains(result.err, CUT_SHORT[_i].warning);
    assert_contains(result.err, "at 14.3181818 MHz, looping");
}
END_TEST

static const struct {
    const char *make;
    const char *name;
    const char *cause;
} REFUSALS[] = {
    {"printf '{\\n\"fields\": [}' >b.tbc.json", "b.tbc", "b.tbc.json:2: this is not valid JSON"},
    {"echo {} >b.tbc.json", "b.tbc", "it gives no field width"},
    {"printf '[%.0s' {1..99} >b.tbc.json", "b.tbc", "deeper than the limit of 64"},
    {JSON("true", "7") " >b.tbc.json", "b.tbc", "flag '7' is neither"},
    {JSON("true", "false") " | sed s/263/99/ >b.tbc.json", "b.tbc", "910 x 99 are not"},
    {JSON("true", "false") " >b.tbc.json", "b.tbc", "one field is 478660"},
    {JSON("true", "false") " >b.tbc.json", "b.tbc.json", "this is a sidecar"},
    {"echo rubbish >b.tbc.db", "b.tbc", "cannot read this SQLite sidecar"},
    {"", "b.tbc", "give --volts-per-unit with --rate"},
    {SIGMF("cf32_le", ""), "b.sigmf-meta", "complex (I/Q)"},
    {SIGMF("rf16_le", ""), "b.sigmf-meta", "'rf16_le' is not one of SigMF's types"},
    {SIGMF("ri16_le", "") "sed -i 's/0.0}]/0}, {\"core:header_bytes\": 4, \"core:sample_start\": "
                          "9}]/' b.sigmf-meta",
     "b.sigmf-meta", "core:header_bytes is supported only for one"},
    {SIGMF("ri8", ", \"core:metadata_only\": true"), "b.sigmf-meta", "core:metadata_only"},
    {SIGMF("ri8", ", \"core:dataset\": \"../b\""), "b.sigmf-meta", "in the same folder"},
    {SIGMF("ri8", ", \"core:extensions\": [{\"name\": \"a\", \"optional\": true}, {\"optional\": "
                  "false, \"name\": \"packed\"}]"),
     "b.sigmf-meta", "requires 'packed'"},
    {SIGMF("ri8", ", \"core:trailing_bytes\": 9999") "cp b.tbc b.sigmf-data", "b.sigmf-meta",
     "leaves it no samples"},
    {"cp b.tbc b.cvbs;" CVBS("'PAL_N', 'CVBS_U16_4FSC', 'STANDARD_RAW', 'composite'"), "b.cvbs",
     "its preset, 'PAL_N', is not"},
    {"cp b.tbc b.cvbs;" CVBS("'PAL', 'RAW_U8', 'STANDARD_RAW', 'composite'"), "b.cvbs", "'RAW_U8'"},
    {"cp b.tbc b.cvbs;" CVBS("'PAL', 'CVBS_U16_4FSC', 'ODD', 'composite'"), "b.cvbs",
     "signal_state_preset, 'ODD'"},
    {"cp b.tbc b.cvbsy; cp b.tbc b.cvbsc", "b.cvbsc", "name b.cvbsy"},
    {NPY("<c8", "False", "999,") "b.tbc >b", "b", "complex (I/Q)"},
    {NPY("<f2", "False", "999,") "b.tbc >b", "b", "NumPy type, <f2, cannot"},
    {NPY("|u1", "False", "48, 64, 3") "b.tbc >b", "b", "the shape of a picture"},
    {NPY("|u1", "True", "48, 64") "b.tbc >b", "b", "Fortran order"},
    {"ffmpeg -f lavfi -i sine=d=1 -c libvorbis b.ogg", "b.ogg", "only Ogg FLAC is read"},
    {"ffmpeg -f lavfi -i sine=d=1 -c flac -f ogg b.ldf", "b.ldf", "from a LaserDisc"},
    {"tvpemu gen --rate 8M --duration 200ms -o - | ffmpeg -f s16le -ar 8000000 -i - -ar 192000 "
     "b.wav",
     "b.wav", "0.192 MHz, which is too slow"},
    {SIGMF("ri8", ""), "b.sigmf-meta", "b.sigmf-data: cannot open it"},
    {"cp b.tbc b.wav", "b.wav", "cannot read it as FLAC or WAV"},
    {"ffmpeg -f lavfi -i sine=d=3 b.wav", "b.wav", "the rate of sound, 44100 Hz"},
};

START_TEST(a_bad_container_is_refused_by_name)
{
    shell_ok("head -c 9999 /dev/zero >b.tbc; %s", REFUSALS[_i].make);
    assert_refused(REFUSALS[_i].name, REFUSALS[_i].cause);
}
END_TEST

/* The whole way through the chip. BT.601's 75% bars as Y, Cb and Cr. */
static void assert_decodes_to_bars(const char *name)
{
    static const uint8_t bars[8][3] = {{235, 128, 128}, {162, 44, 142}, {131, 156, 44},
                                       {112, 72, 58},   {84, 184, 198}, {65, 100, 212},
                                       {35, 212, 114},  {16, 128, 128}};
    shell_ok("tvpemu decode %s -o out.y4m && ffmpeg -y -i out.y4m -vf 'crop=720:2:0:100' "
             "-pix_fmt uyvy422 -f rawvideo - | tail -c 1440 >row",
             name);
    uint8_t *row = read_whole_file(scratch("row"), NULL);
    for (int bar = 0; bar < 8; bar++) {
        const uint8_t *pair = row + 4 * (26 + 44 * bar);
        ck_assert_msg(abs(pair[1] - bars[bar][0]) <= 2 && abs(pair[0] - bars[bar][1]) <= 2 &&
                          abs(pair[2] - bars[bar][2]) <= 2,
                      "%s: bar %d is %d %d %d", name, bar, pair[1], pair[0], pair[2]);
    }
    free(row);
}

START_TEST(the_colours_are_right_with_no_flags_at_all)
{
    write_hacktv("a.s16", "pal", 16000000, 31415, 8 * FRAME);
    shell_ok(FFMPEG "-af volume=-1.4 -f u8 inverted.raw b.flac;" SIGMF("ri16_le",
                                                                       "") "cp a.s16 b.sigmf-data");
    assert_decodes_to_bars("inverted.raw");
    assert_decodes_to_bars("b.flac");
    assert_decodes_to_bars("b.sigmf-meta");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_container_gives_the_same_samples, 0, COUNT(CONTAINERS));
    tcase_add_test(tests, flac_is_searched_and_looped_like_a_raw_file);
    tcase_add_loop_test(tests, a_flac_that_is_cut_anywhere_is_searched_and_looped, 0, 4);
    tcase_add_loop_test(tests, a_header_in_khz_means_the_exact_rate, 0, 4);
    tcase_add_test(tests, two_channels_are_y_and_c);
    tcase_add_loop_test(tests, tbc_padding_is_dropped_by_the_first_field_flag, 0, COUNT(SIDECARS));
    tcase_add_test(tests, a_subcarrier_locked_tbc_keeps_four_more_samples_a_frame);
    tcase_add_loop_test(tests, a_sidecar_is_honoured_or_questioned_by_name, 0, COUNT(DOUBTS));
    tcase_add_test(tests, no_sidecar_can_be_an_output);
    tcase_add_test(tests, a_pal_tbc_pair_has_the_line_locked_rate);
    tcase_add_loop_test(tests, a_file_cut_short_gives_its_frames_and_a_warning, 0,
                        COUNT(CUT_SHORT));
    tcase_add_loop_test(tests, a_bad_container_is_refused_by_name, 0, COUNT(REFUSALS));
    tcase_add_test(tests, the_colours_are_right_with_no_flags_at_all);
}
