/* DMA streams, which serve the DCMI and copy memory. */
#ifndef TVPEMU_STM32_DMA_H
#define TVPEMU_STM32_DMA_H

#include <stm32/base.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    __IO uint32_t CR, NDTR, PAR, M0AR, M1AR, FCR;
} DMA_Stream_TypeDef, DMA_Channel_TypeDef;

/* Sixteen streams, and then the fourteen channels of the families that have those. */
extern DMA_Stream_TypeDef tvpemu_stm32_streams[30];
#define DMA1_Stream0 (&tvpemu_stm32_streams[0])
#define DMA1_Stream1 (&tvpemu_stm32_streams[1])
#define DMA1_Stream2 (&tvpemu_stm32_streams[2])
#define DMA1_Stream3 (&tvpemu_stm32_streams[3])
#define DMA1_Stream4 (&tvpemu_stm32_streams[4])
#define DMA1_Stream5 (&tvpemu_stm32_streams[5])
#define DMA1_Stream6 (&tvpemu_stm32_streams[6])
#define DMA1_Stream7 (&tvpemu_stm32_streams[7])
#define DMA2_Stream0 (&tvpemu_stm32_streams[8])
#define DMA2_Stream1 (&tvpemu_stm32_streams[9])
#define DMA2_Stream2 (&tvpemu_stm32_streams[10])
#define DMA2_Stream3 (&tvpemu_stm32_streams[11])
#define DMA2_Stream4 (&tvpemu_stm32_streams[12])
#define DMA2_Stream5 (&tvpemu_stm32_streams[13])
#define DMA2_Stream6 (&tvpemu_stm32_streams[14])
#define DMA2_Stream7 (&tvpemu_stm32_streams[15])
#define DMA1_Channel1 (&tvpemu_stm32_streams[16])
#define DMA1_Channel2 (&tvpemu_stm32_streams[17])
#define DMA1_Channel3 (&tvpemu_stm32_streams[18])
#define DMA1_Channel4 (&tvpemu_stm32_streams[19])
#define DMA1_Channel5 (&tvpemu_stm32_streams[20])
#define DMA1_Channel6 (&tvpemu_stm32_streams[21])
#define DMA1_Channel7 (&tvpemu_stm32_streams[22])
#define DMA2_Channel1 (&tvpemu_stm32_streams[23])
#define DMA2_Channel2 (&tvpemu_stm32_streams[24])
#define DMA2_Channel3 (&tvpemu_stm32_streams[25])
#define DMA2_Channel4 (&tvpemu_stm32_streams[26])
#define DMA2_Channel5 (&tvpemu_stm32_streams[27])
#define DMA2_Channel6 (&tvpemu_stm32_streams[28])
#define DMA2_Channel7 (&tvpemu_stm32_streams[29])

/* The bits of CR. */
enum {
    DMA_SxCR_EN = 1,
    DMA_IT_DME = 1 << 1,
    DMA_IT_TE = 1 << 2,
    DMA_IT_HT = 1 << 3,
    DMA_IT_TC = 1 << 4,
    DMA_PERIPH_TO_MEMORY = 0,
    DMA_MEMORY_TO_PERIPH = 1 << 6,
    DMA_MEMORY_TO_MEMORY = 1 << 7,
    DMA_NORMAL = 0,
    DMA_CIRCULAR = 1 << 8,
    DMA_PINC_DISABLE = 0,
    DMA_PINC_ENABLE = 1 << 9,
    DMA_MINC_DISABLE = 0,
    DMA_MINC_ENABLE = 1 << 10,
    DMA_PDATAALIGN_BYTE = 0,
    DMA_PDATAALIGN_HALFWORD = 1 << 11,
    DMA_PDATAALIGN_WORD = 1 << 12,
    DMA_MDATAALIGN_BYTE = 0,
    DMA_MDATAALIGN_HALFWORD = 1 << 13,
    DMA_MDATAALIGN_WORD = 1 << 14,
    DMA_SxCR_DBM = 1 << 18,
    DMA_SxCR_CT = 1 << 19
};

typedef enum { HAL_DMA_STATE_RESET, HAL_DMA_STATE_READY, HAL_DMA_STATE_BUSY } HAL_DMA_StateTypeDef;
typedef enum { HAL_DMA_FULL_TRANSFER, HAL_DMA_HALF_TRANSFER } HAL_DMA_LevelCompleteTypeDef;
typedef enum { MEMORY0, MEMORY1 } HAL_DMA_MemoryTypeDef;
typedef enum {
    HAL_DMA_XFER_CPLT_CB_ID,
    HAL_DMA_XFER_HALFCPLT_CB_ID,
    HAL_DMA_XFER_M1CPLT_CB_ID,
    HAL_DMA_XFER_M1HALFCPLT_CB_ID,
    HAL_DMA_XFER_ERROR_CB_ID,
    HAL_DMA_XFER_ABORT_CB_ID
} HAL_DMA_CallbackIDTypeDef;
enum {
    HAL_DMA_ERROR_NONE = 0,
    HAL_DMA_ERROR_TIMEOUT = 0x20,
    HAL_DMA_ERROR_PARAM = 0x40,
    HAL_DMA_ERROR_NO_XFER = 0x80
};

typedef struct {
    uint32_t Channel, Request, Direction, PeriphInc, MemInc, PeriphDataAlignment, MemDataAlignment,
        Mode, Priority, FIFOMode, FIFOThreshold, MemBurst, PeriphBurst;
} DMA_InitTypeDef;

typedef struct __DMA_HandleTypeDef {
    DMA_Stream_TypeDef *Instance;
    DMA_InitTypeDef Init;
    HAL_LockTypeDef Lock;
    __IO HAL_DMA_StateTypeDef State;
    void *Parent;
    void (*XferCpltCallback)(struct __DMA_HandleTypeDef *dma);
    void (*XferHalfCpltCallback)(struct __DMA_HandleTypeDef *dma);
    void (*XferM1CpltCallback)(struct __DMA_HandleTypeDef *dma);
    void (*XferM1HalfCpltCallback)(struct __DMA_HandleTypeDef *dma);
    void (*XferErrorCallback)(struct __DMA_HandleTypeDef *dma);
    void (*XferAbortCallback)(struct __DMA_HandleTypeDef *dma);
    __IO uint32_t ErrorCode;
} DMA_HandleTypeDef;

HAL_StatusTypeDef HAL_DMA_Init(DMA_HandleTypeDef *dma);
HAL_StatusTypeDef HAL_DMA_DeInit(DMA_HandleTypeDef *dma);
HAL_StatusTypeDef HAL_DMA_Start(DMA_HandleTypeDef *dma, uint32_t from, uint32_t to, uint32_t count);
HAL_StatusTypeDef HAL_DMA_Start_IT(DMA_HandleTypeDef *dma, uint32_t from, uint32_t to,
                                   uint32_t count);
HAL_StatusTypeDef HAL_DMAEx_MultiBufferStart(DMA_HandleTypeDef *dma, uint32_t from, uint32_t to,
                                             uint32_t second, uint32_t count);
HAL_StatusTypeDef HAL_DMAEx_MultiBufferStart_IT(DMA_HandleTypeDef *dma, uint32_t from, uint32_t to,
                                                uint32_t second, uint32_t count);
HAL_StatusTypeDef HAL_DMAEx_ChangeMemory(DMA_HandleTypeDef *dma, uint32_t address,
                                         HAL_DMA_MemoryTypeDef memory);
HAL_StatusTypeDef HAL_DMA_Abort(DMA_HandleTypeDef *dma);
HAL_StatusTypeDef HAL_DMA_PollForTransfer(DMA_HandleTypeDef *dma,
                                          HAL_DMA_LevelCompleteTypeDef level, uint32_t timeout_ms);
HAL_StatusTypeDef HAL_DMA_RegisterCallback(DMA_HandleTypeDef *dma, HAL_DMA_CallbackIDTypeDef id,
                                           void (*callback)(DMA_HandleTypeDef *dma));
void HAL_DMA_IRQHandler(DMA_HandleTypeDef *dma);

#define HAL_DMA_GetState(dma) ((dma)->State)
#define HAL_DMA_GetError(dma) ((dma)->ErrorCode)
#define __HAL_DMA_ENABLE(dma) SET_BIT((dma)->Instance->CR, DMA_SxCR_EN)
#define __HAL_DMA_DISABLE(dma) CLEAR_BIT((dma)->Instance->CR, DMA_SxCR_EN)
#define __HAL_DMA_ENABLE_IT(dma, bits) SET_BIT((dma)->Instance->CR, bits)
#define __HAL_DMA_DISABLE_IT(dma, bits) CLEAR_BIT((dma)->Instance->CR, bits)
#define __HAL_DMA_GET_COUNTER(dma) ((dma)->Instance->NDTR)
#define __HAL_DMA_SET_COUNTER(dma, count) ((dma)->Instance->NDTR = (count))

/* A handle knows its stream, so the flags of all streams are the same bits. */
enum {
    DMA_FLAG_HTIF0_4 = DMA_IT_HT,
    DMA_FLAG_TCIF0_4 = DMA_IT_TC,
    DMA_FLAG_HTIF1_5 = DMA_IT_HT,
    DMA_FLAG_TCIF1_5 = DMA_IT_TC,
    DMA_FLAG_HTIF2_6 = DMA_IT_HT,
    DMA_FLAG_TCIF2_6 = DMA_IT_TC,
    DMA_FLAG_HTIF3_7 = DMA_IT_HT,
    DMA_FLAG_TCIF3_7 = DMA_IT_TC
};
uint32_t __HAL_DMA_GET_FLAG(const DMA_HandleTypeDef *dma, uint32_t flags);
void __HAL_DMA_CLEAR_FLAG(const DMA_HandleTypeDef *dma, uint32_t flags);
#define __HAL_DMA_GET_TC_FLAG_INDEX(dma) DMA_IT_TC
#define __HAL_DMA_GET_HT_FLAG_INDEX(dma) DMA_IT_HT

#ifdef __cplusplus
}
#endif

#endif
