/* The HAL's addresses have 32 bits. The program is linked low, so its variables have such addresses
 * already; the heap is kept low too, and the target's own RAM is mapped where the target has it. */
#include <fcntl.h>
#include <link.h>
#include <malloc.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "hosts/stm32/stm32.h"

extern char __executable_start[], _end[];

/* These are there if the firmware is built with AddressSanitizer. */
__attribute__((weak)) void *__asan_region_is_poisoned(void *start, size_t size);
__attribute__((weak)) const char *__asan_locate_address(void *address, char *name, size_t name_size,
                                                        void **start, size_t *size);

static struct {
    uintptr_t start;
    size_t size; /* 0 if something else is there */
} rams[] = {
    {0x20000000, 1 << 20},   /* SRAM */
    {0x24000000, 1 << 20},   /* the H7's AXI SRAM */
    {0x30000000, 1 << 20},   /* and its D2 SRAM */
    {0x60000000, 256 << 20}, /* the FMC's SRAM banks */
    {0xC0000000, 512 << 20}, /* and its SDRAM banks */
};

void memory_start(void)
{
    mallopt(M_MMAP_MAX, 0);
    for (size_t i = 0; i < MCU_COUNT(rams); i++) {
        void *wanted = (void *)rams[i].start;
        const int flags = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_FIXED_NOREPLACE;
        if (mmap(wanted, rams[i].size, PROT_READ | PROT_WRITE, flags, -1, 0) != wanted) {
            rams[i].size = 0;
        }
    }
}

/* The program's file, or NULL. */
static const uint8_t *own_image(void)
{
    static const uint8_t *image;
    const int file = image ? -1 : open("/proc/self/exe", O_RDONLY | O_CLOEXEC);
    if (file >= 0) {
        struct stat status;
        void *mapped = fstat(file, &status)
                           ? MAP_FAILED
                           : mmap(NULL, (size_t)status.st_size, PROT_READ, MAP_PRIVATE, file, 0);
        image = mapped == MAP_FAILED ? NULL : mapped;
        close(file);
    }
    return image;
}

/* With AddressSanitizer, the size of a symbol includes a guard. */
static size_t size_without_guard(uint8_t *bytes, size_t size)
{
    const uint8_t *guard =
        __asan_region_is_poisoned ? __asan_region_is_poisoned(bytes, size) : NULL;
    return guard ? (size_t)(guard - bytes) : size;
}

/* Narrows the block to the variable that it starts in, unless the program is stripped. */
static void find_variable(memory_block *block)
{
    const uint8_t *image = own_image();
    if (!image) {
        return;
    }
    const ElfW(Ehdr) *header = (const void *)image;
    const ElfW(Shdr) *sections = (const void *)(image + header->e_shoff);
    for (const ElfW(Shdr) *table = sections; table < sections + header->e_shnum; table++) {
        const ElfW(Sym) *symbols = (const void *)(image + table->sh_offset);
        const size_t count = table->sh_type == SHT_SYMTAB ? table->sh_size / sizeof *symbols : 0;
        for (size_t i = 0; i < count; i++) {
            const uintptr_t offset = (uintptr_t)block->bytes - symbols[i].st_value;
            if (ELF64_ST_TYPE(symbols[i].st_info) == STT_OBJECT && offset < symbols[i].st_size) {
                block->size = size_without_guard(block->bytes, symbols[i].st_size - offset);
                block->name =
                    (const char *)image + sections[table->sh_link].sh_offset + symbols[i].st_name;
                return;
            }
        }
    }
}

static bool is_mapped(uintptr_t address)
{
    const uintptr_t page = (uintptr_t)getpagesize();
    return msync((void *)(address - address % page), page, MS_ASYNC) == 0;
}

/* The nearest address to `near` with these low 32 bits, if it is mapped; or 0. */
static uintptr_t widen(uint32_t address, uintptr_t near, uint32_t reach)
{
    const int32_t distance = (int32_t)(address - (uint32_t)near);
    const uintptr_t wide = near + (uintptr_t)(intptr_t)distance;
    return llabs(distance) <= reach && is_mapped(wide) ? wide : 0;
}

/* Only the frames of this function's callers count. */
static uintptr_t find_on_stack(uint32_t address)
{
    enum { STACK_REACH = 8 << 20 };
    const uintptr_t frame = (uintptr_t)__builtin_frame_address(0);
    const uintptr_t wide = widen(address, frame, STACK_REACH);
    return wide >= frame ? wide : 0;
}

static uintptr_t find_on_heap(uint32_t address)
{
    enum { HEAP_REACH = 256 << 20, LARGE_BYTES = 1 << 20 };
    void *sample = malloc(LARGE_BYTES);
    const uintptr_t wide = widen(address, (uintptr_t)sample, HEAP_REACH);
    free(sample);
    return wide;
}

/* AddressSanitizer's heap cannot be kept low, but it knows its blocks. */
static uintptr_t find_on_sanitized_heap(uint32_t address)
{
    const uintptr_t wide = __asan_locate_address ? find_on_heap(address) : 0;
    void *start = NULL;
    size_t size = 0;
    const bool is_heap =
        wide && !strcmp(__asan_locate_address((void *)wide, NULL, 0, &start, &size), "heap");
    return is_heap && wide - (uintptr_t)start < size ? wide : 0;
}

memory_block memory_at(uint32_t address)
{
    memory_block block = {.bytes = (uint8_t *)(uintptr_t)address};
    if (address >= (uintptr_t)__executable_start && address < (uintptr_t)_end) {
        block.size = (uintptr_t)_end - address;
        find_variable(&block);
        return block;
    }
    /* These two lie anywhere, so their low 32 bits often look like the target's RAM. */
    const uintptr_t on_stack = find_on_stack(address);
    const uintptr_t high = on_stack ? on_stack : find_on_sanitized_heap(address);
    for (size_t i = 0; i < MCU_COUNT(rams) && !high; i++) {
        if (address - rams[i].start < rams[i].size) {
            block.size = rams[i].start + rams[i].size - address;
            return block;
        }
    }
    block =
        (memory_block){.bytes = (uint8_t *)(high ? high : find_on_heap(address)), .size = SIZE_MAX};
    if (!block.bytes) {
        char problem[96];
        snprintf(problem, sizeof problem,
                 "a DMA stream is given the address %08Xh, where there is no memory", address);
        tvpemu_board_explain(
            mcu_board(), "dma-no-memory", problem,
            "give it a buffer's address, and link with the flags that pkg-config gives", true);
        block.size = 0;
    }
    return block;
}
