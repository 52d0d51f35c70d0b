/* Brings up a TVP5150AM1 on PAL, and captures the first field of a frame through the DCMI. */
#include <stdbool.h>
#include <stdio.h>

#include "stm32f4xx_hal.h"

enum { DECODER = 0x5C << 1, TIMEOUT_MS = 100, PATIENCE_MS = 500 };
enum { MISC_CONTROLS = 0x03, STATUS_1 = 0x88, OUTPUTS_AND_CLOCK_ON = 0x09, ALL_LOCKS = 0x0E };
enum { WIDTH = 720, LINES = 288, BARS = 8 };

static I2C_HandleTypeDef hi2c1 = {.Instance = I2C1, .Init.ClockSpeed = 400000};
static DCMI_HandleTypeDef hdcmi = {
    .Instance = DCMI,
    .Init = {.SynchroMode = DCMI_SYNCHRO_EMBEDDED,
             .PCKPolarity = DCMI_PCKPOLARITY_RISING,
             .SyncroCode = {.FrameStartCode = 0xFF,
                            .LineStartCode = 0x80,
                            .LineEndCode = 0x9D,
                            .FrameEndCode = 0xFF}},
};
static DMA_HandleTypeDef hdma_dcmi = {
    .Instance = DMA2_Stream1,
    .Init = {.Channel = DMA_CHANNEL_1,
             .Direction = DMA_PERIPH_TO_MEMORY,
             .MemInc = DMA_MINC_ENABLE,
             .PeriphDataAlignment = DMA_PDATAALIGN_WORD,
             .MemDataAlignment = DMA_MDATAALIGN_WORD},
};

static uint8_t field[LINES][2 * WIDTH] __ALIGNED(4); /* Cb Y Cr Y */
static volatile bool captured;

void HAL_DCMI_MspInit(DCMI_HandleTypeDef *dcmi)
{
    __HAL_RCC_DCMI_CLK_ENABLE();
    __HAL_RCC_DMA2_CLK_ENABLE();
    HAL_DMA_Init(&hdma_dcmi);
    __HAL_LINKDMA(dcmi, DMA_Handle, hdma_dcmi);
    HAL_NVIC_EnableIRQ(DMA2_Stream1_IRQn);
    HAL_NVIC_EnableIRQ(DCMI_IRQn);
}

void DCMI_IRQHandler(void)
{
    HAL_DCMI_IRQHandler(&hdcmi);
}

void DMA2_Stream1_IRQHandler(void)
{
    HAL_DMA_IRQHandler(&hdma_dcmi);
}

void HAL_DCMI_FrameEventCallback(DCMI_HandleTypeDef *dcmi)
{
    UNUSED(dcmi);
    captured = true;
}

static bool start_decoder(void)
{
    uint8_t value = OUTPUTS_AND_CLOCK_ON;
    HAL_I2C_Mem_Write(&hi2c1, DECODER, MISC_CONTROLS, I2C_MEMADD_SIZE_8BIT, &value, 1, TIMEOUT_MS);
    for (value = 0; (value & ALL_LOCKS) != ALL_LOCKS && HAL_GetTick() < PATIENCE_MS;) {
        HAL_Delay(40);
        HAL_I2C_Mem_Read(&hi2c1, DECODER, STATUS_1, I2C_MEMADD_SIZE_8BIT, &value, 1, TIMEOUT_MS);
    }
    return (value & ALL_LOCKS) == ALL_LOCKS;
}

static bool capture(void)
{
    HAL_DCMI_ConfigSyncUnmask(&hdcmi, &(DCMI_SyncUnmaskTypeDef){0xFF, 0xFF, 0xFF, 0xFF});
    HAL_DCMI_Start_DMA(&hdcmi, DCMI_MODE_SNAPSHOT, (uint32_t)field, sizeof field / 4);
    const uint32_t start = HAL_GetTick();
    while (!captured && HAL_GetTick() - start < TIMEOUT_MS) {
    }
    HAL_DCMI_Stop(&hdcmi);
    return captured;
}

int main(void)
{
    HAL_Init();
    HAL_I2C_Init(&hi2c1);
    HAL_DCMI_Init(&hdcmi);
    if (!start_decoder() || !capture()) {
        printf("no picture\n");
        return 1;
    }
    printf("luma:");
    for (int bar = 0; bar < BARS; bar++) {
        const int x = (2 * bar + 1) * WIDTH / (2 * BARS);
        printf(" %d", field[LINES / 2][2 * x + 1]);
    }
    printf("\n");
    return 0;
}
