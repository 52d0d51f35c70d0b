/* Timers, as time bases that count at the processor's clock. A PWM output goes nowhere. */
#ifndef TVPEMU_STM32_TIM_H
#define TVPEMU_STM32_TIM_H

#include <stm32/base.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    uint8_t unused;
} TIM_TypeDef;

extern TIM_TypeDef tvpemu_stm32_timers[7];
#define TIM1 (&tvpemu_stm32_timers[0])
#define TIM2 (&tvpemu_stm32_timers[1])
#define TIM3 (&tvpemu_stm32_timers[2])
#define TIM4 (&tvpemu_stm32_timers[3])
#define TIM5 (&tvpemu_stm32_timers[4])
#define TIM6 (&tvpemu_stm32_timers[5])
#define TIM7 (&tvpemu_stm32_timers[6])

typedef struct {
    uint32_t Prescaler, CounterMode, Period, ClockDivision, RepetitionCounter, AutoReloadPreload;
} TIM_Base_InitTypeDef;
typedef struct {
    TIM_TypeDef *Instance;
    TIM_Base_InitTypeDef Init;
} TIM_HandleTypeDef;
typedef struct {
    uint32_t ClockSource;
} TIM_ClockConfigTypeDef;
typedef struct {
    uint32_t MasterOutputTrigger, MasterOutputTrigger2, MasterSlaveMode;
} TIM_MasterConfigTypeDef;
typedef struct {
    uint32_t OCMode, Pulse, OCPolarity, OCNPolarity, OCFastMode, OCIdleState, OCNIdleState;
} TIM_OC_InitTypeDef;

HAL_StatusTypeDef HAL_TIM_Base_Init(TIM_HandleTypeDef *timer);
HAL_StatusTypeDef HAL_TIM_Base_Start(TIM_HandleTypeDef *timer);
HAL_StatusTypeDef HAL_TIM_Base_Start_IT(TIM_HandleTypeDef *timer);
HAL_StatusTypeDef HAL_TIM_Base_Stop(TIM_HandleTypeDef *timer);
uint32_t __HAL_TIM_GET_COUNTER(const TIM_HandleTypeDef *timer);
void __HAL_TIM_SET_COUNTER(TIM_HandleTypeDef *timer, uint32_t count);
void HAL_TIM_IRQHandler(TIM_HandleTypeDef *timer);

enum { TIM_IT_UPDATE = 1 };
void __HAL_TIM_ENABLE_IT(TIM_HandleTypeDef *timer, uint32_t interrupts);
void __HAL_TIM_DISABLE_IT(TIM_HandleTypeDef *timer, uint32_t interrupts);

void HAL_TIM_Base_MspInit(TIM_HandleTypeDef *timer);
void HAL_TIM_PeriodElapsedCallback(TIM_HandleTypeDef *timer);

#define HAL_TIM_Base_Stop_IT HAL_TIM_Base_Stop
#define HAL_TIM_ConfigClockSource TVPEMU_ACCEPT
#define HAL_TIMEx_MasterConfigSynchronization TVPEMU_ACCEPT
#define HAL_TIM_PWM_Init TVPEMU_ACCEPT
#define HAL_TIM_PWM_ConfigChannel TVPEMU_ACCEPT
#define HAL_TIM_PWM_Start TVPEMU_ACCEPT
#define HAL_TIM_PWM_Stop TVPEMU_ACCEPT
#define __HAL_TIM_SET_COMPARE TVPEMU_ACCEPT

#ifdef __cplusplus
}
#endif

#endif
