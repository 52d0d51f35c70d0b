/* The Arduino host, and through it the runtime. The codes are those of Wire's reference, and the
 * timings are BT.470's and the datasheet's. */
#include "tests/firmware/build.h"

static const firmware_trial trials[] = {
    {"wire_codes", "--frames 1", 0, "402151\n", "wire-not-begun"},
    {"swapped_pins", "--frames 1 --pins SDA=21,SCL=22 --strict", 1, "2\n", "i2c-pins"},
    {"reset_pin", "--frames 1 --pins resetb=D4", 0, "12\n-1\n80\n", ""},
    {"reset_pin", "--frames 1", 0, "12\n18\n12\n", ""},
    {"interrupts_and_pulses", PAL "--strict --pins VSYNC=2,HSYNC=GPIO3", 0, "6\n625\n3 4\n", "PAL"},
    {"bit_banging", "--frames 1 --strict --pins SDA=SDA,SCL=SCL", 0, "0005A\n", ""},
    {"bit_banging", "--frames 1 --strict --pins SDA=21,SCL=22 --cpu-mhz 1000", 1, "0005A\n",
     "Finding"},
    {"printing", "--frames 1", 0, "xoc7cab1.50\nFFFFFFFF\n101\n1.2346\nflash\n58\n123456789\n10\n",
     ""},
    {"avr_calls", "--frames 1 --cpu-mhz 16", 0, "5150  -1.3--b-- 15 16000000", ""},
    {"endless", "--frames 2", 0, "", "to the frame limit"},
    {"empty_loop", "", 0, "", "outputs-disabled"},
    {"endless", "--pins RESETB", 2, "", "write it like --pins RESETB=4"},
    {"endless", "--pins RESET=4", 2, "", "RESETB"},
    {"endless", "--pins RESETB=PB0", 2, "", "no pin 'PB0'"},
    {"endless", "--pins RESETB=4,PDN=4", 2, "", "wired twice"},
    {"endless", "--cpu-mhz 0", 2, "", "from 1 to 1000"},
    {"endless", "--no-such-option", 2, "", "no-such-option"},
};

START_TEST(a_sketch_behaves_as_on_its_board)
{
    assert_trial("arduino", &trials[_i]);
}
END_TEST

START_TEST(a_sketch_may_call_a_function_that_comes_later)
{
    shell_ok("printf '%%s\\n' '/*' 'int not_code(wrong) {' '*/' 'struct pair { int a; };'"
             " 'void setup() { exit(twice({B00000011 & B11}) - 6); }' 'void loop() {}' >a.ino;"
             "printf 'int twice(pair p) // late\\r\\n{\\r\\n  return 2 * p.a;\\r\\n}\\r\\n' >b.ino;"
             "$BUILD/firmware/bin/tvpemu-sketch a.ino b.ino >sketch.cpp");
    const shell_result built = build_firmware("arduino", "sketch.cpp");
    ck_assert_msg(built.status == 0, "%.2000s", built.err);
    shell_ok("TVPEMU_OPTIONS='--frames 1' ./firmware");
}
END_TEST

/* Only GCC runs our cc1plus, whichever compiler built the rest. */
START_TEST(gcc_takes_a_sketch_as_the_ide_does)
{
    shell_ok("mkdir 'my sketch' && cd 'my sketch' && echo 'enum { SIX = 6 };' >six.h &&"
             "printf '%%s\\n' '#include \"six.h\"' 'long time, index = 1;' 'char table[] = {0xB8};'"
             " 'void setup() { exit(times(2, 3) - SIX + time); }' 'void loop() {}'"
             " '  int times(int a,' '    int b) {' '  return a * b * index; }' >a.ino");
    const char *const build = "export PKG_CONFIG_PATH=$BUILD/firmware/lib/pkgconfig;"
                              "g++ -x c++ */a.ino $(pkg-config --cflags tvpemu-arduino) -c -o a.o";
    shell_ok("%s", build);
    const shell_result linked = build_firmware("arduino", "a.o");
    ck_assert_msg(linked.status == 0, "%.2000s", linked.err);
    shell_ok("TVPEMU_OPTIONS='--frames 1' ./firmware");

    const shell_result wrong = shell("echo 'int x = absent();' | tee -a */a.ino; %s", build);
    ck_assert_int_ne(wrong.status, 0);
    assert_contains(wrong.err, "my sketch/a.ino:9:");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_sketch_behaves_as_on_its_board, 0, COUNT(trials));
    tcase_add_test(tests, a_sketch_may_call_a_function_that_comes_later);
    tcase_add_test(tests, gcc_takes_a_sketch_as_the_ide_does);
}
