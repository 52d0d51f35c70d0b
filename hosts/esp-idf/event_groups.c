/* FreeRTOS event groups. */
#include "hosts/esp-idf/esp.h"

struct tvpemu_event_group {
    EventBits_t bits;
};

typedef struct {
    EventGroupHandle_t group;
    EventBits_t bits;
    bool all;
} condition;

EventGroupHandle_t xEventGroupCreate(void)
{
    return calloc(1, sizeof(struct tvpemu_event_group));
}

static EventBits_t *bits_of(EventGroupHandle_t group)
{
    if (!group) {
        mcu_abort("the firmware used an event group before it had created it");
    }
    return &group->bits;
}

/* The tasks that wait see the bits before the caller can clear them again. */
EventBits_t xEventGroupSetBits(EventGroupHandle_t group, EventBits_t bits)
{
    *bits_of(group) |= bits;
    taskYIELD();
    return group->bits;
}

BaseType_t xEventGroupSetBitsFromISR(EventGroupHandle_t group, EventBits_t bits, BaseType_t *woken)
{
    (void)woken;
    *bits_of(group) |= bits;
    return pdPASS;
}

EventBits_t xEventGroupClearBits(EventGroupHandle_t group, EventBits_t bits)
{
    mcu_call(MCU_CALL_CYCLES);
    const EventBits_t before = *bits_of(group);
    group->bits &= ~bits;
    return before;
}

static bool is_met(const void *about)
{
    const condition *wanted = about;
    const EventBits_t set = *bits_of(wanted->group) & wanted->bits;
    return wanted->all ? set == wanted->bits : set != 0;
}

EventBits_t xEventGroupWaitBits(EventGroupHandle_t group, EventBits_t bits, BaseType_t clear,
                                BaseType_t all, TickType_t ticks)
{
    const bool met = task_wait(is_met, &(condition){group, bits, all}, tick_deadline(ticks));
    const EventBits_t before = group->bits;
    group->bits &= met && clear ? ~bits : before;
    return before;
}
