/* FreeRTOS queues. A semaphore is a queue of empty items. */
#include <string.h>

#include "hosts/esp-idf/esp.h"

struct tvpemu_queue {
    size_t length, item_bytes;
    size_t first, count;
    uint8_t items[];
};

QueueHandle_t xQueueCreate(UBaseType_t length, UBaseType_t item_bytes)
{
    QueueHandle_t queue = length ? calloc(1, sizeof *queue + (size_t)length * item_bytes) : NULL;
    if (queue) {
        queue->length = length;
        queue->item_bytes = item_bytes;
    }
    return queue;
}

SemaphoreHandle_t xSemaphoreCreateCounting(UBaseType_t most, UBaseType_t count)
{
    QueueHandle_t queue = count <= most ? xQueueCreate(most, 0) : NULL;
    if (queue) {
        queue->count = count;
    }
    return queue;
}

void vQueueDelete(QueueHandle_t queue)
{
    free(queue);
}

static bool has_room(const void *about)
{
    const struct tvpemu_queue *queue = about;
    return queue->count < queue->length;
}

static bool has_item(const void *about)
{
    return ((const struct tvpemu_queue *)about)->count > 0;
}

static bool wait_for(bool (*ready)(const void *about), QueueHandle_t queue, TickType_t ticks)
{
    if (!queue) {
        mcu_abort("the firmware used a queue or semaphore before it had created it");
    }
    return task_wait(ready, queue, tick_deadline(ticks));
}

static uint8_t *item_at(QueueHandle_t queue, size_t index)
{
    return queue->items + (queue->first + index) % queue->length * queue->item_bytes;
}

BaseType_t xQueueSend(QueueHandle_t queue, const void *item, TickType_t ticks)
{
    if (!wait_for(has_room, queue, ticks)) {
        return pdFAIL;
    }
    if (item) {
        memcpy(item_at(queue, queue->count), item, queue->item_bytes);
    }
    queue->count++;
    return pdPASS;
}

BaseType_t xQueueSendFromISR(QueueHandle_t queue, const void *item, BaseType_t *woken)
{
    (void)woken;
    return xQueueSend(queue, item, 0);
}

BaseType_t xQueueReceive(QueueHandle_t queue, void *item, TickType_t ticks)
{
    if (!wait_for(has_item, queue, ticks)) {
        return pdFAIL;
    }
    if (item) {
        memcpy(item, item_at(queue, 0), queue->item_bytes);
    }
    queue->first++;
    queue->count--;
    return pdPASS;
}

BaseType_t xQueueReset(QueueHandle_t queue)
{
    queue->count = 0;
    return pdPASS;
}

UBaseType_t uxQueueMessagesWaiting(QueueHandle_t queue)
{
    return (UBaseType_t)queue->count;
}
