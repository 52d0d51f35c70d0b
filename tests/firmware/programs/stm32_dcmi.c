/* Captures as the environment says, and prints the callbacks and the colour bars that it got. */
#include <stm32_hal.h>

#include "tests/firmware/programs/trials.h"

enum { OUTPUT_FORMAT = 0x0D, LINE_BYTES = 1440, SOME_LINE = 100 };

HAL_StatusTypeDef put(uint8_t address, uint8_t value);

static uint8_t frame_buffer[310 * 1728] __ALIGNED(4);
static DCMI_HandleTypeDef hdcmi = {.Instance = DCMI};
static DMA_HandleTypeDef dma = {.Instance = DMA2_Stream7};
static volatile unsigned frames, lines, errors;

void HAL_DCMI_MspInit(DCMI_HandleTypeDef *dcmi)
{
    dma.Init.MemInc = setting("MINC", DMA_MINC_ENABLE);
    dma.Init.PeriphDataAlignment = DMA_PDATAALIGN_WORD;
    dma.Init.Mode = setting("CONTINUOUS", 0) ? DMA_CIRCULAR : DMA_NORMAL;
    HAL_DMA_Init(&dma);
    __HAL_LINKDMA(dcmi, DMA_Handle, dma);
    if (setting("NVIC", 1)) {
        HAL_NVIC_EnableIRQ(DCMI_IRQn);
    }
}

void DCMI_IRQHandler(void)
{
    HAL_DCMI_IRQHandler(&hdcmi);
}

void HAL_DCMI_FrameEventCallback(DCMI_HandleTypeDef *dcmi)
{
    frames += dcmi == &hdcmi;
}

void HAL_DCMI_LineEventCallback(DCMI_HandleTypeDef *dcmi)
{
    lines += dcmi == &hdcmi && frames == 0;
}

void HAL_DCMI_ErrorCallback(DCMI_HandleTypeDef *dcmi)
{
    errors = errors ? errors : dcmi->ErrorCode;
}

static void configure(void)
{
    const uint8_t unmask = setting("UNMASK", 0xFF);
    hdcmi.Init = (DCMI_InitTypeDef){
        .SynchroMode = setting("HARDWARE", 0) ? DCMI_SYNCHRO_HARDWARE : DCMI_SYNCHRO_EMBEDDED,
        .PCKPolarity = setting("RISING", 1) ? DCMI_PCKPOLARITY_RISING : DCMI_PCKPOLARITY_FALLING,
        .HSPolarity = setting("HS", 1) ? DCMI_HSPOLARITY_HIGH : DCMI_HSPOLARITY_LOW,
        .VSPolarity = setting("VS", 1) ? DCMI_VSPOLARITY_HIGH : DCMI_VSPOLARITY_LOW,
        .SyncroCode = {setting("FS", 0xFF), setting("LS", 0x80), setting("LE", 0x9D),
                       setting("FE", 0xFF)},
        .ByteSelectMode = setting("LUMA", 0) ? DCMI_BSM_OTHER : DCMI_BSM_ALL,
        .ByteSelectStart = DCMI_OEBS_EVEN,
    };
    HAL_DCMI_Init(&hdcmi);
    HAL_DCMI_ConfigSyncUnmask(&hdcmi, &(DCMI_SyncUnmaskTypeDef){0xFF, unmask, unmask, 0xFF});
    if (setting("CROP_LINES", 0)) {
        HAL_DCMI_ConfigCrop(&hdcmi, setting("CROP_X", 0), 30, LINE_BYTES - 1,
                            setting("CROP_LINES", 0) - 1);
        HAL_DCMI_EnableCrop(&hdcmi);
    }
}

/* BT.601's 100/0/75/0 bars. */
static bool has_bars(const uint8_t *buffer)
{
    static const int lumas[] = {235, 162, 131, 112, 84, 65, 35, 16};
    const int step = setting("LUMA", 0) ? 1 : 2;
    const uint8_t *line = buffer + SOME_LINE * 720 * step;
    for (int bar = 0; bar < 8; bar++) {
        if (abs(line[(90 * bar + 45) * step + step - 1] - lumas[bar]) > 2) {
            return false;
        }
    }
    return true;
}

void capture(void)
{
    uint8_t *buffer = setting("HEAP", 0) ? calloc(1, sizeof frame_buffer) : frame_buffer;
    put(OUTPUT_FORMAT, setting("FORMAT", 0x47));
    put(MISC_CONTROLS, setting("MISC", ALL_OUTPUTS_ON));
    configure();
    HAL_Delay(160);
    HAL_DCMI_Start_DMA(&hdcmi, setting("CONTINUOUS", 0) ? DCMI_MODE_CONTINUOUS : DCMI_MODE_SNAPSHOT,
                       (uint32_t)buffer, setting("WORDS", sizeof frame_buffer / 4));
    const uint32_t until = HAL_GetTick() + setting("MS", 100);
    while (frames < setting("CONTINUOUS", 1) && HAL_GetTick() < until) {
        __WFI();
    }
    HAL_DCMI_Stop(&hdcmi);
    if (setting("THEN_OFF", 0)) {
        put(MISC_CONTROLS, 0);
    }
    printf("%u frames, %u lines, error %u, %s", frames, lines - lines % setting("ROUND", 1), errors,
           has_bars(buffer) ? "bars" : "no bars");
    if (buffer != frame_buffer) {
        free(buffer);
    }
}
