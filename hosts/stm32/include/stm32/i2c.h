/* The I2C master. An address is given shifted left, above the R/W bit. */
#ifndef TVPEMU_STM32_I2C_H
#define TVPEMU_STM32_I2C_H

#include <stm32/dma.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    uint8_t unused;
} I2C_TypeDef;

extern I2C_TypeDef tvpemu_stm32_i2cs[4];
#define I2C1 (&tvpemu_stm32_i2cs[0])
#define I2C2 (&tvpemu_stm32_i2cs[1])
#define I2C3 (&tvpemu_stm32_i2cs[2])
#define I2C4 (&tvpemu_stm32_i2cs[3])

typedef enum {
    HAL_I2C_STATE_RESET = 0,
    HAL_I2C_STATE_READY = 0x20,
    HAL_I2C_STATE_BUSY_TX = 0x21,
    HAL_I2C_STATE_BUSY_RX = 0x22,
    HAL_I2C_STATE_BUSY = 0x24,
    HAL_I2C_STATE_TIMEOUT = 0xA0,
    HAL_I2C_STATE_ERROR = 0xE0
} HAL_I2C_StateTypeDef;
enum {
    HAL_I2C_ERROR_NONE = 0,
    HAL_I2C_ERROR_BERR = 1,
    HAL_I2C_ERROR_ARLO = 2,
    HAL_I2C_ERROR_AF = 4,
    HAL_I2C_ERROR_OVR = 8,
    HAL_I2C_ERROR_DMA = 0x10,
    HAL_I2C_ERROR_TIMEOUT = 0x20
};
enum { I2C_MEMADD_SIZE_8BIT = 1, I2C_MEMADD_SIZE_16BIT = 2 };
/* A frame of a sequence. Those from I2C_FIRST_AND_LAST_FRAME on end with STOP. */
enum {
    I2C_FIRST_FRAME,
    I2C_FIRST_AND_NEXT_FRAME,
    I2C_NEXT_FRAME,
    I2C_LAST_FRAME_NO_STOP,
    I2C_FIRST_AND_LAST_FRAME,
    I2C_LAST_FRAME
};

typedef struct {
    uint32_t ClockSpeed, DutyCycle, Timing, OwnAddress1, AddressingMode, DualAddressMode,
        OwnAddress2, OwnAddress2Masks, GeneralCallMode, NoStretchMode;
} I2C_InitTypeDef;

typedef struct {
    I2C_TypeDef *Instance;
    I2C_InitTypeDef Init;
    DMA_HandleTypeDef *hdmatx, *hdmarx;
    HAL_LockTypeDef Lock;
    __IO HAL_I2C_StateTypeDef State;
    __IO uint32_t ErrorCode;
} I2C_HandleTypeDef;

HAL_StatusTypeDef HAL_I2C_Init(I2C_HandleTypeDef *i2c);
HAL_StatusTypeDef HAL_I2C_DeInit(I2C_HandleTypeDef *i2c);
HAL_StatusTypeDef HAL_I2C_IsDeviceReady(I2C_HandleTypeDef *i2c, uint16_t address, uint32_t trials,
                                        uint32_t timeout_ms);
HAL_StatusTypeDef HAL_I2C_Master_Transmit(I2C_HandleTypeDef *i2c, uint16_t address, uint8_t *data,
                                          uint16_t count, uint32_t timeout_ms);
HAL_StatusTypeDef HAL_I2C_Master_Receive(I2C_HandleTypeDef *i2c, uint16_t address, uint8_t *data,
                                         uint16_t count, uint32_t timeout_ms);
HAL_StatusTypeDef HAL_I2C_Mem_Write(I2C_HandleTypeDef *i2c, uint16_t address, uint16_t subaddress,
                                    uint16_t subaddress_size, uint8_t *data, uint16_t count,
                                    uint32_t timeout_ms);
HAL_StatusTypeDef HAL_I2C_Mem_Read(I2C_HandleTypeDef *i2c, uint16_t address, uint16_t subaddress,
                                   uint16_t subaddress_size, uint8_t *data, uint16_t count,
                                   uint32_t timeout_ms);
HAL_StatusTypeDef HAL_I2C_Master_Transmit_IT(I2C_HandleTypeDef *i2c, uint16_t address,
                                             uint8_t *data, uint16_t count);
HAL_StatusTypeDef HAL_I2C_Master_Receive_IT(I2C_HandleTypeDef *i2c, uint16_t address, uint8_t *data,
                                            uint16_t count);
HAL_StatusTypeDef HAL_I2C_Mem_Write_IT(I2C_HandleTypeDef *i2c, uint16_t address,
                                       uint16_t subaddress, uint16_t subaddress_size, uint8_t *data,
                                       uint16_t count);
HAL_StatusTypeDef HAL_I2C_Mem_Read_IT(I2C_HandleTypeDef *i2c, uint16_t address, uint16_t subaddress,
                                      uint16_t subaddress_size, uint8_t *data, uint16_t count);
HAL_StatusTypeDef HAL_I2C_Master_Seq_Transmit_IT(I2C_HandleTypeDef *i2c, uint16_t address,
                                                 uint8_t *data, uint16_t count, uint32_t frame);
HAL_StatusTypeDef HAL_I2C_Master_Seq_Receive_IT(I2C_HandleTypeDef *i2c, uint16_t address,
                                                uint8_t *data, uint16_t count, uint32_t frame);
void HAL_I2C_EV_IRQHandler(I2C_HandleTypeDef *i2c);
void HAL_I2C_ER_IRQHandler(I2C_HandleTypeDef *i2c);

void HAL_I2C_MspInit(I2C_HandleTypeDef *i2c);
void HAL_I2C_MspDeInit(I2C_HandleTypeDef *i2c);
void HAL_I2C_MasterTxCpltCallback(I2C_HandleTypeDef *i2c);
void HAL_I2C_MasterRxCpltCallback(I2C_HandleTypeDef *i2c);
void HAL_I2C_MemTxCpltCallback(I2C_HandleTypeDef *i2c);
void HAL_I2C_MemRxCpltCallback(I2C_HandleTypeDef *i2c);
void HAL_I2C_ErrorCallback(I2C_HandleTypeDef *i2c);

#define HAL_I2C_Master_Transmit_DMA HAL_I2C_Master_Transmit_IT
#define HAL_I2C_Master_Receive_DMA HAL_I2C_Master_Receive_IT
#define HAL_I2C_Mem_Write_DMA HAL_I2C_Mem_Write_IT
#define HAL_I2C_Mem_Read_DMA HAL_I2C_Mem_Read_IT
#define HAL_I2C_Master_Seq_Transmit_DMA HAL_I2C_Master_Seq_Transmit_IT
#define HAL_I2C_Master_Seq_Receive_DMA HAL_I2C_Master_Seq_Receive_IT
#define HAL_I2C_Master_Sequential_Transmit_IT HAL_I2C_Master_Seq_Transmit_IT
#define HAL_I2C_Master_Sequential_Receive_IT HAL_I2C_Master_Seq_Receive_IT
#define __HAL_I2C_RESET_HANDLE_STATE(i2c) ((i2c)->State = HAL_I2C_STATE_RESET)
#define HAL_I2C_GetState(i2c) ((i2c)->State)
#define HAL_I2C_GetError(i2c) ((i2c)->ErrorCode)
#define HAL_I2CEx_ConfigAnalogFilter TVPEMU_ACCEPT
#define HAL_I2CEx_ConfigDigitalFilter TVPEMU_ACCEPT
#define HAL_I2CEx_EnableFastModePlus TVPEMU_ACCEPT

#ifdef __cplusplus
}
#endif

#endif
