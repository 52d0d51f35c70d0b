/* The runtime's view of an STM32, and the calls that change nothing here. */
#include "hosts/stm32/stm32.h"

__weak uint32_t SystemCoreClock;

static bool second_core_woken;

static void start(void)
{
    SystemCoreClock = HAL_RCC_GetSysClockFreq();
    memory_start();
    gpio_start();
    tick_start();
}

const mcu_host_info mcu_host = {
    .find_pin = gpio_find_pin, .pins_example = "RESETB=PB0,INTREQ=PC13", .start = start};

HAL_StatusTypeDef tvpemu_stm32_accept(int unused, ...)
{
    (void)unused;
    mcu_call(MCU_CALL_CYCLES);
    return HAL_OK;
}

uint32_t HAL_RCC_GetSysClockFreq(void)
{
    return mcu_mhz() * 1000000;
}

void HAL_RCC_GetClockConfig(RCC_ClkInitTypeDef *clocks, uint32_t *flash_latency)
{
    *clocks = (RCC_ClkInitTypeDef){.SYSCLKSource = RCC_SYSCLKSOURCE_PLLCLK,
                                   .AHBCLKDivider = RCC_SYSCLK_DIV1,
                                   .APB1CLKDivider = RCC_HCLK_DIV2,
                                   .APB2CLKDivider = RCC_HCLK_DIV2};
    *flash_latency = FLASH_LATENCY_0;
}

uint32_t __HAL_RCC_GET_FLAG(uint32_t flag)
{
    mcu_call(MCU_CALL_CYCLES);
    return flag != RCC_FLAG_D2CKRDY || second_core_woken;
}

void HAL_HSEM_Release(uint32_t semaphore, uint32_t process)
{
    (void)semaphore;
    (void)process;
    second_core_woken = true;
}

__weak void SystemInit(void)
{
}

__weak void SystemCoreClockUpdate(void)
{
    SystemCoreClock = HAL_RCC_GetSysClockFreq();
}

__weak void HAL_MspInit(void)
{
}

HAL_StatusTypeDef HAL_Init(void)
{
    mcu_call(MCU_SETUP_CYCLES);
    HAL_InitTick(TICK_INT_PRIORITY);
    HAL_MspInit();
    return HAL_OK;
}
