/* Timers as time bases. */
#include "hosts/stm32/stm32.h"

enum { UNITS = MCU_COUNT(tvpemu_stm32_timers) };

TIM_TypeDef tvpemu_stm32_timers[UNITS];

typedef struct {
    TIM_HandleTypeDef *handle;
    bool running;
    bool interrupts;
    bool elapsed;
    uint64_t count; /* at `from_cycle`, and not wrapped */
    uint64_t from_cycle;
    mcu_event update;
} unit_state;

static unit_state units[UNITS];

static unit_state *unit_of(const TIM_HandleTypeDef *timer)
{
    for (size_t i = 0; i < UNITS; i++) {
        if (timer->Instance == &tvpemu_stm32_timers[i]) {
            return &units[i];
        }
    }
    mcu_abort("a timer handle's Instance is none of TIM1 to TIM7; set it before HAL_TIM_Base_Init");
}

static IRQn_Type irq_of(const unit_state *unit)
{
    if (unit == units) {
        return nvic_is_enabled(TIM1_UP_IRQn) ? TIM1_UP_IRQn : TIM1_UP_TIM10_IRQn;
    }
    return (IRQn_Type)(TIM2_IRQn + (unit - units - 1));
}

static uint64_t count_now(const unit_state *unit, const TIM_Base_InitTypeDef *init)
{
    const uint64_t cycles = unit->running ? mcu_cycles() - unit->from_cycle : 0;
    return unit->count + cycles / (init->Prescaler + UINT64_C(1));
}

static void serve(void *timer)
{
    HAL_TIM_IRQHandler(timer);
}

static void plan_update(unit_state *unit)
{
    if (!unit->running || !unit->interrupts) {
        mcu_cancel(&unit->update);
        return;
    }
    const TIM_Base_InitTypeDef *init = &unit->handle->Init;
    const uint64_t period = init->Period + UINT64_C(1);
    const uint64_t counts = (count_now(unit, init) / period + 1) * period - unit->count;
    const uint64_t cycle = unit->from_cycle + counts * (init->Prescaler + UINT64_C(1));
    mcu_schedule(&unit->update, cycle * MCU_US / mcu_mhz() + 1);
}

static void elapse(void *user)
{
    unit_state *unit = user;
    unit->elapsed = true;
    plan_update(unit);
    nvic_request(irq_of(unit), serve, unit->handle);
}

static HAL_StatusTypeDef restart(TIM_HandleTypeDef *timer, uint32_t count, bool running,
                                 bool interrupts)
{
    unit_state *unit = unit_of(timer);
    mcu_cancel(&unit->update);
    *unit = (unit_state){.handle = timer,
                         .running = running,
                         .interrupts = interrupts,
                         .count = count,
                         .from_cycle = mcu_cycles(),
                         .update = {.handler = elapse, .user = unit}};
    plan_update(unit);
    return HAL_OK;
}

__weak void HAL_TIM_Base_MspInit(TIM_HandleTypeDef *timer)
{
    nvic_assume_enabled(irq_of(unit_of(timer)));
}

HAL_StatusTypeDef HAL_TIM_Base_Init(TIM_HandleTypeDef *timer)
{
    if (!timer) {
        return HAL_ERROR;
    }
    HAL_TIM_Base_MspInit(timer);
    return restart(timer, 0, false, false);
}

uint32_t __HAL_TIM_GET_COUNTER(const TIM_HandleTypeDef *timer)
{
    mcu_call(MCU_CALL_CYCLES / 8);
    return (uint32_t)(count_now(unit_of(timer), &timer->Init) % (timer->Init.Period + UINT64_C(1)));
}

void __HAL_TIM_SET_COUNTER(TIM_HandleTypeDef *timer, uint32_t count)
{
    restart(timer, count, unit_of(timer)->running, unit_of(timer)->interrupts);
}

HAL_StatusTypeDef HAL_TIM_Base_Start(TIM_HandleTypeDef *timer)
{
    return restart(timer, __HAL_TIM_GET_COUNTER(timer), true, false);
}

HAL_StatusTypeDef HAL_TIM_Base_Start_IT(TIM_HandleTypeDef *timer)
{
    return restart(timer, __HAL_TIM_GET_COUNTER(timer), true, true);
}

HAL_StatusTypeDef HAL_TIM_Base_Stop(TIM_HandleTypeDef *timer)
{
    return restart(timer, __HAL_TIM_GET_COUNTER(timer), false, false);
}

void __HAL_TIM_ENABLE_IT(TIM_HandleTypeDef *timer, uint32_t interrupts)
{
    unit_state *unit = unit_of(timer);
    unit->interrupts |= (interrupts & TIM_IT_UPDATE) != 0;
    plan_update(unit);
}

void __HAL_TIM_DISABLE_IT(TIM_HandleTypeDef *timer, uint32_t interrupts)
{
    unit_state *unit = unit_of(timer);
    unit->interrupts &= !(interrupts & TIM_IT_UPDATE);
    plan_update(unit);
}

void HAL_TIM_IRQHandler(TIM_HandleTypeDef *timer)
{
    unit_state *unit = unit_of(timer);
    if (unit->elapsed) {
        unit->elapsed = false;
        HAL_TIM_PeriodElapsedCallback(timer);
    }
}

DEFAULT_CALLBACK(HAL_TIM_PeriodElapsedCallback, TIM_HandleTypeDef *, timer)
