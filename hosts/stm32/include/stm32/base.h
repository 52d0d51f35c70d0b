/* The HAL's common types, and its tick. */
#ifndef TVPEMU_STM32_BASE_H
#define TVPEMU_STM32_BASE_H

#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

#define __IO volatile
#define __I volatile const
#define __O volatile
#define __weak __attribute__((weak))
#define __WEAK __weak
#define __packed __attribute__((packed))
#define __PACKED __packed
#define __ALIGNED(bytes) __attribute__((aligned(bytes)))
#define __ALIGN_BEGIN
#define __ALIGN_END __ALIGNED(4)
#define ALIGN_32BYTES(declaration) declaration __ALIGNED(32)
#define __INLINE inline
#define __STATIC_INLINE static inline
#define __STATIC_FORCEINLINE __attribute__((always_inline)) static inline
#define UNUSED(x) ((void)(x))
#define assert_param(condition) ((void)0)

#define SET_BIT(reg, bits) ((reg) |= (bits))
#define CLEAR_BIT(reg, bits) ((reg) &= ~(uint32_t)(bits))
#define READ_BIT(reg, bits) ((reg) & (bits))
#define WRITE_REG(reg, value) ((reg) = (value))
#define READ_REG(reg) (reg)
#define CLEAR_REG(reg) ((reg) = 0)
#define MODIFY_REG(reg, clear, set) ((reg) = ((reg) & ~(uint32_t)(clear)) | (set))

typedef enum { RESET, SET } FlagStatus, ITStatus;
typedef enum { DISABLE, ENABLE } FunctionalState;
typedef enum { SUCCESS, ERROR } ErrorStatus;
typedef enum { HAL_OK, HAL_ERROR, HAL_BUSY, HAL_TIMEOUT } HAL_StatusTypeDef;
typedef enum { HAL_UNLOCKED, HAL_LOCKED } HAL_LockTypeDef;

#define HAL_MAX_DELAY 0xFFFFFFFFU
#define __HAL_UNLOCK(handle) ((handle)->Lock = HAL_UNLOCKED)
#define __HAL_LINKDMA(handle, member, dma)                                                         \
    ((handle)->member = &(dma), (void)((dma).Parent = (handle)))

extern volatile uint32_t uwTick;
extern uint32_t uwTickPrio;

#ifndef TICK_INT_PRIORITY
#define TICK_INT_PRIORITY 15U
#endif

HAL_StatusTypeDef HAL_Init(void);
HAL_StatusTypeDef HAL_InitTick(uint32_t priority);
void HAL_MspInit(void);
uint32_t HAL_GetTick(void);
void HAL_IncTick(void);
void HAL_Delay(uint32_t milliseconds);
void HAL_SuspendTick(void);
void HAL_ResumeTick(void);

/* For calls that change nothing here. Their arguments must still make sense to the compiler. */
HAL_StatusTypeDef tvpemu_stm32_accept(int unused, ...);
#define TVPEMU_ACCEPT(...) tvpemu_stm32_accept(0, __VA_ARGS__)

#ifdef __cplusplus
}
#endif

#endif
