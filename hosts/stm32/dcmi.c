/* The HAL's calls for the DCMI. They only work the registers, which dcmi_port.c obeys. */
#include "hosts/stm32/stm32.h"

enum {
    ERRORS = DCMI_IT_OVR | DCMI_IT_ERR,
    EVENTS = DCMI_IT_LINE | DCMI_IT_VSYNC | ERRORS,
    ALL_INTERRUPTS = EVENTS | DCMI_IT_FRAME
};

static DCMI_HandleTypeDef *handle;

static IRQn_Type irq(void)
{
    return nvic_is_enabled(DCMI_PSSI_IRQn) ? DCMI_PSSI_IRQn : DCMI_IRQn;
}

static void serve(void *dcmi)
{
    if (dcmi) {
        HAL_DCMI_IRQHandler(dcmi);
    }
}

void dcmi_request_interrupt(void)
{
    nvic_request(irq(), serve, handle);
}

/* With the generated file left out, this sets up what it would. */
__weak void HAL_DCMI_MspInit(DCMI_HandleTypeDef *dcmi)
{
    static DMA_HandleTypeDef dma = {
        .Instance = DMA2_Stream1,
        .Init = {.MemInc = DMA_MINC_ENABLE,
                 .PeriphDataAlignment = DMA_PDATAALIGN_WORD,
                 .MemDataAlignment = DMA_MDATAALIGN_WORD,
                 .Mode = DMA_CIRCULAR},
    };
    if (!dcmi->DMA_Handle && !dma.Instance->CR) {
        HAL_DMA_Init(&dma);
        __HAL_LINKDMA(dcmi, DMA_Handle, dma);
    }
    nvic_assume_enabled(DMA2_Stream1_IRQn);
    nvic_assume_enabled(DCMI_IRQn);
}

static uint32_t pack(uint8_t frame_start, uint8_t line_start, uint8_t line_end, uint8_t frame_end)
{
    return frame_start | (uint32_t)line_start << 8 | (uint32_t)line_end << 16 |
           (uint32_t)frame_end << 24;
}

HAL_StatusTypeDef HAL_DCMI_Init(DCMI_HandleTypeDef *dcmi)
{
    if (!dcmi || dcmi->Instance != DCMI) {
        return HAL_ERROR;
    }
    mcu_call(MCU_SETUP_CYCLES);
    if (dcmi->State == HAL_DCMI_STATE_RESET) {
        HAL_DCMI_MspInit(dcmi);
    }
    const DCMI_InitTypeDef *init = &dcmi->Init;
    const DCMI_CodesInitTypeDef *codes = &init->SyncroCode;
    DCMI->CR = (DCMI->CR & DCMI_CR_CROP) | init->SynchroMode | init->PCKPolarity |
               init->VSPolarity | init->HSPolarity | init->CaptureRate | init->ExtendedDataMode |
               init->JPEGMode | init->ByteSelectMode | init->ByteSelectStart |
               init->LineSelectMode | init->LineSelectStart;
    DCMI->ESCR =
        pack(codes->FrameStartCode, codes->LineStartCode, codes->LineEndCode, codes->FrameEndCode);
    DCMI->IER |= EVENTS;
    dcmi_port_start();
    handle = dcmi;
    dcmi->ErrorCode = HAL_DCMI_ERROR_NONE;
    dcmi->State = HAL_DCMI_STATE_READY;
    return HAL_OK;
}

HAL_StatusTypeDef HAL_DCMI_DeInit(DCMI_HandleTypeDef *dcmi)
{
    HAL_DCMI_MspDeInit(dcmi);
    *DCMI = (DCMI_TypeDef){0};
    dcmi->State = HAL_DCMI_STATE_RESET;
    return HAL_OK;
}

HAL_StatusTypeDef HAL_DCMI_Start_DMA(DCMI_HandleTypeDef *dcmi, uint32_t mode, uint32_t address,
                                     uint32_t words)
{
    DMA_HandleTypeDef *dma = dcmi->DMA_Handle;
    if (dcmi->State == HAL_DCMI_STATE_RESET || !dma) {
        mcu_abort("HAL_DCMI_Start_DMA needs HAL_DCMI_Init first, and a DMA stream that "
                  "HAL_DCMI_MspInit has joined to the handle with __HAL_LINKDMA");
    }
    if (dma->State == HAL_DMA_STATE_RESET) {
        mcu_explain("dma-not-initialised", "call HAL_DMA_Init for it",
                    "the DCMI's DMA stream is not ready");
    }
    if (dma->State == HAL_DMA_STATE_BUSY && !(dma->Instance->CR & DMA_SxCR_EN)) {
        nvic_check_enabled(dma_irq(dma), "the HAL never learns that the stream is free again");
    }
    /* A stream that is still running goes on where it is, as on the target. */
    dma_start_long(dma, address, words);
    dcmi->State = HAL_DCMI_STATE_BUSY;
    CLEAR_BIT(DCMI->RISR, DCMI_FLAG_FRAMERI);
    DCMI->IER |= DCMI_IT_FRAME;
    MODIFY_REG(DCMI->CR, DCMI_CR_CM, (mode & DCMI_CR_CM) | DCMI_CR_ENABLE | DCMI_CR_CAPTURE);
    dcmi_port_update();
    if (nvic_has_handler(irq())) {
        nvic_check_enabled(irq(), "the DCMI's callbacks are never called");
    }
    return HAL_OK;
}

HAL_StatusTypeDef HAL_DCMI_Stop(DCMI_HandleTypeDef *dcmi)
{
    mcu_call(MCU_CALL_CYCLES);
    mcu_sync();
    CLEAR_BIT(DCMI->CR, DCMI_CR_CAPTURE | DCMI_CR_ENABLE);
    dcmi_port_update();
    if (dcmi->DMA_Handle) {
        HAL_DMA_Abort(dcmi->DMA_Handle);
    }
    dcmi->ErrorCode = HAL_DCMI_ERROR_NONE;
    dcmi->State = HAL_DCMI_STATE_READY;
    return HAL_OK;
}

HAL_StatusTypeDef HAL_DCMI_Suspend(DCMI_HandleTypeDef *dcmi)
{
    if (dcmi->State == HAL_DCMI_STATE_BUSY) {
        CLEAR_BIT(DCMI->CR, DCMI_CR_CAPTURE);
        dcmi->State = HAL_DCMI_STATE_SUSPENDED;
    }
    return HAL_OK;
}

HAL_StatusTypeDef HAL_DCMI_Resume(DCMI_HandleTypeDef *dcmi)
{
    if (dcmi->State == HAL_DCMI_STATE_SUSPENDED) {
        DCMI->CR |= DCMI_CR_CAPTURE;
        dcmi->State = HAL_DCMI_STATE_BUSY;
    }
    return HAL_OK;
}

HAL_StatusTypeDef HAL_DCMI_ConfigCrop(DCMI_HandleTypeDef *dcmi, uint32_t x, uint32_t y,
                                      uint32_t x_size, uint32_t y_size)
{
    (void)dcmi;
    DCMI->CWSTRTR = x | y << 16;
    DCMI->CWSIZER = x_size | y_size << 16;
    return HAL_OK;
}

HAL_StatusTypeDef HAL_DCMI_EnableCrop(DCMI_HandleTypeDef *dcmi)
{
    (void)dcmi;
    DCMI->CR |= DCMI_CR_CROP;
    return HAL_OK;
}

HAL_StatusTypeDef HAL_DCMI_DisableCrop(DCMI_HandleTypeDef *dcmi)
{
    (void)dcmi;
    CLEAR_BIT(DCMI->CR, DCMI_CR_CROP);
    return HAL_OK;
}

HAL_StatusTypeDef HAL_DCMI_ConfigSyncUnmask(DCMI_HandleTypeDef *dcmi,
                                            const DCMI_SyncUnmaskTypeDef *unmask)
{
    (void)dcmi;
    DCMI->ESUR = pack(unmask->FrameStartUnmask, unmask->LineStartUnmask, unmask->LineEndUnmask,
                      unmask->FrameEndUnmask);
    return HAL_OK;
}

uint32_t __HAL_DCMI_GET_FLAG(const DCMI_HandleTypeDef *dcmi, uint32_t flags)
{
    (void)dcmi;
    mcu_call(MCU_CALL_CYCLES / 8);
    const uint32_t interrupts = flags & DCMI_MIS_INDEX ? DCMI->MISR : DCMI->RISR;
    return (flags & DCMI_SR_INDEX ? DCMI->SR : interrupts) & flags;
}

void __HAL_DCMI_CLEAR_FLAG(DCMI_HandleTypeDef *dcmi, uint32_t flags)
{
    (void)dcmi;
    DCMI->ICR |= flags;
    dcmi_port_update();
}

void HAL_DCMI_IRQHandler(DCMI_HandleTypeDef *dcmi)
{
    const uint32_t flags = DCMI->RISR & DCMI->IER;
    __HAL_DCMI_CLEAR_FLAG(dcmi, flags);
    if (flags & ERRORS) {
        dcmi->ErrorCode |= (flags & DCMI_IT_OVR ? HAL_DCMI_ERROR_OVR : 0U) |
                           (flags & DCMI_IT_ERR ? HAL_DCMI_ERROR_SYNC : 0U);
        dcmi->State = HAL_DCMI_STATE_ERROR;
        if (dcmi->DMA_Handle) {
            HAL_DMA_Abort(dcmi->DMA_Handle);
        }
        HAL_DCMI_ErrorCallback(dcmi);
    }
    if (flags & DCMI_IT_LINE) {
        HAL_DCMI_LineEventCallback(dcmi);
    }
    if (flags & DCMI_IT_VSYNC) {
        HAL_DCMI_VsyncEventCallback(dcmi);
    }
    if (flags & DCMI_IT_FRAME) {
        const bool snapshot = DCMI->CR & DCMI_CR_CM;
        if (snapshot && dcmi->State == HAL_DCMI_STATE_BUSY) {
            dcmi->State = HAL_DCMI_STATE_READY;
        }
        CLEAR_BIT(DCMI->IER, snapshot ? ALL_INTERRUPTS : 0);
        HAL_DCMI_FrameEventCallback(dcmi);
    }
}

DEFAULT_CALLBACK(HAL_DCMI_MspDeInit, DCMI_HandleTypeDef *, dcmi)
DEFAULT_CALLBACK(HAL_DCMI_FrameEventCallback, DCMI_HandleTypeDef *, dcmi)
DEFAULT_CALLBACK(HAL_DCMI_VsyncEventCallback, DCMI_HandleTypeDef *, dcmi)
DEFAULT_CALLBACK(HAL_DCMI_LineEventCallback, DCMI_HandleTypeDef *, dcmi)
DEFAULT_CALLBACK(HAL_DCMI_ErrorCallback, DCMI_HandleTypeDef *, dcmi)
