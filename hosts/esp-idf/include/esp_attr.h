/* Where code and data are placed makes no difference here. */
#ifndef TVPEMU_ESP_ATTR_H
#define TVPEMU_ESP_ATTR_H

#define IRAM_ATTR
#define DRAM_ATTR
#define DMA_ATTR
#define RTC_DATA_ATTR
#define EXT_RAM_BSS_ATTR
#define WORD_ALIGNED_ATTR __attribute__((aligned(4)))

#endif
