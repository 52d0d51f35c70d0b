/* Every UART prints on standard output, at its own baud rate, and receives nothing. */
#ifndef TVPEMU_STM32_UART_H
#define TVPEMU_STM32_UART_H

#include <stm32/dma.h>

#ifdef __cplusplus
extern "C" {
#endif

/* For code that retargets printf. The transmitter always reads as empty. */
typedef struct {
    __IO uint32_t SR, ISR, DR, TDR;
} USART_TypeDef;

extern USART_TypeDef tvpemu_stm32_uarts[9];
#define USART1 (&tvpemu_stm32_uarts[0])
#define USART2 (&tvpemu_stm32_uarts[1])
#define USART3 (&tvpemu_stm32_uarts[2])
#define UART4 (&tvpemu_stm32_uarts[3])
#define UART5 (&tvpemu_stm32_uarts[4])
#define USART6 (&tvpemu_stm32_uarts[5])
#define UART7 (&tvpemu_stm32_uarts[6])
#define UART8 (&tvpemu_stm32_uarts[7])
#define LPUART1 (&tvpemu_stm32_uarts[8])

typedef enum {
    HAL_UART_STATE_RESET = 0,
    HAL_UART_STATE_READY = 0x20,
    HAL_UART_STATE_BUSY_TX = 0x21,
    HAL_UART_STATE_BUSY_RX = 0x22
} HAL_UART_StateTypeDef;
enum { UART_FLAG_IDLE = 0x10, UART_FLAG_RXNE = 0x20, UART_FLAG_TC = 0x40, UART_FLAG_TXE = 0x80 };

typedef struct {
    uint32_t BaudRate, WordLength, StopBits, Parity, Mode, HwFlowCtl, OverSampling, OneBitSampling,
        ClockPrescaler;
} UART_InitTypeDef;

typedef struct {
    USART_TypeDef *Instance;
    UART_InitTypeDef Init;
    struct {
        uint32_t AdvFeatureInit;
    } AdvancedInit;
    DMA_HandleTypeDef *hdmatx, *hdmarx;
    __IO HAL_UART_StateTypeDef gState, RxState;
} UART_HandleTypeDef;

HAL_StatusTypeDef HAL_UART_Init(UART_HandleTypeDef *uart);
HAL_StatusTypeDef HAL_UART_DeInit(UART_HandleTypeDef *uart);
HAL_StatusTypeDef HAL_UART_Transmit(UART_HandleTypeDef *uart, const uint8_t *data, uint16_t count,
                                    uint32_t timeout_ms);
HAL_StatusTypeDef HAL_UART_Transmit_IT(UART_HandleTypeDef *uart, const uint8_t *data,
                                       uint16_t count);
HAL_StatusTypeDef HAL_UART_Receive(UART_HandleTypeDef *uart, uint8_t *data, uint16_t count,
                                   uint32_t timeout_ms);
HAL_StatusTypeDef HAL_UART_Receive_IT(UART_HandleTypeDef *uart, uint8_t *data, uint16_t count);

void HAL_UART_MspInit(UART_HandleTypeDef *uart);
void HAL_UART_MspDeInit(UART_HandleTypeDef *uart);
void HAL_UART_TxCpltCallback(UART_HandleTypeDef *uart);

#define HAL_UART_Transmit_DMA HAL_UART_Transmit_IT
#define HAL_UART_Receive_DMA HAL_UART_Receive_IT
#define HAL_UART_GetState(uart) ((HAL_UART_StateTypeDef)((uart)->gState | (uart)->RxState))
#define __HAL_UART_GET_FLAG(uart, flag) (((uart)->Instance->SR & (flag)) == (flag))
#define __HAL_UART_ENABLE_IT TVPEMU_ACCEPT
#define HAL_UART_IRQHandler TVPEMU_ACCEPT
#define HAL_UARTEx_SetTxFifoThreshold TVPEMU_ACCEPT
#define HAL_UARTEx_SetRxFifoThreshold TVPEMU_ACCEPT
#define HAL_UARTEx_DisableFifoMode TVPEMU_ACCEPT

#ifdef __cplusplus
}
#endif

#endif
