/* The processor: interrupts, sleep, counters, caches and the MPU. */
#ifndef TVPEMU_STM32_CORTEX_H
#define TVPEMU_STM32_CORTEX_H

#include <stm32/base.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Each has NAME_IRQn, and the firmware may define NAME_IRQHandler. */
/* clang-format off */
#define TVPEMU_STM32_INTERRUPTS(X) \
    X(EXTI0) X(EXTI1) X(EXTI2) X(EXTI3) X(EXTI4) X(EXTI9_5) X(EXTI15_10) X(DCMI) X(DCMI_PSSI) \
    X(I2C1_EV) X(I2C1_ER) X(I2C2_EV) X(I2C2_ER) X(I2C3_EV) X(I2C3_ER) X(I2C4_EV) X(I2C4_ER) \
    X(DMA1_Stream0) X(DMA1_Stream1) X(DMA1_Stream2) X(DMA1_Stream3) X(DMA1_Stream4) \
    X(DMA1_Stream5) X(DMA1_Stream6) X(DMA1_Stream7) X(DMA2_Stream0) X(DMA2_Stream1) \
    X(DMA2_Stream2) X(DMA2_Stream3) X(DMA2_Stream4) X(DMA2_Stream5) X(DMA2_Stream6) \
    X(DMA2_Stream7) X(DMA1_Channel1) X(DMA1_Channel2) X(DMA1_Channel3) X(DMA1_Channel4) \
    X(DMA1_Channel5) X(DMA1_Channel6) X(DMA1_Channel7) X(DMA2_Channel1) X(DMA2_Channel2) \
    X(DMA2_Channel3) X(DMA2_Channel4) X(DMA2_Channel5) X(DMA2_Channel6) X(DMA2_Channel7) X(TIM2) \
    X(TIM3) X(TIM4) X(TIM5) X(TIM6_DAC) X(TIM7) X(TIM1_UP) X(TIM1_UP_TIM10) X(USART1) X(USART2) \
    X(USART3) X(UART4) X(UART5) X(USART6) X(UART7) X(UART8) X(LPUART1) X(RCC) X(FLASH) X(PVD) \
    X(FPU)
/* clang-format on */
#define TVPEMU_STM32_NUMBER(name) name##_IRQn,

typedef enum {
    NonMaskableInt_IRQn = -14,
    MemoryManagement_IRQn = -12,
    BusFault_IRQn,
    UsageFault_IRQn,
    SVCall_IRQn = -5,
    DebugMonitor_IRQn,
    PendSV_IRQn = -2,
    SysTick_IRQn,
    TVPEMU_STM32_INTERRUPTS(TVPEMU_STM32_NUMBER) TVPEMU_STM32_IRQ_COUNT
} IRQn_Type;

enum {
    NVIC_PRIORITYGROUP_4 = 3,
    NVIC_PRIORITYGROUP_3,
    NVIC_PRIORITYGROUP_2,
    NVIC_PRIORITYGROUP_1,
    NVIC_PRIORITYGROUP_0
};

void HAL_NVIC_SetPriority(IRQn_Type irq, uint32_t priority, uint32_t subpriority);
void HAL_NVIC_EnableIRQ(IRQn_Type irq);
void HAL_NVIC_DisableIRQ(IRQn_Type irq);
void HAL_NVIC_ClearPendingIRQ(IRQn_Type irq);
/* Ends the run, as a failure. */
__attribute__((noreturn)) void HAL_NVIC_SystemReset(void);
#define HAL_NVIC_SetPriorityGrouping TVPEMU_ACCEPT
#define NVIC_SetPriority(irq, priority) HAL_NVIC_SetPriority(irq, priority, 0)
#define NVIC_EnableIRQ HAL_NVIC_EnableIRQ
#define NVIC_DisableIRQ HAL_NVIC_DisableIRQ
#define NVIC_ClearPendingIRQ HAL_NVIC_ClearPendingIRQ
#define NVIC_SystemReset HAL_NVIC_SystemReset

uint32_t __get_PRIMASK(void);
void __set_PRIMASK(uint32_t masked);
void __WFI(void);
void __NOP(void);
#define __disable_irq() __set_PRIMASK(1)
#define __enable_irq() __set_PRIMASK(0)
#define __WFE __WFI
#define __nop __NOP
#define __DSB __NOP
#define __DMB __NOP
#define __ISB __NOP
#define __REV __builtin_bswap32
#define __NVIC_PRIO_BITS 4U

/* The debugger's console is standard output. */
uint32_t ITM_SendChar(uint32_t character);

typedef struct {
    __IO uint32_t CTRL, LOAD, VAL, CALIB;
} SysTick_Type;
typedef struct {
    __IO uint32_t CTRL, CYCCNT, LAR;
} DWT_Type;
typedef struct {
    __IO uint32_t DEMCR;
} CoreDebug_Type;

/* These are brought up to date each time that they are named. */
SysTick_Type *tvpemu_stm32_systick(void);
DWT_Type *tvpemu_stm32_dwt(void);
extern CoreDebug_Type tvpemu_stm32_core_debug;
#define SysTick (tvpemu_stm32_systick())
#define DWT (tvpemu_stm32_dwt())
#define CoreDebug (&tvpemu_stm32_core_debug)

#define SysTick_CTRL_ENABLE_Msk 1U
#define SysTick_CTRL_TICKINT_Msk 2U
#define SysTick_CTRL_CLKSOURCE_Msk 4U
#define SysTick_CTRL_COUNTFLAG_Msk 0x10000U
#define SYSTICK_CLKSOURCE_HCLK_DIV8 0U
#define SYSTICK_CLKSOURCE_HCLK SysTick_CTRL_CLKSOURCE_Msk
#define DWT_CTRL_CYCCNTENA_Msk 1U
#define CoreDebug_DEMCR_TRCENA_Msk 0x1000000U

uint32_t HAL_SYSTICK_Config(uint32_t cycles);
void HAL_SYSTICK_CLKSourceConfig(uint32_t source);
void HAL_SYSTICK_IRQHandler(void);
void HAL_SYSTICK_Callback(void);
#define SysTick_Config HAL_SYSTICK_Config

/* There is no cache and no MPU. */
#define SCB_EnableICache __NOP
#define SCB_EnableDCache __NOP
#define SCB_DisableICache __NOP
#define SCB_DisableDCache __NOP
#define SCB_CleanDCache __NOP
#define SCB_InvalidateDCache __NOP
#define SCB_CleanInvalidateDCache __NOP
#define SCB_CleanDCache_by_Addr TVPEMU_ACCEPT
#define SCB_InvalidateDCache_by_Addr TVPEMU_ACCEPT
#define SCB_CleanInvalidateDCache_by_Addr TVPEMU_ACCEPT
#define HAL_MPU_Disable __NOP
#define HAL_MPU_Enable TVPEMU_ACCEPT
#define HAL_MPU_ConfigRegion TVPEMU_ACCEPT

typedef struct {
    uint32_t Enable, Number, BaseAddress, Size, SubRegionDisable, TypeExtField, AccessPermission,
        DisableExec, IsShareable, IsCacheable, IsBufferable;
} MPU_Region_InitTypeDef;

#ifdef __cplusplus
}
#endif

#endif
