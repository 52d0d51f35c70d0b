#include <stm32_hal.h>

#include "tests/firmware/programs/trials.h"

enum { ADDRESS = DECODER << 1 };

void capture(void); /* in stm32_dcmi.c */

static I2C_HandleTypeDef hi2c = {.Instance = I2C1, .Init.ClockSpeed = 400000};
static volatile int events;

/* As firmware for Keil's library has. The emulator's own output must not come here. */
int fputc(int character, FILE *file) // NOLINT(readability-inconsistent-declaration-parameter-name)
{
    (void)file;
    _Exit(character);
}

HAL_StatusTypeDef put(uint8_t address, uint8_t value)
{
    return HAL_I2C_Mem_Write(&hi2c, ADDRESS, address, I2C_MEMADD_SIZE_8BIT, &value, 1, 10);
}

static void show(HAL_StatusTypeDef status)
{
    printf("%d/%X ", status, HAL_I2C_GetError(&hi2c));
}

static void blocking_i2c(void)
{
    uint8_t bytes[200] = {DEVICE_ID};
    show(HAL_I2C_IsDeviceReady(&hi2c, ADDRESS, 2, 10));
    show(HAL_I2C_IsDeviceReady(&hi2c, DECODER, 2, 10));
    show(HAL_I2C_Master_Transmit(&hi2c, ADDRESS, bytes, 1, 10));
    show(HAL_I2C_Master_Receive(&hi2c, ADDRESS | 1, bytes, 2, 10));
    printf("%02X%02X ", bytes[0], bytes[1]);
    show(HAL_I2C_Mem_Read(&hi2c, ADDRESS, 0, I2C_MEMADD_SIZE_8BIT, bytes, sizeof bytes, 1));
    HAL_I2C_DeInit(&hi2c);
    show(put(BRIGHTNESS, 1));
}

void HAL_I2C_MemRxCpltCallback(I2C_HandleTypeDef *i2c)
{
    events += i2c == &hi2c;
}

void HAL_I2C_ErrorCallback(I2C_HandleTypeDef *i2c)
{
    events += 10 * (int)i2c->ErrorCode;
}

static void await_i2c(void)
{
    while (HAL_I2C_GetState(&hi2c) != HAL_I2C_STATE_READY) {
    }
}

static void i2c_by_interrupt(void)
{
    uint8_t id[2] = {0};
    show(HAL_I2C_Mem_Read_IT(&hi2c, ADDRESS, DEVICE_ID, I2C_MEMADD_SIZE_8BIT, id, 2));
    printf("%02X ", id[0]);
    show(put(BRIGHTNESS, 1));
    await_i2c();
    printf("%02X%02X %d ", id[0], id[1], events);
    id[0] = DEVICE_ID + 1;
    HAL_I2C_Master_Seq_Transmit_IT(&hi2c, ADDRESS, id, 1, I2C_FIRST_FRAME);
    await_i2c();
    HAL_I2C_Master_Seq_Receive_IT(&hi2c, ADDRESS, id, 1, I2C_LAST_FRAME);
    await_i2c();
    HAL_I2C_Master_Transmit_IT(&hi2c, ADDRESS + 2, id, 1);
    await_i2c();
    printf("%02X %d", id[0], events);
}

void HAL_GPIO_EXTI_Callback(uint16_t pin)
{
    events += pin == GPIO_PIN_13;
    if (setting("DELAYS", 0)) {
        HAL_Delay(1);
    }
}

static void exti(void)
{
    put(MISC_CONTROLS, ALL_OUTPUTS_ON);
    HAL_Delay(200);
    HAL_GPIO_Init(GPIOC, &(GPIO_InitTypeDef){.Pin = GPIO_PIN_13, .Mode = GPIO_MODE_IT_RISING});
    HAL_Delay(25);
    printf("%d ", events);
    HAL_NVIC_EnableIRQ(EXTI15_10_IRQn);
    printf("%d ", events);
    while (events < 2) {
        __WFI();
    }
    printf("%d ", HAL_GPIO_ReadPin(GPIOC, GPIO_PIN_13));
    while (GPIOC->IDR & GPIO_PIN_13) {
    }
    HAL_Delay(100);
    printf("%d", events);
}

static void registers(void)
{
    GPIOB->BSRR = GPIO_PIN_0;
    GPIOB->BSRR = GPIO_PIN_1;
    GPIOB->MODER |= 1;
    show(put(BRIGHTNESS, 1));
    GPIOB->ODR &= ~GPIO_PIN_0;
    show(put(BRIGHTNESS, 1));
    printf("%X", GPIOB->ODR);
}

void HAL_TIM_PeriodElapsedCallback(TIM_HandleTypeDef *timer)
{
    events += timer->Instance == TIM3;
}

static void counters(void)
{
    static TIM_HandleTypeDef timer = {.Instance = TIM3, .Init = {.Prescaler = 159, .Period = 1999}};
    HAL_Delay(0);
    DWT->CTRL |= DWT_CTRL_CYCCNTENA_Msk;
    DWT->CYCCNT = 0;
    HAL_TIM_Base_Init(&timer);
    HAL_TIM_Base_Start_IT(&timer);
    HAL_Delay(10);
    printf("%u %u %u %d ", HAL_GetTick(), uwTick, (DWT->CYCCNT + 80000) / (SystemCoreClock / 1000),
           events);
    SysTick->LOAD = 3 * SystemCoreClock / 1000;
    SysTick->VAL = 0;
    while (!(SysTick->CTRL & SysTick_CTRL_COUNTFLAG_Msk)) {
    }
    UART_HandleTypeDef uart = {.Instance = USART2, .Init.BaudRate = 10000};
    HAL_UART_Init(&uart);
    HAL_UART_Transmit(&uart, (const uint8_t *)"at ", 3, 100);
    printf("%u", HAL_GetTick());
}

static void copy_on_the_stack(void)
{
    volatile char from[8] = "copied", to[8] = "";
    DMA_HandleTypeDef dma = {.Instance = DMA2_Stream0,
                             .Init = {.Direction = DMA_MEMORY_TO_MEMORY,
                                      .PeriphInc = DMA_PINC_ENABLE,
                                      .MemInc = DMA_MINC_ENABLE}};
    HAL_DMA_Init(&dma);
    HAL_DMA_Start(&dma, (uint32_t)from, setting("TO", (uint32_t)to), sizeof from);
    printf("%d ", HAL_DMA_PollForTransfer(&dma, HAL_DMA_FULL_TRANSFER, 1));
    for (size_t i = 0; to[i]; i++) {
        printf("%c", to[i]);
    }
}

static void await_dcmi_flag(const DCMI_HandleTypeDef *dcmi, uint32_t flag, bool set)
{
    while ((__HAL_DCMI_GET_FLAG(dcmi, flag) != 0) != set) {
    }
}

/* Times a field by the status register alone. */
static void dcmi_status(void)
{
    DCMI_HandleTypeDef dcmi = {
        .Instance = DCMI,
        .Init = {.PCKPolarity = DCMI_PCKPOLARITY_RISING, .VSPolarity = DCMI_VSPOLARITY_HIGH}};
    put(MISC_CONTROLS, ALL_OUTPUTS_ON);
    HAL_Delay(200);
    HAL_DCMI_Init(&dcmi);
    __HAL_DCMI_DISABLE_IT(&dcmi, DCMI_IT_LINE | DCMI_IT_VSYNC);
    __HAL_DCMI_ENABLE(&dcmi);
    await_dcmi_flag(&dcmi, DCMI_FLAG_VSYNC, true);
    await_dcmi_flag(&dcmi, DCMI_FLAG_VSYNC, false);
    const uint32_t start = HAL_GetTick();
    await_dcmi_flag(&dcmi, DCMI_FLAG_VSYNC, true);
    await_dcmi_flag(&dcmi, DCMI_FLAG_VSYNC, false);
    printf("%u ms", HAL_GetTick() - start);
}

static void dual_core_start(void)
{
    printf("%u %u ", __HAL_RCC_GET_FLAG(RCC_FLAG_HSERDY), __HAL_RCC_GET_FLAG(RCC_FLAG_D2CKRDY));
    __HAL_RCC_HSEM_CLK_ENABLE();
    HAL_HSEM_FastTake(0);
    HAL_HSEM_Release(0, 0);
    printf("%u", __HAL_RCC_GET_FLAG(RCC_FLAG_D2CKRDY));
}

static void error_handler(void)
{
    __disable_irq();
    for (;;) {
    }
}

int main(void)
{
    HAL_Init();
    HAL_I2C_Init(&hi2c);
    TRY(blocking_i2c);
    TRY(i2c_by_interrupt);
    TRY(exti);
    TRY(registers);
    TRY(counters);
    TRY(copy_on_the_stack);
    TRY(error_handler);
    TRY(dcmi_status);
    TRY(dual_core_start);
    TRY(capture);
    return 0;
}
