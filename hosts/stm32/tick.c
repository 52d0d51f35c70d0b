/* The HAL's millisecond tick, SysTick's counter, and the cycle counter. */
#include "hosts/stm32/stm32.h"

enum { SYSTICK_MAX = 0xFFFFFF, SLOW_SYSTICK_DIVIDER = 8 };

__weak void SysTick_Handler(void);

volatile uint32_t uwTick;
uint32_t uwTickPrio;
CoreDebug_Type tvpemu_stm32_core_debug;

static SysTick_Type systick;
static DWT_Type dwt;
static mcu_event tick;

static void take_tick(void *unused)
{
    (void)unused;
    mcu_schedule(&tick, tick.due_ns + MCU_MS);
    (SysTick_Handler ? SysTick_Handler : HAL_IncTick)();
}

static void resume_systick(void)
{
    if (!tick.scheduled) {
        tick.handler = take_tick;
        mcu_schedule(&tick, (mcu_now_ns() / MCU_MS + 1) * MCU_MS);
    }
}

__weak void HAL_ResumeTick(void)
{
    resume_systick();
}

__weak void HAL_SuspendTick(void)
{
    mcu_cancel(&tick);
}

void tick_start(void)
{
    HAL_SYSTICK_Config(SystemCoreClock / 1000);
    resume_systick();
}

/* Firmware that takes its tick from a timer replaces this, and the two calls above. */
__weak HAL_StatusTypeDef HAL_InitTick(uint32_t priority)
{
    uwTickPrio = priority;
    resume_systick();
    return HAL_OK;
}

__weak void HAL_IncTick(void)
{
    uwTick++;
}

__weak void HAL_SYSTICK_Callback(void)
{
}

void HAL_SYSTICK_IRQHandler(void)
{
    HAL_SYSTICK_Callback();
}

/* From the time, since here the tick cannot preempt a handler as it may on the target. */
__weak uint32_t HAL_GetTick(void)
{
    mcu_call(MCU_CALL_CYCLES / 2);
    return (uint32_t)(mcu_now_ns() / MCU_MS);
}

uint64_t deadline_after(uint32_t timeout_ms)
{
    return timeout_ms == HAL_MAX_DELAY ? MCU_NEVER
                                       : (mcu_now_ns() / MCU_MS + timeout_ms + 1) * MCU_MS;
}

__weak void HAL_Delay(uint32_t milliseconds)
{
    if (nvic_topmost_active()) {
        mcu_abort("HAL_Delay never returns inside the %s interrupt, whose priority of 0 keeps the "
                  "tick out; set a flag there, and wait in the main loop",
                  nvic_topmost_active());
    }
    mcu_call(MCU_CALL_CYCLES);
    mcu_wait_until(deadline_after(milliseconds));
}

uint32_t HAL_SYSTICK_Config(uint32_t cycles)
{
    if (cycles - 1 > SYSTICK_MAX) {
        return 1;
    }
    systick.LOAD = cycles - 1;
    systick.CTRL = SysTick_CTRL_ENABLE_Msk | SysTick_CTRL_TICKINT_Msk | SysTick_CTRL_CLKSOURCE_Msk;
    return 0;
}

void HAL_SYSTICK_CLKSourceConfig(uint32_t source)
{
    MODIFY_REG(systick.CTRL, SysTick_CTRL_CLKSOURCE_Msk, source);
}

/* The counts of a clock since `*last`, which moves on by as many. */
static uint64_t counts_since(uint64_t *last, unsigned divider)
{
    mcu_call(MCU_CALL_CYCLES / 8);
    const uint64_t counts = (mcu_cycles() - *last) / divider;
    *last += counts * divider;
    return counts;
}

SysTick_Type *tvpemu_stm32_systick(void)
{
    static uint64_t last;
    uint64_t counts =
        counts_since(&last, systick.CTRL & SysTick_CTRL_CLKSOURCE_Msk ? 1 : SLOW_SYSTICK_DIVIDER);
    const uint64_t period = (systick.LOAD & SYSTICK_MAX) + 1;
    const uint64_t to_zero = systick.VAL ? systick.VAL : period;
    counts = systick.CTRL & SysTick_CTRL_ENABLE_Msk ? counts : 0;
    MODIFY_REG(systick.CTRL, SysTick_CTRL_COUNTFLAG_Msk,
               counts >= to_zero ? SysTick_CTRL_COUNTFLAG_Msk : 0);
    systick.VAL = (uint32_t)((to_zero + period - counts % period) % period);
    return &systick;
}

DWT_Type *tvpemu_stm32_dwt(void)
{
    static uint64_t last;
    const uint64_t counts = counts_since(&last, 1);
    dwt.CYCCNT += dwt.CTRL & DWT_CTRL_CYCCNTENA_Msk ? (uint32_t)counts : 0;
    return &dwt;
}
