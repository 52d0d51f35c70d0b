#include "hosts/stm32/stm32.h"

enum { UNITS = MCU_COUNT(tvpemu_stm32_uarts), BITS_PER_CHARACTER = 10 };

USART_TypeDef tvpemu_stm32_uarts[UNITS];

static mcu_event sent[UNITS];

static size_t index_of(const UART_HandleTypeDef *uart)
{
    for (size_t i = 0; i < UNITS; i++) {
        if (uart->Instance == &tvpemu_stm32_uarts[i]) {
            return i;
        }
    }
    mcu_abort("a UART handle's Instance is no UART; set it before HAL_UART_Init");
}

HAL_StatusTypeDef HAL_UART_Init(UART_HandleTypeDef *uart)
{
    if (!uart || !uart->Init.BaudRate) {
        return HAL_ERROR;
    }
    USART_TypeDef *unit = &tvpemu_stm32_uarts[index_of(uart)];
    if (uart->gState == HAL_UART_STATE_RESET) {
        HAL_UART_MspInit(uart);
    }
    unit->SR = unit->ISR = UART_FLAG_TC | UART_FLAG_TXE;
    uart->gState = uart->RxState = HAL_UART_STATE_READY;
    return HAL_OK;
}

HAL_StatusTypeDef HAL_UART_DeInit(UART_HandleTypeDef *uart)
{
    if (!uart) {
        return HAL_ERROR;
    }
    mcu_cancel(&sent[index_of(uart)]);
    HAL_UART_MspDeInit(uart);
    uart->gState = uart->RxState = HAL_UART_STATE_RESET;
    return HAL_OK;
}

uint32_t ITM_SendChar(uint32_t character)
{
    mcu_call(MCU_CALL_CYCLES);
    fwrite(&(uint8_t){(uint8_t)character}, 1, 1, stdout);
    return character;
}

static HAL_StatusTypeDef check(HAL_UART_StateTypeDef state, const uint8_t *data, uint16_t count)
{
    mcu_call(MCU_CALL_CYCLES);
    if (state != HAL_UART_STATE_READY) {
        return HAL_BUSY;
    }
    return data && count ? HAL_OK : HAL_ERROR;
}

HAL_StatusTypeDef HAL_UART_Transmit(UART_HandleTypeDef *uart, const uint8_t *data, uint16_t count,
                                    uint32_t timeout_ms)
{
    (void)timeout_ms;
    const HAL_StatusTypeDef status = check(uart->gState, data, count);
    if (status == HAL_OK) {
        fwrite(data, 1, count, stdout);
        mcu_uart_pace(&(mcu_uart){.baud = uart->Init.BaudRate}, count, 0);
    }
    return status;
}

static void end_transmission(void *user)
{
    UART_HandleTypeDef *uart = user;
    uart->gState = HAL_UART_STATE_READY;
    HAL_UART_TxCpltCallback(uart);
}

HAL_StatusTypeDef HAL_UART_Transmit_IT(UART_HandleTypeDef *uart, const uint8_t *data,
                                       uint16_t count)
{
    const HAL_StatusTypeDef status = check(uart->gState, data, count);
    if (status == HAL_OK) {
        mcu_event *event = &sent[index_of(uart)];
        fwrite(data, 1, count, stdout);
        uart->gState = HAL_UART_STATE_BUSY_TX;
        event->handler = end_transmission;
        event->user = uart;
        mcu_schedule(event, mcu_now_ns() +
                                count * MCU_MS * 1000 * BITS_PER_CHARACTER / uart->Init.BaudRate);
    }
    return status;
}

HAL_StatusTypeDef HAL_UART_Receive(UART_HandleTypeDef *uart, uint8_t *data, uint16_t count,
                                   uint32_t timeout_ms)
{
    const HAL_StatusTypeDef status = check(uart->RxState, data, count);
    if (status == HAL_OK && timeout_ms) {
        mcu_wait_until(deadline_after(timeout_ms));
    }
    return status ? status : HAL_TIMEOUT;
}

HAL_StatusTypeDef HAL_UART_Receive_IT(UART_HandleTypeDef *uart, uint8_t *data, uint16_t count)
{
    const HAL_StatusTypeDef status = check(uart->RxState, data, count);
    if (status == HAL_OK) {
        uart->RxState = HAL_UART_STATE_BUSY_RX;
    }
    return status;
}

DEFAULT_CALLBACK(HAL_UART_MspInit, UART_HandleTypeDef *, uart)
DEFAULT_CALLBACK(HAL_UART_TxCpltCallback, UART_HandleTypeDef *, uart)
DEFAULT_CALLBACK(HAL_UART_MspDeInit, UART_HandleTypeDef *, uart)
