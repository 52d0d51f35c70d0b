/* The statuses are the HAL manual's (UM1725), the DCMI is RM0090's, and the rasters are BT.656's
 * and the chip's datasheet's. */
#include "tests/firmware/build.h"

#define CAPTURE PAL "--strict --frames 8 "
#define SYNC_PINS "capture HARDWARE=1 FORMAT=0x40 "

static const firmware_trial trials[] = {
    {"blocking_i2c", "--frames 1", 0, "0/0 1/4 0/0 0/0 5150 1/20 2/20 ", "i2c-not-initialised"},
    {"i2c_by_interrupt", "--frames 1", 0, "0/0 00 2/0 5150 1 50 41", ""},
    {"exti", PAL "--strict --pins VSYNC=PC13", 0, "0 1 1 7", ""},
    {"exti DELAYS=1", PAL "--pins VSYNC=PC13", 1, "0 ", "never returns inside the EXTI15_10"},
    {"registers", "--frames 1 --pins RESETB=PB0", 0, "0/0 1/4 2", ""},
    {"counters", "--frames 1", 0, "12 12 11 5 at 18", ""},
    {"copy_on_the_stack", "--frames 1", 0, "0 copied", ""},
    {"copy_on_the_stack TO=16", "--frames 1", 1, "0 ", "dma-no-memory"},
    {"dcmi_status", PAL "--frames 8", 0, "20 ms", ""},
    {"dual_core_start", "--frames 1", 0, "1 0 1", ""},
    {"error_handler", "--frames 3", 1, "", "halted with interrupts disabled"},
};

static const firmware_trial captures[] = {
    {"capture LS=0xC7 LE=0xDA HEAP=1", CAPTURE, 0, "1 frames, 288 lines, error 0, bars",
     "414720 bytes"},
    {"capture FS=0xAB FE=0xB6 LUMA=1", CAPTURE, 0, "1 frames, 288 lines, error 0, bars",
     "207360 bytes"},
    {"capture UNMASK=0xB0 CONTINUOUS=3 MS=85 WORDS=103680", CAPTURE, 0,
     "3 frames, 288 lines, error 0, bars", ""},
    {"capture THEN_OFF=1", CAPTURE, 0, "1 frames, 288 lines, error 0, bars", ""},
    /* PAL's HSYNC ends 140 clocks before the first Cb. */
    {SYNC_PINS "CROP_X=140 CROP_LINES=200", CAPTURE, 0, "1 frames, 200 lines, error 0, bars",
     "288000 bytes"},
    {SYNC_PINS "HS=0 CROP_LINES=200", CAPTURE "--pins AVID=PA4", 0,
     "1 frames, 200 lines, error 0, bars", ""},

    {"capture LS=0x81", CAPTURE, 1, "0 frames, 0 lines, error 0, no bars",
     "LineStartCode 81h, which the chip never sends"},
    {"capture FS=0xAB FE=0xB6 LE=0xDA", CAPTURE, 1, "0 frames, 0 lines, error 2, no bars",
     "LineEndCode DAh is not the EAV"},
    {"capture FORMAT=0x40", CAPTURE, 1, "0 frames, 0 lines, error 0, no bars", "dcmi-no-codes"},
    {"capture RISING=0", CAPTURE, 1, "0 frames, 0 lines, error 0, no bars",
     "DCMI_PCKPOLARITY_RISING"},
    {"capture MISC=0x0C", CAPTURE, 1, "0 frames, 0 lines, error 0, no bars", "dcmi-no-clock"},
    {SYNC_PINS "MISC=0x09", CAPTURE, 1, "0 frames, 0 lines, error 0, no bars",
     "does not drive VSYNC"},
    {SYNC_PINS "VS=0 ROUND=5", CAPTURE, 1, "1 frames, 5 lines, error 0, no bars",
     "DCMI_VSPOLARITY_HIGH"},
    {SYNC_PINS "HS=0 ROUND=5", CAPTURE, 1, "1 frames, 305 lines, error 0, no bars",
     "DCMI_HSPOLARITY_HIGH"},
    {"capture CROP_LINES=576", CAPTURE, 1, "1 frames, 258 lines, error 0, bars", "dcmi-crop"},
    {"capture WORDS=1000", CAPTURE, 1, "1 frames, 288 lines, error 1, no bars", "dcmi-overrun"},
    {"capture CONTINUOUS=2 WORDS=414720", PAL "--frames 8", 1, "2 frames, 288 lines, error 0, bars",
     "past the end of frame_buffer"},
    {"capture MINC=0", CAPTURE, 1, "1 frames, 288 lines, error 0, no bars", "dma-no-increment"},
    {"capture NVIC=0", CAPTURE, 1, "0 frames, 0 lines, error 0, bars",
     "HAL_NVIC_EnableIRQ(DCMI_IRQn)"},
};

START_TEST(firmware_behaves_as_on_its_board)
{
    assert_trial("stm32", &trials[_i]);
}
END_TEST

START_TEST(the_dcmi_captures_or_is_told_why_not)
{
    assert_trial("stm32", &captures[_i]);
}
END_TEST

/* In about one run of five, the stack's low 32 bits are an address in external RAM. */
START_TEST(a_buffer_on_the_stack_is_found_wherever_the_stack_lies)
{
    shell_ok("for run in $(seq 20); do TRIAL=copy_on_the_stack TVPEMU_OPTIONS='--frames 1' "
             "$BUILD/firmware/trials/stm32 2>/dev/null | grep -q copied || exit 1; done");
}
END_TEST

START_TEST(char_is_unsigned_and_a_header_may_define_a_variable)
{
    shell_ok("echo 'int shared; _Static_assert((char)0xB8 == 0xB8, \"as on ARM\");' >a.c;"
             "echo 'int shared; int main(void) { return shared; }' >b.c");
    const shell_result built = build_firmware("stm32", "a.c b.c");
    ck_assert_msg(built.status == 0, "%.2000s", built.err);
}
END_TEST

START_TEST(the_tick_may_come_from_a_timer)
{
    shell_ok(
        "echo '#include \"stm32f7xx_hal.h\"\n"
        "TIM_HandleTypeDef timer = {.Instance = TIM6, .Init.Period = 999};"
        "HAL_StatusTypeDef HAL_InitTick(uint32_t priority) {"
        "  RCC_ClkInitTypeDef clocks; uint32_t latency; HAL_RCC_GetClockConfig(&clocks, &latency);"
        "  uint32_t hz = HAL_RCC_GetPCLK1Freq() * (clocks.APB1CLKDivider == RCC_HCLK_DIV1 ? 1 : 2);"
        "  timer.Init.Prescaler = hz / 1000000 - 1; HAL_TIM_Base_Init(&timer);"
        "  HAL_NVIC_EnableIRQ(TIM6_DAC_IRQn); uwTickPrio = priority;"
        "  return HAL_TIM_Base_Start_IT(&timer); }"
        "void HAL_SuspendTick(void) { __HAL_TIM_DISABLE_IT(&timer, TIM_IT_UPDATE); }"
        "void HAL_ResumeTick(void) { __HAL_TIM_ENABLE_IT(&timer, TIM_IT_UPDATE); }"
        "void SysTick_Handler(void) {}"
        "void HAL_TIM_PeriodElapsedCallback(TIM_HandleTypeDef *t) { UNUSED(t); HAL_IncTick(); }"
        "static void show(void) { uint32_t from = uwTick, at = HAL_GetTick() + 4;"
        "  while (HAL_GetTick() < at) {} ITM_SendChar(48 + uwTick - from); }"
        "int main(void) { HAL_Init(); HAL_Delay(0); show(); HAL_SuspendTick(); show();"
        "  HAL_ResumeTick(); show(); }' >main.c");
    const shell_result built = build_firmware("stm32", "main.c");
    ck_assert_msg(built.status == 0, "%.2000s", built.err);
    ck_assert_str_eq(shell_ok("TVPEMU_OPTIONS='--frames 1' timeout 60 ./firmware").out, "404");
}
END_TEST

START_TEST(what_is_not_provided_does_not_compile)
{
    shell_ok("printf '#include \"stm32h7xx_hal.h\"\\nADC_HandleTypeDef adc;\\nint main(void) {}' "
             ">main.c");
    const shell_result result = build_firmware("stm32", "main.c");
    ck_assert_int_ne(result.status, 0);
    assert_contains(result.err, "ADC_HandleTypeDef");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, firmware_behaves_as_on_its_board, 0, COUNT(trials));
    tcase_add_loop_test(tests, the_dcmi_captures_or_is_told_why_not, 0, COUNT(captures));
    tcase_add_test(tests, what_is_not_provided_does_not_compile);
    tcase_add_test(tests, the_tick_may_come_from_a_timer);
    tcase_add_test(tests, a_buffer_on_the_stack_is_found_wherever_the_stack_lies);
    tcase_add_test(tests, char_is_unsigned_and_a_header_may_define_a_variable);
}
