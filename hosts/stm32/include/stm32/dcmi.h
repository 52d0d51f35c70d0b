/* The digital camera interface. Its registers are those of RM0090, section 15.8. */
#ifndef TVPEMU_STM32_DCMI_H
#define TVPEMU_STM32_DCMI_H

#include <stm32/dma.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    __IO uint32_t CR, SR, RISR, IER, MISR, ICR, ESCR, ESUR, CWSTRTR, CWSIZER, DR;
} DCMI_TypeDef;

extern DCMI_TypeDef tvpemu_stm32_dcmi;
#define DCMI (&tvpemu_stm32_dcmi)

/* The bits of CR. A sync's polarity is the level at which data is NOT valid. */
enum {
    DCMI_CR_CAPTURE = 1,
    DCMI_CR_CM = 1 << 1,
    DCMI_CR_CROP = 1 << 2,
    DCMI_CR_JPEG = 1 << 3,
    DCMI_CR_ESS = 1 << 4,
    DCMI_CR_PCKPOL = 1 << 5,
    DCMI_CR_HSPOL = 1 << 6,
    DCMI_CR_VSPOL = 1 << 7,
    DCMI_CR_ENABLE = 1 << 14,
    DCMI_MODE_CONTINUOUS = 0,
    DCMI_MODE_SNAPSHOT = DCMI_CR_CM,
    DCMI_JPEG_DISABLE = 0,
    DCMI_JPEG_ENABLE = 1 << 3,
    DCMI_SYNCHRO_HARDWARE = 0,
    DCMI_SYNCHRO_EMBEDDED = DCMI_CR_ESS,
    DCMI_PCKPOLARITY_FALLING = 0,
    DCMI_PCKPOLARITY_RISING = 1 << 5,
    DCMI_HSPOLARITY_LOW = 0,
    DCMI_HSPOLARITY_HIGH = 1 << 6,
    DCMI_VSPOLARITY_LOW = 0,
    DCMI_VSPOLARITY_HIGH = 1 << 7,
    DCMI_CR_ALL_FRAME = 0,
    DCMI_CR_ALTERNATE_2_FRAME = 1 << 8,
    DCMI_CR_ALTERNATE_4_FRAME = 2 << 8,
    DCMI_EXTEND_DATA_8B = 0,
    DCMI_EXTEND_DATA_10B = 1 << 10,
    DCMI_EXTEND_DATA_12B = 2 << 10,
    DCMI_EXTEND_DATA_14B = 3 << 10,
    DCMI_BSM_ALL = 0,
    DCMI_BSM_OTHER = 1 << 16,
    DCMI_BSM_ALTERNATE_4 = 2 << 16,
    DCMI_BSM_ALTERNATE_2 = 3 << 16,
    DCMI_OEBS_ODD = 0,
    DCMI_OEBS_EVEN = 1 << 18,
    DCMI_LSM_ALL = 0,
    DCMI_LSM_ALTERNATE_2 = 1 << 19,
    DCMI_OELS_ODD = 0,
    DCMI_OELS_EVEN = 1 << 20
};

/* The bits of RISR, IER, MISR and ICR. */
enum {
    DCMI_IT_FRAME = 1,
    DCMI_IT_OVR = 2,
    DCMI_IT_OVF = 2,
    DCMI_IT_ERR = 4,
    DCMI_IT_VSYNC = 8,
    DCMI_IT_LINE = 16,
    DCMI_FLAG_FRAMERI = 1,
    DCMI_FLAG_OVRRI = 2,
    DCMI_FLAG_OVFRI = 2,
    DCMI_FLAG_ERRRI = 4,
    DCMI_FLAG_VSYNCRI = 8,
    DCMI_FLAG_LINERI = 16
};

/* The bits of SR, which are set between lines and between frames. A flag names its register. */
enum {
    DCMI_SR_HSYNC = 1,
    DCMI_SR_VSYNC = 2,
    DCMI_MIS_INDEX = 0x1000,
    DCMI_SR_INDEX = 0x2000,
    DCMI_FLAG_HSYNC = DCMI_SR_INDEX | DCMI_SR_HSYNC,
    DCMI_FLAG_VSYNC = DCMI_SR_INDEX | DCMI_SR_VSYNC,
    DCMI_FLAG_FRAMEMI = DCMI_MIS_INDEX | DCMI_IT_FRAME,
    DCMI_FLAG_OVRMI = DCMI_MIS_INDEX | DCMI_IT_OVR,
    DCMI_FLAG_ERRMI = DCMI_MIS_INDEX | DCMI_IT_ERR,
    DCMI_FLAG_VSYNCMI = DCMI_MIS_INDEX | DCMI_IT_VSYNC,
    DCMI_FLAG_LINEMI = DCMI_MIS_INDEX | DCMI_IT_LINE
};

enum {
    HAL_DCMI_ERROR_NONE = 0,
    HAL_DCMI_ERROR_OVR = 1,
    HAL_DCMI_ERROR_OVF = 1,
    HAL_DCMI_ERROR_SYNC = 2,
    HAL_DCMI_ERROR_TIMEOUT = 0x20,
    HAL_DCMI_ERROR_DMA = 0x40
};
typedef enum {
    HAL_DCMI_STATE_RESET,
    HAL_DCMI_STATE_READY,
    HAL_DCMI_STATE_BUSY,
    HAL_DCMI_STATE_TIMEOUT,
    HAL_DCMI_STATE_ERROR,
    HAL_DCMI_STATE_SUSPENDED
} HAL_DCMI_StateTypeDef;

typedef struct {
    uint8_t FrameStartCode, LineStartCode, LineEndCode, FrameEndCode;
} DCMI_CodesInitTypeDef;
typedef struct {
    uint8_t FrameStartUnmask, LineStartUnmask, LineEndUnmask, FrameEndUnmask;
} DCMI_SyncUnmaskTypeDef;

typedef struct {
    uint32_t SynchroMode, PCKPolarity, VSPolarity, HSPolarity, CaptureRate, ExtendedDataMode;
    DCMI_CodesInitTypeDef SyncroCode;
    uint32_t JPEGMode, ByteSelectMode, ByteSelectStart, LineSelectMode, LineSelectStart;
} DCMI_InitTypeDef;

typedef struct {
    DCMI_TypeDef *Instance;
    DCMI_InitTypeDef Init;
    HAL_LockTypeDef Lock;
    __IO HAL_DCMI_StateTypeDef State;
    DMA_HandleTypeDef *DMA_Handle;
    __IO uint32_t ErrorCode;
} DCMI_HandleTypeDef;

HAL_StatusTypeDef HAL_DCMI_Init(DCMI_HandleTypeDef *dcmi);
HAL_StatusTypeDef HAL_DCMI_DeInit(DCMI_HandleTypeDef *dcmi);
HAL_StatusTypeDef HAL_DCMI_Start_DMA(DCMI_HandleTypeDef *dcmi, uint32_t mode, uint32_t address,
                                     uint32_t words);
HAL_StatusTypeDef HAL_DCMI_Stop(DCMI_HandleTypeDef *dcmi);
HAL_StatusTypeDef HAL_DCMI_Suspend(DCMI_HandleTypeDef *dcmi);
HAL_StatusTypeDef HAL_DCMI_Resume(DCMI_HandleTypeDef *dcmi);
/* In clocks and lines. Each size is one less than the count. */
HAL_StatusTypeDef HAL_DCMI_ConfigCrop(DCMI_HandleTypeDef *dcmi, uint32_t x, uint32_t y,
                                      uint32_t x_size, uint32_t y_size);
HAL_StatusTypeDef HAL_DCMI_EnableCrop(DCMI_HandleTypeDef *dcmi);
HAL_StatusTypeDef HAL_DCMI_DisableCrop(DCMI_HandleTypeDef *dcmi);
HAL_StatusTypeDef HAL_DCMI_ConfigSyncUnmask(DCMI_HandleTypeDef *dcmi,
                                            const DCMI_SyncUnmaskTypeDef *unmask);
void HAL_DCMI_IRQHandler(DCMI_HandleTypeDef *dcmi);

void HAL_DCMI_MspInit(DCMI_HandleTypeDef *dcmi);
void HAL_DCMI_MspDeInit(DCMI_HandleTypeDef *dcmi);
void HAL_DCMI_FrameEventCallback(DCMI_HandleTypeDef *dcmi);
void HAL_DCMI_VsyncEventCallback(DCMI_HandleTypeDef *dcmi);
void HAL_DCMI_LineEventCallback(DCMI_HandleTypeDef *dcmi);
void HAL_DCMI_ErrorCallback(DCMI_HandleTypeDef *dcmi);

#define HAL_DCMI_ConfigCROP HAL_DCMI_ConfigCrop
#define HAL_DCMI_EnableCROP HAL_DCMI_EnableCrop
#define HAL_DCMI_DisableCROP HAL_DCMI_DisableCrop
#define HAL_DCMI_GetState(dcmi) ((dcmi)->State)
#define HAL_DCMI_GetError(dcmi) ((dcmi)->ErrorCode)
#define __HAL_DCMI_ENABLE(dcmi) SET_BIT((dcmi)->Instance->CR, DCMI_CR_ENABLE)
#define __HAL_DCMI_DISABLE(dcmi) CLEAR_BIT((dcmi)->Instance->CR, DCMI_CR_ENABLE)
#define __HAL_DCMI_ENABLE_IT(dcmi, bits) SET_BIT((dcmi)->Instance->IER, bits)
#define __HAL_DCMI_DISABLE_IT(dcmi, bits) CLEAR_BIT((dcmi)->Instance->IER, bits)
#define __HAL_DCMI_GET_IT_SOURCE(dcmi, bits) READ_BIT((dcmi)->Instance->MISR, bits)
#define __HAL_DCMI_RESET_HANDLE_STATE(dcmi) ((dcmi)->State = HAL_DCMI_STATE_RESET)
uint32_t __HAL_DCMI_GET_FLAG(const DCMI_HandleTypeDef *dcmi, uint32_t flags);
void __HAL_DCMI_CLEAR_FLAG(DCMI_HandleTypeDef *dcmi, uint32_t flags);

#ifdef __cplusplus
}
#endif

#endif
