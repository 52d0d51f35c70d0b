/* FreeRTOS tasks, as coroutines that take turns. */
#include "hosts/esp-idf/coroutine.h"
#include "hosts/esp-idf/esp.h"

typedef struct tvpemu_task {
    struct tvpemu_task *next; /* in a ring */
    coroutine place;
    TaskFunction_t function;
    void *arg;
    bool deleted;
    bool suspended;
    uint32_t notifications;

    uint64_t wake_ns; /* 0 while it is not waiting */
    bool (*ready)(const void *about);
    const void *about;
} task_state;

static task_state first_task = {.next = &first_task};
static task_state *current = &first_task;
static uint64_t turn_ends_ns;
static unsigned critical_depth;

static uint64_t tick_ns(void)
{
    return 1000 * MCU_MS / (&tvpemu_tick_rate_hz ? tvpemu_tick_rate_hz : CONFIG_FREERTOS_HZ);
}

uint64_t tick_deadline(TickType_t ticks)
{
    return ticks == portMAX_DELAY ? MCU_NEVER : (mcu_now_ns() / tick_ns() + ticks) * tick_ns();
}

static uint64_t wake_time(const task_state *task)
{
    if (task->deleted || task->suspended) {
        return MCU_NEVER;
    }
    return task->ready && task->ready(task->about) ? 0 : task->wake_ns;
}

/* Sleeps until a task can run, and returns the first such after the current one. */
static task_state *next_task(void)
{
    for (;;) {
        uint64_t soonest_ns = MCU_NEVER;
        task_state *task = current;
        do {
            task = task->next;
            const uint64_t wake_ns = wake_time(task);
            if (wake_ns <= mcu_now_ns()) {
                return task;
            }
            soonest_ns = wake_ns < soonest_ns ? wake_ns : soonest_ns;
        } while (task != current);
        if (soonest_ns == MCU_NEVER && !mcu_expects_interrupt()) {
            exit(EXIT_SUCCESS); /* nothing can happen again, as if main had returned */
        }
        mcu_sleep(soonest_ns);
    }
}

static void take_turns(void)
{
    task_state *before = current;
    current = next_task();
    turn_ends_ns = mcu_now_ns() + MCU_MS;
    if (current != before) {
        coroutine_switch(&before->place, &current->place);
    }
}

static bool can_switch(void)
{
    return !mcu_in_handler() && !mcu_masked() && mcu_board();
}

static void preempt(void)
{
    if (mcu_now_ns() >= turn_ends_ns && !mcu_i2c_is_busy() && can_switch()) {
        take_turns();
    }
}

bool task_wait(bool (*ready)(const void *about), const void *about, uint64_t deadline_ns)
{
    mcu_call(MCU_CALL_CYCLES);
    while (!(ready && ready(about))) {
        if (mcu_now_ns() >= deadline_ns) {
            return false;
        }
        if (!can_switch()) {
            mcu_sleep(deadline_ns);
            continue;
        }
        current->ready = ready;
        current->about = about;
        current->wake_ns = deadline_ns;
        take_turns();
        current->ready = NULL;
        current->wake_ns = 0;
    }
    return true;
}

static void run_task(void)
{
    current->function(current->arg);
    mcu_abort("a task's function returned; end it with vTaskDelete(NULL)");
}

/* A deleted task's stack cannot be freed while it runs there, so it is kept for the next. */
static task_state *find_room(void)
{
    for (task_state *task = current->next; task != current; task = task->next) {
        if (task->deleted && task != &first_task) {
            return task;
        }
    }
    task_state *task = calloc(1, sizeof *task);
    if (!task) {
        return NULL;
    }
    task->deleted = true;
    task_state *last = current;
    while (last->next != current) {
        last = last->next;
    }
    task->next = current;
    last->next = task;
    return task;
}

BaseType_t xTaskCreate(TaskFunction_t function, const char *name, uint32_t stack_bytes, void *arg,
                       UBaseType_t priority, TaskHandle_t *task)
{
    (void)name;
    (void)stack_bytes;
    (void)priority;
    task_state *made = find_room();
    if (!made || !coroutine_prepare(&made->place, run_task)) {
        return pdFAIL;
    }
    *made =
        (task_state){.next = made->next, .place = made->place, .function = function, .arg = arg};
    if (task) {
        *task = made;
    }
    mcu_set_poll(preempt);
    vTaskDelay(0);
    return pdPASS;
}

BaseType_t xTaskCreatePinnedToCore(TaskFunction_t function, const char *name, uint32_t stack_bytes,
                                   void *arg, UBaseType_t priority, TaskHandle_t *task,
                                   BaseType_t core)
{
    (void)core;
    return xTaskCreate(function, name, stack_bytes, arg, priority, task);
}

void vTaskDelete(TaskHandle_t task)
{
    (task ? task : current)->deleted = true;
    vTaskDelay(0);
}

void vTaskSuspend(TaskHandle_t task)
{
    (task ? task : current)->suspended = true;
    vTaskDelay(0);
}

void vTaskResume(TaskHandle_t task)
{
    task->suspended = false;
}

void vTaskDelay(TickType_t ticks)
{
    task_wait(NULL, NULL, tick_deadline(ticks));
    if (ticks == 0 && can_switch()) {
        take_turns();
    }
}

BaseType_t xTaskDelayUntil(TickType_t *previous, TickType_t period)
{
    *previous += period;
    const int32_t left = (int32_t)(*previous - xTaskGetTickCount());
    vTaskDelay(left > 0 ? (TickType_t)left : 0);
    return left > 0;
}

TickType_t xTaskGetTickCount(void)
{
    mcu_call(MCU_CALL_CYCLES);
    return (TickType_t)(mcu_now_ns() / tick_ns());
}

TaskHandle_t xTaskGetCurrentTaskHandle(void)
{
    return current;
}

BaseType_t xTaskNotifyGive(TaskHandle_t task)
{
    task->notifications++;
    return pdPASS;
}

void vTaskNotifyGiveFromISR(TaskHandle_t task, BaseType_t *woken)
{
    (void)woken;
    xTaskNotifyGive(task);
}

static bool is_notified(const void *task)
{
    return ((const task_state *)task)->notifications > 0;
}

uint32_t ulTaskNotifyTake(BaseType_t clear, TickType_t ticks)
{
    if (!task_wait(is_notified, current, tick_deadline(ticks))) {
        return 0;
    }
    const uint32_t count = current->notifications;
    current->notifications = clear ? 0 : count - 1;
    return count;
}

void tvpemu_mask_interrupts(bool masked)
{
    mcu_mask(masked);
}

void vPortEnterCritical(portMUX_TYPE *lock)
{
    (void)lock;
    mcu_mask(true);
    critical_depth++;
}

void vPortExitCritical(portMUX_TYPE *lock)
{
    (void)lock;
    critical_depth -= critical_depth > 0;
    mcu_mask(critical_depth > 0);
}
