/* DMA streams. One that reads the DCMI's data register takes its words as they come. One from
 * memory to memory copies at once. */
#include <string.h>

#include "hosts/stm32/stm32.h"

enum { STREAMS = MCU_COUNT(tvpemu_stm32_streams), MAX_COUNT = 0xFFFF, SIZE_SHIFT = 11 };

DMA_Stream_TypeDef tvpemu_stm32_streams[STREAMS];

typedef struct {
    DMA_HandleTypeDef *handle;
    bool running;
    uint32_t total;
    uint32_t flags; /* DMA_IT_HT and DMA_IT_TC */
    uint32_t addresses[2];
    memory_block memory[2]; /* at those addresses */
} stream_state;

static stream_state streams[STREAMS];
static stream_state *dcmi_stream;

static stream_state *stream_of(const DMA_HandleTypeDef *dma)
{
    for (size_t i = 0; i < STREAMS; i++) {
        if (dma->Instance == &tvpemu_stm32_streams[i]) {
            return &streams[i];
        }
    }
    mcu_abort("a DMA handle's Instance is no stream; set it before HAL_DMA_Init");
}

static DMA_Stream_TypeDef *registers_of(const stream_state *stream)
{
    return &tvpemu_stm32_streams[stream - streams];
}

static uint32_t dcmi_data_address(void)
{
    return (uint32_t)(uintptr_t)&DCMI->DR;
}

static size_t item_bytes(const DMA_Stream_TypeDef *registers)
{
    return registers->CR & DMA_PDATAALIGN_WORD ? 4 : (size_t)1 << (registers->CR >> SIZE_SHIFT & 1);
}

static void serve(void *dma)
{
    HAL_DMA_IRQHandler(dma);
}

IRQn_Type dma_irq(const DMA_HandleTypeDef *dma)
{
    return (IRQn_Type)(DMA1_Stream0_IRQn + (stream_of(dma) - streams));
}

static void flag(stream_state *stream, uint32_t flags)
{
    stream->flags |= flags;
    if (registers_of(stream)->CR & flags && stream->handle) {
        nvic_request(dma_irq(stream->handle), serve, stream->handle);
    }
}

static void store(const memory_block *to, size_t offset, const void *item, size_t size)
{
    static bool told;
    if (offset + size <= to->size) {
        memcpy(to->bytes + offset, item, size);
    } else if (to->size && !told) {
        char problem[TVPEMU_MESSAGE_BYTES];
        snprintf(problem, sizeof problem,
                 "the DMA writes past the end of %s, which has %zu bytes from where it began",
                 to->name ? to->name : "its memory", to->size);
        tvpemu_board_explain(
            mcu_board(), "dma-past-buffer", problem,
            "give the length in 32-bit words, not bytes, or make the buffer larger", true);
        told = true;
    }
}

/* Moves one item, and wraps or stops at the end. */
static void transfer(stream_state *stream, const void *item)
{
    DMA_Stream_TypeDef *registers = registers_of(stream);
    const size_t size = item_bytes(registers);
    const size_t index = registers->CR & DMA_MINC_ENABLE ? stream->total - registers->NDTR : 0;
    store(&stream->memory[(registers->CR & DMA_SxCR_CT) != 0], index * size, item, size);
    if (--registers->NDTR == stream->total / 2) {
        flag(stream, DMA_IT_HT);
    }
    if (registers->NDTR > 0) {
        return;
    }
    if (registers->CR & (DMA_CIRCULAR | DMA_SxCR_DBM)) {
        registers->NDTR = stream->total;
        registers->CR ^= registers->CR & DMA_SxCR_DBM ? DMA_SxCR_CT : 0;
    } else {
        CLEAR_BIT(registers->CR, DMA_SxCR_EN);
        stream->running = false;
    }
    flag(stream, DMA_IT_TC);
}

static void find_memory(stream_state *stream, bool starting)
{
    const DMA_Stream_TypeDef *registers = registers_of(stream);
    const uint32_t addresses[] = {registers->M0AR, registers->M1AR};
    for (size_t i = 0; i < (registers->CR & DMA_SxCR_DBM ? 2U : 1U); i++) {
        if (starting || stream->addresses[i] != addresses[i]) {
            stream->addresses[i] = addresses[i];
            stream->memory[i] = memory_at(addresses[i]);
        }
    }
}

static void check_for_dcmi(const DMA_Stream_TypeDef *registers)
{
    if (item_bytes(registers) != sizeof DCMI->DR) {
        mcu_explain("dma-data-size", "set PeriphDataAlignment to DMA_PDATAALIGN_WORD",
                    "the DMA reads less than the DCMI's 32-bit word, and loses the rest");
    }
    if (!(registers->CR & DMA_MINC_ENABLE) && registers->NDTR > 1) {
        mcu_explain("dma-no-increment", "set MemInc to DMA_MINC_ENABLE",
                    "the DMA writes every word of the picture to the same address");
    }
}

static void update(stream_state *stream)
{
    const DMA_Stream_TypeDef *registers = registers_of(stream);
    const bool was_running = stream->running;
    stream->running = registers->CR & DMA_SxCR_EN && registers->NDTR > 0;
    if (!stream->running) {
        return;
    }
    find_memory(stream, !was_running);
    if (!was_running) {
        stream->total = registers->NDTR;
        if (stream == dcmi_stream) {
            check_for_dcmi(registers);
        }
    }
}

void dma_update(void)
{
    if (dcmi_stream) {
        update(dcmi_stream);
    }
}

bool dma_take(uint32_t word)
{
    if (!dcmi_stream || !dcmi_stream->running) {
        return false;
    }
    transfer(dcmi_stream, &word);
    return true;
}

static void copy_memory(stream_state *stream)
{
    DMA_Stream_TypeDef *registers = registers_of(stream);
    const memory_block from = memory_at(registers->PAR);
    const size_t step = registers->CR & DMA_PINC_ENABLE ? item_bytes(registers) : 0;
    if (!from.size) {
        return;
    }
    if (step * stream->total > from.size) {
        mcu_abort("a DMA copy reads past the end of %s; give its length in items, not bytes",
                  from.name ? from.name : "its memory");
    }
    for (size_t i = 0; i < stream->total; i++) {
        transfer(stream, from.bytes + i * step);
    }
}

static HAL_StatusTypeDef start(DMA_HandleTypeDef *dma, uint32_t from, uint32_t to, uint32_t count,
                               uint32_t bits)
{
    mcu_call(MCU_CALL_CYCLES);
    if (dma->State != HAL_DMA_STATE_READY) {
        return HAL_BUSY;
    }
    stream_state *stream = stream_of(dma);
    DMA_Stream_TypeDef *registers = dma->Instance;
    const bool is_copy = registers->CR & DMA_MEMORY_TO_MEMORY;
    if (!is_copy && from != dcmi_data_address()) {
        mcu_abort("a DMA stream is started for a peripheral that is not provided; only &DCMI->DR "
                  "and memory can be its source");
    }
    mcu_sync();
    dma->State = HAL_DMA_STATE_BUSY;
    dma->ErrorCode = HAL_DMA_ERROR_NONE;
    registers->PAR = from;
    registers->M0AR = to;
    registers->NDTR = count;
    MODIFY_REG(registers->CR, DMA_SxCR_DBM | DMA_SxCR_CT, bits | DMA_SxCR_EN);
    stream->running = false;
    stream->flags = 0;
    if (!is_copy) {
        dcmi_stream = stream;
        dcmi_port_start();
    }
    update(stream);
    if (is_copy && stream->running) {
        copy_memory(stream);
    }
    return HAL_OK;
}

static uint32_t interrupts_of(const DMA_HandleTypeDef *dma)
{
    return DMA_IT_TC | (dma->XferHalfCpltCallback || dma->XferM1HalfCpltCallback ? DMA_IT_HT : 0U);
}

HAL_StatusTypeDef dma_start_long(DMA_HandleTypeDef *dma, uint32_t to, uint32_t words)
{
    /* Chained buffers never stop, whatever the stream's mode. */
    const uint32_t chained = words > MAX_COUNT ? DMA_CIRCULAR : 0;
    if (dma->State == HAL_DMA_STATE_READY) {
        MODIFY_REG(dma->Instance->CR, DMA_CIRCULAR, dma->Init.Mode);
    }
    return start(dma, dcmi_data_address(), to, words, interrupts_of(dma) | chained);
}

HAL_StatusTypeDef HAL_DMA_Start(DMA_HandleTypeDef *dma, uint32_t from, uint32_t to, uint32_t count)
{
    return start(dma, from, to, count & MAX_COUNT, 0);
}

HAL_StatusTypeDef HAL_DMA_Start_IT(DMA_HandleTypeDef *dma, uint32_t from, uint32_t to,
                                   uint32_t count)
{
    return start(dma, from, to, count & MAX_COUNT, interrupts_of(dma));
}

HAL_StatusTypeDef HAL_DMAEx_MultiBufferStart(DMA_HandleTypeDef *dma, uint32_t from, uint32_t to,
                                             uint32_t second, uint32_t count)
{
    HAL_DMAEx_ChangeMemory(dma, second, MEMORY1);
    return start(dma, from, to, count & MAX_COUNT, DMA_SxCR_DBM);
}

HAL_StatusTypeDef HAL_DMAEx_MultiBufferStart_IT(DMA_HandleTypeDef *dma, uint32_t from, uint32_t to,
                                                uint32_t second, uint32_t count)
{
    HAL_DMAEx_ChangeMemory(dma, second, MEMORY1);
    return start(dma, from, to, count & MAX_COUNT, DMA_SxCR_DBM | interrupts_of(dma));
}

HAL_StatusTypeDef HAL_DMAEx_ChangeMemory(DMA_HandleTypeDef *dma, uint32_t address,
                                         HAL_DMA_MemoryTypeDef memory)
{
    DMA_Stream_TypeDef *registers = registers_of(stream_of(dma));
    *(memory == MEMORY0 ? &registers->M0AR : &registers->M1AR) = address;
    return HAL_OK;
}

HAL_StatusTypeDef HAL_DMA_DeInit(DMA_HandleTypeDef *dma)
{
    if (!dma) {
        return HAL_ERROR;
    }
    if (dma->Instance) {
        stream_state *stream = stream_of(dma);
        *stream = (stream_state){.handle = dma};
        *dma->Instance = (DMA_Stream_TypeDef){0};
    }
    dma->State = HAL_DMA_STATE_RESET;
    return HAL_OK;
}

HAL_StatusTypeDef HAL_DMA_Init(DMA_HandleTypeDef *dma)
{
    mcu_call(MCU_SETUP_CYCLES);
    if (HAL_DMA_DeInit(dma) != HAL_OK || !dma->Instance) {
        return HAL_ERROR;
    }
    const DMA_InitTypeDef *init = &dma->Init;
    dma->Instance->CR = init->Direction | init->PeriphInc | init->MemInc |
                        init->PeriphDataAlignment | init->MemDataAlignment | init->Mode;
    dma->ErrorCode = HAL_DMA_ERROR_NONE;
    dma->State = HAL_DMA_STATE_READY;
    return HAL_OK;
}

HAL_StatusTypeDef HAL_DMA_Abort(DMA_HandleTypeDef *dma)
{
    if (dma->State != HAL_DMA_STATE_BUSY) {
        dma->ErrorCode = HAL_DMA_ERROR_NO_XFER;
        return HAL_ERROR;
    }
    stream_state *stream = stream_of(dma);
    CLEAR_BIT(dma->Instance->CR, DMA_SxCR_EN | DMA_IT_TC | DMA_IT_HT);
    stream->running = false;
    stream->flags = 0;
    dma->State = HAL_DMA_STATE_READY;
    return HAL_OK;
}

uint32_t __HAL_DMA_GET_FLAG(const DMA_HandleTypeDef *dma, uint32_t flags)
{
    mcu_call(MCU_CALL_CYCLES / 2);
    return stream_of(dma)->flags & flags;
}

void __HAL_DMA_CLEAR_FLAG(const DMA_HandleTypeDef *dma, uint32_t flags)
{
    stream_of(dma)->flags &= ~flags;
}

HAL_StatusTypeDef HAL_DMA_PollForTransfer(DMA_HandleTypeDef *dma,
                                          HAL_DMA_LevelCompleteTypeDef level, uint32_t timeout_ms)
{
    if (dma->State != HAL_DMA_STATE_BUSY) {
        dma->ErrorCode = HAL_DMA_ERROR_NO_XFER;
        return HAL_ERROR;
    }
    const uint32_t wanted = level == HAL_DMA_FULL_TRANSFER ? DMA_IT_TC : DMA_IT_HT;
    const uint64_t deadline_ns = deadline_after(timeout_ms);
    while (!__HAL_DMA_GET_FLAG(dma, wanted)) {
        if (mcu_now_ns() >= deadline_ns) {
            dma->ErrorCode = HAL_DMA_ERROR_TIMEOUT;
            dma->State = HAL_DMA_STATE_READY;
            return HAL_TIMEOUT;
        }
    }
    __HAL_DMA_CLEAR_FLAG(dma, wanted | DMA_IT_HT);
    dma->State = level == HAL_DMA_FULL_TRANSFER ? HAL_DMA_STATE_READY : HAL_DMA_STATE_BUSY;
    return HAL_OK;
}

HAL_StatusTypeDef HAL_DMA_RegisterCallback(DMA_HandleTypeDef *dma, HAL_DMA_CallbackIDTypeDef id,
                                           void (*callback)(DMA_HandleTypeDef *dma))
{
    void (**const slots[])(DMA_HandleTypeDef *) = {
        &dma->XferCpltCallback,       &dma->XferHalfCpltCallback, &dma->XferM1CpltCallback,
        &dma->XferM1HalfCpltCallback, &dma->XferErrorCallback,    &dma->XferAbortCallback};
    if (dma->State != HAL_DMA_STATE_READY || id >= MCU_COUNT(slots)) {
        return HAL_ERROR;
    }
    *slots[id] = callback;
    return HAL_OK;
}

static void call(void (*callback)(DMA_HandleTypeDef *dma), DMA_HandleTypeDef *dma)
{
    if (callback) {
        callback(dma);
    }
}

void HAL_DMA_IRQHandler(DMA_HandleTypeDef *dma)
{
    stream_state *stream = stream_of(dma);
    const uint32_t control = dma->Instance->CR;
    const uint32_t flags = stream->flags & control;
    const bool in_second = control & DMA_SxCR_CT;
    stream->flags &= ~flags;
    if (flags & DMA_IT_HT) {
        call(in_second ? dma->XferM1HalfCpltCallback : dma->XferHalfCpltCallback, dma);
    }
    if (flags & DMA_IT_TC) {
        dma->State = control & DMA_SxCR_EN ? HAL_DMA_STATE_BUSY : HAL_DMA_STATE_READY;
        call(control & DMA_SxCR_DBM && !in_second ? dma->XferM1CpltCallback : dma->XferCpltCallback,
             dma);
    }
}
