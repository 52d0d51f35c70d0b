#include "tests/support/test.h"

static const char *const programs[] = {"firmware-hal", "firmware-bitbang"};

START_TEST(the_firmware_brings_the_chip_up)
{
    const char *standard = _i % 2 ? "NTSC" : "PAL";
    const shell_result result =
        shell_ok("tvpemu gen --standard %s --frames 4 -o bars.s16 2>/dev/null &&"
                 "$BUILD/examples/%s bars.s16",
                 standard, programs[_i / 2]);
    assert_contains(result.out, "TVP5150, ROM 4.0\nlocked to ");
    assert_contains(result.out, standard);
    ck_assert_str_eq(result.err, "");
}
END_TEST

START_TEST(with_no_signal_it_is_told_why)
{
    const shell_result result = shell("$BUILD/examples/%s /dev/null", programs[_i]);
    ck_assert_int_eq(result.status, 1);
    assert_contains(result.out, "no lock");
    assert_contains(result.err, "outputs-disabled");
}
END_TEST

START_TEST(a_master_that_ignores_stretching_is_told_so)
{
    const shell_result result =
        shell("tvpemu gen --frames 4 -o bars.s16 && cp $ROOT/examples/firmware/* . &&"
              "sed -i 's/!gpio_read(GPIO_SCL)/false/' i2c_bitbang.c && rm i2c_peripheral.c &&"
              "%s -I$ROOT/emu *.c $BUILD/libtvpemu.a -o hasty && ./hasty bars.s16",
              EXAMPLE_COMPILER);
    ck_assert_int_eq(result.status, 1);
    assert_contains(result.err, "stretch");
}
END_TEST

/* Built as its first release was, with libtvpemu alone. */
static shell_result run_firmware(const char *writes)
{
    return shell(
        "echo '#include \"board.h\"\n#include \"hal.h\"\nint board, library;\n"
        "#define PUT(a, v) hal_i2c_write(0x5C, a, (uint8_t[]){v}, 1)\n"
        "int firmware_main(void) { hal_delay_us(1000); return %s; }' >own.c &&"
        "F=$ROOT/examples/firmware && tvpemu gen --frames 4 -o bars.s16 &&"
        "%s -I$ROOT/emu -I$F own.c $F/board.c $F/i2c_peripheral.c $BUILD/libtvpemu.a -o own &&"
        "./own bars.s16",
        writes, EXAMPLE_COMPILER);
}

START_TEST(firmware_that_only_initialises_is_given_time_to_lock)
{
    ck_assert_int_eq(run_firmware("PUT(0x03, 0x09)").status, 0);
}
END_TEST

START_TEST(a_finding_names_its_register)
{
    const shell_result result = run_firmware("PUT(0x50, 0x80) || PUT(0x03, 0x09)");
    ck_assert_int_eq(result.status, 1);
    assert_contains(result.err, "reserved-register: 50h");
}
END_TEST

START_TEST(firmware_may_use_the_chip_and_the_bus_of_board_h)
{
    ck_assert_int_eq(
        run_firmware("tvpemu_i2c_write_registers(board_bus, 0x5C, 0x03, (uint8_t[]){0x09}, 1)")
            .status,
        0);
    const shell_result reset =
        run_firmware("tvpemu_drive(board_chip, TVPEMU_PIN_RESETB, TVPEMU_LOW) || PUT(0x03, 0x09)");
    assert_contains(reset.err, "while RESETB was low");
    const shell_result hasty =
        run_firmware("tvpemu_bus_configure(board_bus, &(tvpemu_bus_options){"
                     "sizeof(tvpemu_bus_options), .ignore_stretching = true}) || PUT(0x03, 0x09)");
    assert_contains(hasty.err, "stretch");
}
END_TEST

START_TEST(a_board_c_of_ones_own_needs_only_libtvpemu)
{
    shell_ok("echo '#include \"board.h\"\n#include \"hal.h\"\n"
             "tvpemu_chip *board_chip; tvpemu_bus *board_bus;"
             "void hal_delay_us(uint32_t us) { tvpemu_bus_wait(board_bus, us * 1000ULL); }"
             "int main(void) { uint8_t id = 0; tvpemu_create(NULL, &board_chip);"
             "tvpemu_bus_create(NULL, &board_bus); tvpemu_bus_attach(board_bus, board_chip);"
             "hal_delay_us(1000); return hal_i2c_read(0x5C, 0x80, &id, 1) || id != 0x51; }' >own.c;"
             "F=$ROOT/examples/firmware;"
             "%s -I$ROOT/emu -I$F own.c %s $BUILD/libtvpemu.a -o own && ./own",
             EXAMPLE_COMPILER, _i ? "$F/i2c_bitbang.c $F/gpio.c" : "$F/i2c_peripheral.c");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, firmware_may_use_the_chip_and_the_bus_of_board_h);
    tcase_add_loop_test(tests, a_board_c_of_ones_own_needs_only_libtvpemu, 0, 2);
    tcase_add_test(tests, firmware_that_only_initialises_is_given_time_to_lock);
    tcase_add_test(tests, a_finding_names_its_register);
    tcase_add_loop_test(tests, the_firmware_brings_the_chip_up, 0, 2 * COUNT(programs));
    tcase_add_loop_test(tests, with_no_signal_it_is_told_why, 0, COUNT(programs));
    tcase_add_test(tests, a_master_that_ignores_stretching_is_told_so);
}
