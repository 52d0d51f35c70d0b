/* Tasks, delays, queues, semaphores and event groups. Tasks take turns, whatever their priority and
 * core. */
#ifndef TVPEMU_FREERTOS_FREERTOS_H
#define TVPEMU_FREERTOS_FREERTOS_H

#include <esp_rom_sys.h>
#include <esp_system.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef int BaseType_t;
typedef unsigned UBaseType_t;
typedef uint32_t TickType_t;
typedef struct tvpemu_task *TaskHandle_t;
typedef struct tvpemu_queue *QueueHandle_t;
typedef QueueHandle_t SemaphoreHandle_t;
typedef struct tvpemu_event_group *EventGroupHandle_t;
typedef TickType_t EventBits_t;
typedef void (*TaskFunction_t)(void *arg);
typedef int portMUX_TYPE;

#define pdFALSE 0
#define pdTRUE 1
#define pdFAIL 0
#define pdPASS 1
#define portBASE_TYPE int
#define portMAX_DELAY ((TickType_t)0xFFFFFFFF)
#define configTICK_RATE_HZ CONFIG_FREERTOS_HZ
#define configMAX_PRIORITIES 25
#define configMINIMAL_STACK_SIZE 1536
#define configASSERT assert
#define tskIDLE_PRIORITY 0
#define tskNO_AFFINITY 0x7FFFFFFF
#define portTICK_PERIOD_MS ((TickType_t)1000 / configTICK_RATE_HZ)
#define portTICK_RATE_MS portTICK_PERIOD_MS
#define pdMS_TO_TICKS(ms) ((TickType_t)((uint64_t)(ms)*configTICK_RATE_HZ / 1000))
#define pdTICKS_TO_MS(ticks) ((TickType_t)((uint64_t)(ticks)*1000 / configTICK_RATE_HZ))

/* The library learns the tick rate from the firmware that it is linked with. */
#ifdef TVPEMU_HOST_SOURCE
extern uint32_t tvpemu_tick_rate_hz __attribute__((weak));
#else
/* NOLINTNEXTLINE(misc-definitions-in-headers) */
__attribute__((weak)) uint32_t tvpemu_tick_rate_hz = configTICK_RATE_HZ;
#endif

BaseType_t xTaskCreate(TaskFunction_t function, const char *name, uint32_t stack_bytes, void *arg,
                       UBaseType_t priority, TaskHandle_t *task);
BaseType_t xTaskCreatePinnedToCore(TaskFunction_t function, const char *name, uint32_t stack_bytes,
                                   void *arg, UBaseType_t priority, TaskHandle_t *task,
                                   BaseType_t core);
void vTaskDelete(TaskHandle_t task);
void vTaskSuspend(TaskHandle_t task);
void vTaskResume(TaskHandle_t task);
void vTaskDelay(TickType_t ticks);
BaseType_t xTaskDelayUntil(TickType_t *previous, TickType_t period);
TickType_t xTaskGetTickCount(void);
TaskHandle_t xTaskGetCurrentTaskHandle(void);
BaseType_t xTaskNotifyGive(TaskHandle_t task);
void vTaskNotifyGiveFromISR(TaskHandle_t task, BaseType_t *woken);
uint32_t ulTaskNotifyTake(BaseType_t clear, TickType_t ticks);
void vPortEnterCritical(portMUX_TYPE *lock);
void vPortExitCritical(portMUX_TYPE *lock);
void tvpemu_mask_interrupts(bool masked);

#define vTaskDelayUntil(previous, period) ((void)xTaskDelayUntil(previous, period))
#define xTaskGetTickCountFromISR xTaskGetTickCount
#define taskYIELD() vTaskDelay(0)
#define portYIELD taskYIELD
#define xPortGetCoreID() 0
#define portYIELD_FROM_ISR(...) ((void)0)
#define portMUX_INITIALIZER_UNLOCKED 0
#define portENTER_CRITICAL vPortEnterCritical
#define portEXIT_CRITICAL vPortExitCritical
#define portENTER_CRITICAL_ISR vPortEnterCritical
#define portEXIT_CRITICAL_ISR vPortExitCritical
#define taskENTER_CRITICAL vPortEnterCritical
#define taskEXIT_CRITICAL vPortExitCritical
#define portDISABLE_INTERRUPTS() tvpemu_mask_interrupts(true)
#define portENABLE_INTERRUPTS() tvpemu_mask_interrupts(false)

QueueHandle_t xQueueCreate(UBaseType_t length, UBaseType_t item_bytes);
void vQueueDelete(QueueHandle_t queue);
BaseType_t xQueueSend(QueueHandle_t queue, const void *item, TickType_t ticks);
BaseType_t xQueueSendFromISR(QueueHandle_t queue, const void *item, BaseType_t *woken);
BaseType_t xQueueReceive(QueueHandle_t queue, void *item, TickType_t ticks);
BaseType_t xQueueReset(QueueHandle_t queue);
UBaseType_t uxQueueMessagesWaiting(QueueHandle_t queue);
SemaphoreHandle_t xSemaphoreCreateCounting(UBaseType_t most, UBaseType_t count);

#define xQueueSendToBack xQueueSend
#define xQueueSendToBackFromISR xQueueSendFromISR
#define xSemaphoreCreateBinary() xSemaphoreCreateCounting(1, 0)
#define xSemaphoreCreateMutex() xSemaphoreCreateCounting(1, 1)
#define xSemaphoreTake(semaphore, ticks) xQueueReceive(semaphore, NULL, ticks)
#define xSemaphoreGive(semaphore) xQueueSend(semaphore, NULL, 0)
#define xSemaphoreGiveFromISR(semaphore, woken) xQueueSendFromISR(semaphore, NULL, woken)
#define vSemaphoreDelete vQueueDelete

/* The names before FreeRTOS 8. */
#define portTickType TickType_t
#define xTaskHandle TaskHandle_t
#define xQueueHandle QueueHandle_t
#define xSemaphoreHandle SemaphoreHandle_t

EventGroupHandle_t xEventGroupCreate(void);
EventBits_t xEventGroupSetBits(EventGroupHandle_t group, EventBits_t bits);
BaseType_t xEventGroupSetBitsFromISR(EventGroupHandle_t group, EventBits_t bits, BaseType_t *woken);
EventBits_t xEventGroupClearBits(EventGroupHandle_t group, EventBits_t bits);
EventBits_t xEventGroupWaitBits(EventGroupHandle_t group, EventBits_t bits, BaseType_t clear,
                                BaseType_t all, TickType_t ticks);
#define xEventGroupGetBits(group) xEventGroupClearBits(group, 0)
#define vEventGroupDelete free

#ifdef __cplusplus
}
#endif

#endif
