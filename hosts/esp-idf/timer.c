/* esp_timer. */
#include <esp_timer.h>

#include "hosts/esp-idf/esp.h"

enum { SHORTEST_PERIOD_US = 50 };

struct esp_timer {
    esp_timer_create_args_t args;
    uint64_t period_ns; /* 0 for one shot */
    mcu_event alarm;
};

int64_t esp_timer_get_time(void)
{
    mcu_call(MCU_CALL_CYCLES);
    return (int64_t)(mcu_now_ns() / MCU_US);
}

static void ring(void *user)
{
    struct esp_timer *timer = user;
    if (timer->period_ns) {
        const uint64_t from_ns =
            timer->args.skip_unhandled_events ? mcu_now_ns() : timer->alarm.due_ns;
        mcu_schedule(&timer->alarm, from_ns + timer->period_ns);
    }
    timer->args.callback(timer->args.arg);
}

esp_err_t esp_timer_create(const esp_timer_create_args_t *args, esp_timer_handle_t *timer)
{
    if (!args || !args->callback || !timer) {
        return ESP_ERR_INVALID_ARG;
    }
    *timer = malloc(sizeof **timer);
    if (!*timer) {
        return ESP_ERR_NO_MEM;
    }
    **timer = (struct esp_timer){.args = *args, .alarm = {.handler = ring, .user = *timer}};
    return ESP_OK;
}

static esp_err_t check_state(esp_timer_handle_t timer, bool running)
{
    if (!timer) {
        return ESP_ERR_INVALID_ARG;
    }
    return timer->alarm.scheduled == running ? ESP_OK : ESP_ERR_INVALID_STATE;
}

static esp_err_t start(esp_timer_handle_t timer, uint64_t microseconds, bool periodic)
{
    mcu_call(MCU_CALL_CYCLES);
    const esp_err_t error = check_state(timer, false);
    if (!error) {
        const bool too_short = periodic && microseconds < SHORTEST_PERIOD_US;
        const uint64_t wait_ns = (too_short ? SHORTEST_PERIOD_US : microseconds) * MCU_US;
        timer->period_ns = periodic ? wait_ns : 0;
        mcu_schedule(&timer->alarm, mcu_now_ns() + wait_ns);
    }
    return error;
}

esp_err_t esp_timer_start_once(esp_timer_handle_t timer, uint64_t timeout_us)
{
    return start(timer, timeout_us, false);
}

esp_err_t esp_timer_start_periodic(esp_timer_handle_t timer, uint64_t period_us)
{
    return start(timer, period_us, true);
}

esp_err_t esp_timer_stop(esp_timer_handle_t timer)
{
    const esp_err_t error = check_state(timer, true);
    if (!error) {
        mcu_cancel(&timer->alarm);
    }
    return error;
}

esp_err_t esp_timer_restart(esp_timer_handle_t timer, uint64_t timeout_us)
{
    const esp_err_t error = esp_timer_stop(timer);
    return error ? error : start(timer, timeout_us, timer->period_ns != 0);
}

esp_err_t esp_timer_delete(esp_timer_handle_t timer)
{
    const esp_err_t error = check_state(timer, false);
    if (!error) {
        free(timer);
    }
    return error;
}

bool esp_timer_is_active(esp_timer_handle_t timer)
{
    return check_state(timer, true) == ESP_OK;
}
