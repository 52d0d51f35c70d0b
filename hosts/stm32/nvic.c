/* The interrupt controller, and the instructions that go with it. */
#include "hosts/stm32/stm32.h"

#define DECLARE_HANDLER(name) __weak void name##_IRQHandler(void);
TVPEMU_STM32_INTERRUPTS(DECLARE_HANDLER)

#define VECTOR(name) {#name, name##_IRQHandler},
static const struct {
    const char *name;
    void (*handler)(void);
} vectors[] = {TVPEMU_STM32_INTERRUPTS(VECTOR)};

typedef struct {
    bool enabled;
    bool pending;
    uint32_t priority;
    void (*stand_in)(void *user);
    void *user;
    mcu_event event;
} irq_line;

static irq_line lines[TVPEMU_STM32_IRQ_COUNT];
static const irq_line *active;

static void take(void *user)
{
    irq_line *line = user;
    line->pending = false;
    active = line;
    if (vectors[line - lines].handler) {
        vectors[line - lines].handler();
    } else {
        line->stand_in(line->user);
    }
    active = NULL;
}

/* The processor's own exceptions have negative numbers, and no line. */
static irq_line *line_of(IRQn_Type irq)
{
    static irq_line none;
    return irq >= 0 && irq < TVPEMU_STM32_IRQ_COUNT ? &lines[irq] : &none;
}

static void update(irq_line *line)
{
    line->event.handler = take;
    line->event.user = line;
    (line->enabled && line->pending ? mcu_raise : mcu_cancel)(&line->event);
}

void nvic_request(IRQn_Type irq, void (*stand_in)(void *user), void *user)
{
    irq_line *line = line_of(irq);
    line->pending = true;
    line->stand_in = stand_in;
    line->user = user;
    update(line);
}

bool nvic_has_handler(IRQn_Type irq)
{
    return vectors[irq].handler != NULL;
}

bool nvic_is_enabled(IRQn_Type irq)
{
    return line_of(irq)->enabled;
}

void nvic_assume_enabled(IRQn_Type irq)
{
    if (!nvic_has_handler(irq)) {
        HAL_NVIC_EnableIRQ(irq);
    }
}

void nvic_check_enabled(IRQn_Type irq, const char *consequence)
{
    if (!nvic_is_enabled(irq)) {
        char fix[64];
        snprintf(fix, sizeof fix, "call HAL_NVIC_EnableIRQ(%s_IRQn)", vectors[irq].name);
        mcu_explain("interrupt-not-enabled", fix, "%s_IRQn is off in the NVIC, so %s",
                    vectors[irq].name, consequence);
    }
}

const char *nvic_topmost_active(void)
{
    return active && active->priority == 0 ? vectors[active - lines].name : NULL;
}

void HAL_NVIC_SetPriority(IRQn_Type irq, uint32_t priority, uint32_t subpriority)
{
    (void)subpriority;
    line_of(irq)->priority = priority;
}

void HAL_NVIC_EnableIRQ(IRQn_Type irq)
{
    line_of(irq)->enabled = true;
    update(line_of(irq));
    mcu_call(MCU_CALL_CYCLES);
}

void HAL_NVIC_DisableIRQ(IRQn_Type irq)
{
    line_of(irq)->enabled = false;
    update(line_of(irq));
}

void HAL_NVIC_ClearPendingIRQ(IRQn_Type irq)
{
    line_of(irq)->pending = false;
    update(line_of(irq));
}

void HAL_NVIC_SystemReset(void)
{
    mcu_abort("the firmware reset its processor, which ends the run");
}

uint32_t __get_PRIMASK(void)
{
    return mcu_masked();
}

void __set_PRIMASK(uint32_t masked)
{
    mcu_mask(masked & 1);
}

/* A masked interrupt wakes the processor too, so look again soon. */
void __WFI(void)
{
    mcu_spend(1);
    mcu_sleep(mcu_masked() || mcu_in_handler() ? mcu_now_ns() + 10 * MCU_US : MCU_NEVER);
}

void __NOP(void)
{
    mcu_spend(1);
}
