/* GPIO and EXTI. */
#ifndef TVPEMU_STM32_GPIO_H
#define TVPEMU_STM32_GPIO_H

#include <stm32/base.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    __IO uint32_t MODER, OTYPER, OSPEEDR, PUPDR, ODR, AFR[2];
    __IO uint32_t tvpemu_idr[1], tvpemu_bsrr[1], tvpemu_brr[1];
} GPIO_TypeDef;

/* Naming one of these registers first brings the ports up to date, so that no access is lost. */
int tvpemu_stm32_read_ports(void);
int tvpemu_stm32_write_ports(void);
#define IDR tvpemu_idr[tvpemu_stm32_read_ports()]
#define BSRR tvpemu_bsrr[tvpemu_stm32_write_ports()]
#define BRR tvpemu_brr[tvpemu_stm32_write_ports()]

extern GPIO_TypeDef tvpemu_stm32_ports[11];
#define GPIOA (&tvpemu_stm32_ports[0])
#define GPIOB (&tvpemu_stm32_ports[1])
#define GPIOC (&tvpemu_stm32_ports[2])
#define GPIOD (&tvpemu_stm32_ports[3])
#define GPIOE (&tvpemu_stm32_ports[4])
#define GPIOF (&tvpemu_stm32_ports[5])
#define GPIOG (&tvpemu_stm32_ports[6])
#define GPIOH (&tvpemu_stm32_ports[7])
#define GPIOI (&tvpemu_stm32_ports[8])
#define GPIOJ (&tvpemu_stm32_ports[9])
#define GPIOK (&tvpemu_stm32_ports[10])

#define GPIO_PIN_0 ((uint16_t)0x0001)
#define GPIO_PIN_1 ((uint16_t)0x0002)
#define GPIO_PIN_2 ((uint16_t)0x0004)
#define GPIO_PIN_3 ((uint16_t)0x0008)
#define GPIO_PIN_4 ((uint16_t)0x0010)
#define GPIO_PIN_5 ((uint16_t)0x0020)
#define GPIO_PIN_6 ((uint16_t)0x0040)
#define GPIO_PIN_7 ((uint16_t)0x0080)
#define GPIO_PIN_8 ((uint16_t)0x0100)
#define GPIO_PIN_9 ((uint16_t)0x0200)
#define GPIO_PIN_10 ((uint16_t)0x0400)
#define GPIO_PIN_11 ((uint16_t)0x0800)
#define GPIO_PIN_12 ((uint16_t)0x1000)
#define GPIO_PIN_13 ((uint16_t)0x2000)
#define GPIO_PIN_14 ((uint16_t)0x4000)
#define GPIO_PIN_15 ((uint16_t)0x8000)
#define GPIO_PIN_All ((uint16_t)0xFFFF)
#define GPIO_PIN_ALL GPIO_PIN_All

typedef enum { GPIO_PIN_RESET, GPIO_PIN_SET } GPIO_PinState;
enum { GPIO_NOPULL, GPIO_PULLUP, GPIO_PULLDOWN };
/* Bits 0 and 1 are MODER's, bit 4 is OTYPER's, and bits 8 and 9 are the edges that interrupt. */
enum {
    GPIO_MODE_INPUT = 0,
    GPIO_MODE_AF_INPUT = 0,
    GPIO_MODE_OUTPUT_PP = 1,
    GPIO_MODE_AF_PP = 2,
    GPIO_MODE_ANALOG = 3,
    GPIO_MODE_OUTPUT_OD = 0x11,
    GPIO_MODE_AF_OD = 0x12,
    GPIO_MODE_IT_RISING = 0x100,
    GPIO_MODE_IT_FALLING = 0x200,
    GPIO_MODE_IT_RISING_FALLING = 0x300,
    GPIO_MODE_EVT_RISING = 0,
    GPIO_MODE_EVT_FALLING = 0
};

typedef struct {
    uint32_t Pin, Mode, Pull, Speed, Alternate;
} GPIO_InitTypeDef;

void HAL_GPIO_Init(GPIO_TypeDef *port, const GPIO_InitTypeDef *init);
void HAL_GPIO_DeInit(GPIO_TypeDef *port, uint32_t pins);
GPIO_PinState HAL_GPIO_ReadPin(const GPIO_TypeDef *port, uint16_t pins);
void HAL_GPIO_WritePin(GPIO_TypeDef *port, uint16_t pins, GPIO_PinState state);
void HAL_GPIO_TogglePin(GPIO_TypeDef *port, uint16_t pins);

void HAL_GPIO_EXTI_IRQHandler(uint16_t pin);
void HAL_GPIO_EXTI_Callback(uint16_t pin);
void HAL_GPIO_EXTI_Rising_Callback(uint16_t pin);
void HAL_GPIO_EXTI_Falling_Callback(uint16_t pin);
uint32_t __HAL_GPIO_EXTI_GET_IT(uint32_t pins);
void __HAL_GPIO_EXTI_CLEAR_IT(uint32_t pins);
#define __HAL_GPIO_EXTI_GET_FLAG __HAL_GPIO_EXTI_GET_IT
#define __HAL_GPIO_EXTI_CLEAR_FLAG __HAL_GPIO_EXTI_CLEAR_IT

#ifdef __cplusplus
}
#endif

#endif
