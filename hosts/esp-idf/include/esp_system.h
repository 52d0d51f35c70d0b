/* Restarting and memory. */
#ifndef TVPEMU_ESP_SYSTEM_H
#define TVPEMU_ESP_SYSTEM_H

#include <esp_err.h>

#ifdef __cplusplus
extern "C" {
#endif

#define ESP_IDF_VERSION_MAJOR 5
#define ESP_IDF_VERSION_MINOR 3
#define ESP_IDF_VERSION_PATCH 0
#define ESP_IDF_VERSION_VAL(major, minor, patch) ((major) << 16 | (minor) << 8 | (patch))
#define ESP_IDF_VERSION                                                                            \
    ESP_IDF_VERSION_VAL(ESP_IDF_VERSION_MAJOR, ESP_IDF_VERSION_MINOR, ESP_IDF_VERSION_PATCH)

enum {
    MALLOC_CAP_32BIT = 1 << 1,
    MALLOC_CAP_8BIT = 1 << 2,
    MALLOC_CAP_DMA = 1 << 3,
    MALLOC_CAP_SPIRAM = 1 << 10,
    MALLOC_CAP_INTERNAL = 1 << 11,
    MALLOC_CAP_DEFAULT = 1 << 12
};

#define heap_caps_malloc(size, capabilities) ((void)(capabilities), malloc(size))
#define heap_caps_calloc(count, size, capabilities) ((void)(capabilities), calloc(count, size))
#define heap_caps_free free
#define heap_caps_aligned_alloc(alignment, size, capabilities)                                     \
    ((void)(capabilities),                                                                         \
     aligned_alloc(alignment, ((size) + (alignment)-1) / (alignment) * (alignment)))
#define heap_caps_get_free_size(capabilities) ((void)(capabilities), esp_get_free_heap_size())

/* The heap is this computer's, and always reports 4 MiB. */
uint32_t esp_get_free_heap_size(void);

/* Ends the run, as a failure. */
__attribute__((noreturn)) void esp_restart(void);

#ifdef __cplusplus
}
#endif

#endif
