/* RCC, PWR and FLASH: what SystemClock_Config uses. The calls succeed, and change no speed. */
#ifndef TVPEMU_STM32_CLOCKS_H
#define TVPEMU_STM32_CLOCKS_H

#include <stm32/cortex.h>
#include <stm32/settings.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    uint32_t PLLState, PLLSource, PLLM, PLLN, PLLP, PLLQ, PLLR, PLLMUL, PLLDIV, PREDIV, PLLRGE,
        PLLVCOSEL, PLLFRACN, PLLMBOOST;
} RCC_PLLInitTypeDef;

typedef struct {
    uint32_t OscillatorType, HSEState, HSEPredivValue, LSEState, HSIState, HSIDiv,
        HSICalibrationValue, LSIState, HSI48State, CSIState, CSICalibrationValue, MSIState,
        MSICalibrationValue, MSIClockRange;
    RCC_PLLInitTypeDef PLL;
} RCC_OscInitTypeDef;

typedef struct {
    uint32_t ClockType, SYSCLKSource, SYSCLKDivider, AHBCLKDivider, APB1CLKDivider, APB2CLKDivider,
        APB3CLKDivider, APB4CLKDivider;
} RCC_ClkInitTypeDef;

typedef struct {
    uint64_t PeriphClockSelection;
    struct {
        uint32_t PLL2M, PLL2N, PLL2P, PLL2Q, PLL2R, PLL2RGE, PLL2VCOSEL, PLL2FRACN;
    } PLL2;
    struct {
        uint32_t PLL3M, PLL3N, PLL3P, PLL3Q, PLL3R, PLL3RGE, PLL3VCOSEL, PLL3FRACN;
    } PLL3;
    struct {
        uint32_t PLLSAIM, PLLSAIN, PLLSAIP, PLLSAIQ, PLLSAIR;
    } PLLSAI;
    struct {
        uint32_t PLLI2SM, PLLI2SN, PLLI2SP, PLLI2SQ, PLLI2SR;
    } PLLI2S;
    uint32_t PLLSAIDivQ, PLLSAIDivR, PLLI2SDivQ, RTCClockSelection, Clk48ClockSelection,
        UsbClockSelection, AdcClockSelection, FmcClockSelection, I2c1ClockSelection,
        I2c2ClockSelection, I2c3ClockSelection, I2c4ClockSelection, I2c123ClockSelection,
        I2c1235ClockSelection, Usart1ClockSelection, Usart2ClockSelection, Usart3ClockSelection,
        Usart6ClockSelection, Lpuart1ClockSelection, Usart16ClockSelection,
        Usart234578ClockSelection, Uart4ClockSelection, Uart5ClockSelection, Uart7ClockSelection,
        Uart8ClockSelection, CkperClockSelection, TIMPresSelection;
} RCC_PeriphCLKInitTypeDef;

extern uint32_t SystemCoreClock;

/* Every clock is the processor's, but the peripheral buses run at half of it. */
uint32_t HAL_RCC_GetSysClockFreq(void);
#define HAL_RCC_GetHCLKFreq HAL_RCC_GetSysClockFreq
#define HAL_RCC_GetPCLK1Freq() (HAL_RCC_GetSysClockFreq() / 2)
#define HAL_RCC_GetPCLK2Freq HAL_RCC_GetPCLK1Freq
void HAL_RCC_GetClockConfig(RCC_ClkInitTypeDef *clocks, uint32_t *flash_latency);

void SystemInit(void);
void SystemCoreClockUpdate(void);

/* Every clock is ready, but a dual-core H7's D2 domain sleeps until a semaphore is released to its
 * second core. That core does nothing. */
uint32_t __HAL_RCC_GET_FLAG(uint32_t flag);
void HAL_HSEM_Release(uint32_t semaphore, uint32_t process);
#define HAL_HSEM_FastTake TVPEMU_ACCEPT

#define HAL_RCC_OscConfig TVPEMU_ACCEPT
#define HAL_RCC_ClockConfig TVPEMU_ACCEPT
#define HAL_RCC_MCOConfig TVPEMU_ACCEPT
#define HAL_RCCEx_PeriphCLKConfig TVPEMU_ACCEPT
#define HAL_PWREx_ConfigSupply TVPEMU_ACCEPT
#define HAL_PWREx_ControlVoltageScaling TVPEMU_ACCEPT
#define HAL_SYSCFG_AnalogSwitchConfig TVPEMU_ACCEPT
#define __HAL_PWR_VOLTAGESCALING_CONFIG TVPEMU_ACCEPT
#define __HAL_RCC_PLL_PLLSOURCE_CONFIG TVPEMU_ACCEPT
#define __HAL_RCC_LSEDRIVE_CONFIG TVPEMU_ACCEPT
#define __HAL_FLASH_SET_LATENCY TVPEMU_ACCEPT
#define __HAL_PWR_GET_FLAG(flag) (TVPEMU_ACCEPT(flag) == HAL_OK)
#define HAL_PWR_EnterSLEEPMode(regulator, entry) (TVPEMU_ACCEPT(regulator, entry), __WFI())

#define TVPEMU_STM32_STEP(name)                                                                    \
    static inline HAL_StatusTypeDef name(void)                                                     \
    {                                                                                              \
        return TVPEMU_ACCEPT(0);                                                                   \
    }
/* clang-format off */
#define TVPEMU_STM32_GATE(unit) \
    TVPEMU_STM32_STEP(__HAL_RCC_##unit##_CLK_ENABLE) \
    TVPEMU_STM32_STEP(__HAL_RCC_##unit##_CLK_DISABLE) \
    TVPEMU_STM32_STEP(__HAL_RCC_##unit##_FORCE_RESET) \
    TVPEMU_STM32_STEP(__HAL_RCC_##unit##_RELEASE_RESET) TVPEMU_STM32_STEP(__##unit##_CLK_ENABLE) \
    TVPEMU_STM32_STEP(__##unit##_CLK_DISABLE)

#define TVPEMU_STM32_STEPS(X) \
    X(HAL_RCC_DeInit) X(HAL_RCC_EnableCSS) X(HAL_RCCEx_EnableMSIPLLMode) \
    X(HAL_PWR_EnableBkUpAccess) X(HAL_PWREx_EnableOverDrive) X(HAL_PWREx_ActivateOverDrive) \
    X(HAL_PWREx_EnableVddIO2) X(HAL_PWREx_DisableUCPDDeadBattery) X(HAL_EnableCompensationCell) \
    X(__HAL_FLASH_PREFETCH_BUFFER_ENABLE) X(__HAL_AFIO_REMAP_SWJ_NOJTAG) \
    X(__HAL_AFIO_REMAP_SWJ_DISABLE) X(__HAL_AFIO_REMAP_I2C1_ENABLE) \
    X(__HAL_FLASH_ART_ENABLE) X(__HAL_FLASH_INSTRUCTION_CACHE_ENABLE) \
    X(__HAL_FLASH_DATA_CACHE_ENABLE) X(__HAL_RCC_CSI_ENABLE) X(__HAL_RCC_HSI_ENABLE) \
    X(HAL_PWREx_EnableUSBVoltageDetector) X(HAL_PWREx_EnableVddUSB)
#define TVPEMU_STM32_GATES(X) \
    X(PWR) X(SYSCFG) X(AFIO) X(CRC) X(GPIOA) X(GPIOB) X(GPIOC) X(GPIOD) X(GPIOE) X(GPIOF) \
    X(GPIOG) X(GPIOH) X(GPIOI) X(GPIOJ) X(GPIOK) X(DMA1) X(DMA2) X(DMAMUX1) X(DCMI) X(DCMI_PSSI) \
    X(I2C1) X(I2C2) X(I2C3) X(I2C4) X(USART1) X(USART2) X(USART3) X(UART4) X(UART5) X(USART6) \
    X(UART7) X(UART8) X(LPUART1) X(TIM1) X(TIM2) X(TIM3) X(TIM4) X(TIM5) X(TIM6) X(TIM7) \
    X(D2SRAM1) X(D2SRAM2) X(D2SRAM3) X(BKPSRAM) X(CCMDATARAMEN) X(FMC) X(FSMC) X(MDMA) X(BDMA) \
    X(HSEM)
/* clang-format on */

TVPEMU_STM32_STEPS(TVPEMU_STM32_STEP)
TVPEMU_STM32_GATES(TVPEMU_STM32_GATE)

#ifdef __cplusplus
}
#endif

#endif
