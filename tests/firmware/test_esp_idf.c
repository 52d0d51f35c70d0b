/* The codes are those of the ESP-IDF Programming Guide, version 5.3. */
#include "tests/firmware/build.h"

static const firmware_trial trials[] = {
    {"old_driver", "--frames 1", 0,
     "ESP_ERR_INVALID_STATE ESP_FAIL ESP_OK FF ESP_OK 5150 ESP_ERR_TIMEOUT ", ""},
    {"new_driver", "--frames 1", 0,
     "ESP_OK ESP_ERR_NOT_FOUND ESP_ERR_INVALID_STATE ESP_ERR_INVALID_ARG ESP_ERR_INVALID_STATE "
     "ESP_OK ",
     ""},
    {"joined_buffers", "--frames 1", 0, "ESP_OK 5A", ""},
    {"event_group", "--frames 2", 0, "1 5 0 at 2", ""},
    {"task_and_interrupt", PAL "--strict --pins VSYNC=5", 0, "ESP_ERR_INVALID_STATE 20 ms\n",
     "Locked"},
    {"timing", "--frames 2", 0, "0 20 ESP_ERR_INVALID_STATE 3 ESP_OK ", ""},
    {"logging", "--frames 1", 1, "D (0) tag: shown\nI (0) other: 41 42 \nE (0) tag: no room\n",
     "ESP_ERR_NO_MEM from fail_a_check()"},
};

START_TEST(firmware_behaves_as_on_its_board)
{
    assert_trial("esp-idf", &trials[_i]);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, firmware_behaves_as_on_its_board, 0, COUNT(trials));
}
