/* The I2C master. A transfer by interrupt is made in its first interrupt, a byte's time after the
 * call that asked for it. */
#include "hosts/stm32/stm32.h"

enum {
    UNITS = MCU_COUNT(tvpemu_stm32_i2cs),
    STANDARD_RATE_HZ = 100000,
    BYTE_BITS = 9,
    BUSY_FLAG_MS = 25,
    LONGEST_STRETCH_MS = 60000
};

I2C_TypeDef tvpemu_stm32_i2cs[UNITS];

typedef struct {
    uint16_t address;
    bool read;
    uint16_t subaddress;
    uint16_t subaddress_size; /* 0 for none */
    uint8_t *data;
    uint16_t count;
    uint32_t frame;
    void (*done)(I2C_HandleTypeDef *i2c);
} request;

typedef struct {
    I2C_HandleTypeDef *handle;
    request pending;
    bool due;
    mcu_event first_byte;
    bool held; /* by a frame with no STOP */
    bool held_for_read;
} unit_state;

static unit_state units[UNITS];

static unit_state *unit_of(const I2C_HandleTypeDef *i2c)
{
    for (size_t i = 0; i < UNITS; i++) {
        if (i2c->Instance == &tvpemu_stm32_i2cs[i]) {
            return &units[i];
        }
    }
    mcu_abort("an I2C handle's Instance is none of I2C1 to I2C4; set it before HAL_I2C_Init");
}

static IRQn_Type event_irq(const unit_state *unit)
{
    return (IRQn_Type)(I2C1_EV_IRQn + 2 * (unit - units));
}

/* What Timing gives depends on a kernel clock that is not modelled. */
static uint32_t rate_of(const I2C_HandleTypeDef *i2c)
{
    return i2c->Init.ClockSpeed ? i2c->Init.ClockSpeed : STANDARD_RATE_HZ;
}

__weak void HAL_I2C_MspInit(I2C_HandleTypeDef *i2c)
{
    nvic_assume_enabled(event_irq(unit_of(i2c)));
}

HAL_StatusTypeDef HAL_I2C_Init(I2C_HandleTypeDef *i2c)
{
    if (!i2c) {
        return HAL_ERROR;
    }
    unit_state *unit = unit_of(i2c);
    mcu_call(MCU_SETUP_CYCLES);
    if (i2c->State == HAL_I2C_STATE_RESET) {
        HAL_I2C_MspInit(i2c);
    }
    mcu_cancel(&unit->first_byte);
    *unit = (unit_state){.handle = i2c};
    i2c->ErrorCode = HAL_I2C_ERROR_NONE;
    i2c->State = HAL_I2C_STATE_READY;
    return HAL_OK;
}

HAL_StatusTypeDef HAL_I2C_DeInit(I2C_HandleTypeDef *i2c)
{
    if (!i2c) {
        return HAL_ERROR;
    }
    mcu_cancel(&unit_of(i2c)->first_byte);
    HAL_I2C_MspDeInit(i2c);
    i2c->State = HAL_I2C_STATE_RESET;
    return HAL_OK;
}

static HAL_StatusTypeDef claim(I2C_HandleTypeDef *i2c, bool read)
{
    mcu_call(MCU_CALL_CYCLES);
    if (i2c->State == HAL_I2C_STATE_RESET) {
        mcu_explain("i2c-not-initialised", "call HAL_I2C_Init first",
                    "the firmware used an I2C handle that was not ready, and got HAL_BUSY");
    }
    if (i2c->State != HAL_I2C_STATE_READY) {
        return HAL_BUSY;
    }
    i2c->State = read ? HAL_I2C_STATE_BUSY_RX : HAL_I2C_STATE_BUSY_TX;
    i2c->ErrorCode = HAL_I2C_ERROR_NONE;
    return HAL_OK;
}

static tvpemu_result open_frame(const unit_state *unit, const mcu_i2c *master, const request *what)
{
    const unsigned device = what->address >> 1;
    if (what->subaddress_size) {
        const uint8_t bytes[] = {(uint8_t)(what->subaddress >> 8), (uint8_t)what->subaddress};
        const size_t count = what->subaddress_size == I2C_MEMADD_SIZE_8BIT ? 1 : 2;
        tvpemu_result result = mcu_i2c_address(master, device, false);
        result = result ? result : mcu_i2c_write(bytes + sizeof bytes - count, count);
        return result || !what->read ? result : mcu_i2c_address(master, device, true);
    }
    const bool continues = unit->held && unit->held_for_read == what->read;
    return continues ? TVPEMU_OK : mcu_i2c_address(master, device, what->read);
}

static tvpemu_result move_data(const request *what, uint64_t deadline_ns)
{
    const bool more_frames =
        what->frame == I2C_FIRST_AND_NEXT_FRAME || what->frame == I2C_NEXT_FRAME;
    tvpemu_result result = TVPEMU_OK;
    for (size_t i = 0; i < what->count && !result; i++) {
        if (mcu_now_ns() >= deadline_ns) {
            return TVPEMU_ERROR_TIMEOUT;
        }
        result = what->read ? mcu_i2c_read(&what->data[i], 1, more_frames || i + 1 < what->count)
                            : mcu_i2c_write(&what->data[i], 1);
    }
    return result;
}

static HAL_StatusTypeDef perform(I2C_HandleTypeDef *i2c, const request *what, uint32_t timeout_ms)
{
    unit_state *unit = unit_of(i2c);
    const uint64_t deadline_ns = deadline_after(timeout_ms);
    const uint32_t stretch_ms =
        timeout_ms < LONGEST_STRETCH_MS ? timeout_ms + 1 : LONGEST_STRETCH_MS;
    const mcu_i2c master = {rate_of(i2c), stretch_ms * 1000, MCU_NO_PIN, MCU_NO_PIN};
    tvpemu_result result = open_frame(unit, &master, what);
    result = result ? result : move_data(what, deadline_ns);
    unit->held = !result && what->frame < I2C_FIRST_AND_LAST_FRAME;
    unit->held_for_read = what->read;
    result = unit->held ? result : mcu_i2c_stop(result);
    if (result == TVPEMU_ERROR_BUS_BUSY) {
        mcu_delay(BUSY_FLAG_MS * MCU_MS);
    }
    i2c->State = HAL_I2C_STATE_READY;
    if (result == TVPEMU_OK) {
        return HAL_OK;
    }
    const bool refused = result == TVPEMU_ERROR_NACK || result == TVPEMU_ERROR_DATA_NACK;
    i2c->ErrorCode = refused ? HAL_I2C_ERROR_AF : HAL_I2C_ERROR_TIMEOUT;
    return result == TVPEMU_ERROR_BUS_BUSY ? HAL_BUSY : HAL_ERROR;
}

static HAL_StatusTypeDef blocking(I2C_HandleTypeDef *i2c, request what, uint32_t timeout_ms)
{
    const HAL_StatusTypeDef status = what.count && !what.data ? HAL_ERROR : claim(i2c, what.read);
    return status ? status : perform(i2c, &what, timeout_ms);
}

void HAL_I2C_EV_IRQHandler(I2C_HandleTypeDef *i2c)
{
    unit_state *unit = unit_of(i2c);
    if (unit->due) {
        const request what = unit->pending;
        unit->due = false;
        (perform(i2c, &what, HAL_MAX_DELAY) == HAL_OK ? what.done : HAL_I2C_ErrorCallback)(i2c);
    }
}

void HAL_I2C_ER_IRQHandler(I2C_HandleTypeDef *i2c)
{
    HAL_I2C_EV_IRQHandler(i2c);
}

static void serve(void *i2c)
{
    HAL_I2C_EV_IRQHandler(i2c);
}

static void fall_due(void *user)
{
    unit_state *unit = user;
    unit->due = true;
    nvic_check_enabled(event_irq(unit), "an I2C transfer by interrupt never ends");
    nvic_request(event_irq(unit), serve, unit->handle);
}

static HAL_StatusTypeDef by_interrupt(I2C_HandleTypeDef *i2c, request what)
{
    const HAL_StatusTypeDef status = what.count && !what.data ? HAL_ERROR : claim(i2c, what.read);
    if (status == HAL_OK) {
        unit_state *unit = unit_of(i2c);
        unit->handle = i2c;
        unit->pending = what;
        unit->first_byte.handler = fall_due;
        unit->first_byte.user = unit;
        mcu_schedule(&unit->first_byte, mcu_now_ns() + BYTE_BITS * MCU_MS * 1000 / rate_of(i2c));
    }
    return status;
}

static request plain(uint16_t address, bool read, uint8_t *data, uint16_t count, uint32_t frame)
{
    return (request){.address = address,
                     .read = read,
                     .data = data,
                     .count = count,
                     .frame = frame,
                     .done = read ? HAL_I2C_MasterRxCpltCallback : HAL_I2C_MasterTxCpltCallback};
}

static request memory(uint16_t address, bool read, uint16_t subaddress, uint16_t subaddress_size,
                      uint8_t *data, uint16_t count)
{
    request what = plain(address, read, data, count, I2C_FIRST_AND_LAST_FRAME);
    what.subaddress = subaddress;
    what.subaddress_size =
        subaddress_size == I2C_MEMADD_SIZE_8BIT ? subaddress_size : I2C_MEMADD_SIZE_16BIT;
    what.done = read ? HAL_I2C_MemRxCpltCallback : HAL_I2C_MemTxCpltCallback;
    return what;
}

HAL_StatusTypeDef HAL_I2C_IsDeviceReady(I2C_HandleTypeDef *i2c, uint16_t address, uint32_t trials,
                                        uint32_t timeout_ms)
{
    HAL_StatusTypeDef status = HAL_OK;
    do {
        status = HAL_I2C_Master_Transmit(i2c, address, NULL, 0, timeout_ms);
    } while (status == HAL_ERROR && trials-- > 1);
    return status;
}

HAL_StatusTypeDef HAL_I2C_Master_Transmit(I2C_HandleTypeDef *i2c, uint16_t address, uint8_t *data,
                                          uint16_t count, uint32_t timeout_ms)
{
    return blocking(i2c, plain(address, false, data, count, I2C_FIRST_AND_LAST_FRAME), timeout_ms);
}

HAL_StatusTypeDef HAL_I2C_Master_Transmit_IT(I2C_HandleTypeDef *i2c, uint16_t address,
                                             uint8_t *data, uint16_t count)
{
    return by_interrupt(i2c, plain(address, false, data, count, I2C_FIRST_AND_LAST_FRAME));
}

HAL_StatusTypeDef HAL_I2C_Master_Seq_Transmit_IT(I2C_HandleTypeDef *i2c, uint16_t address,
                                                 uint8_t *data, uint16_t count, uint32_t frame)
{
    return by_interrupt(i2c, plain(address, false, data, count, frame));
}

HAL_StatusTypeDef HAL_I2C_Master_Receive(I2C_HandleTypeDef *i2c, uint16_t address, uint8_t *data,
                                         uint16_t count, uint32_t timeout_ms)
{
    return blocking(i2c, plain(address, true, data, count, I2C_FIRST_AND_LAST_FRAME), timeout_ms);
}

HAL_StatusTypeDef HAL_I2C_Master_Receive_IT(I2C_HandleTypeDef *i2c, uint16_t address, uint8_t *data,
                                            uint16_t count)
{
    return by_interrupt(i2c, plain(address, true, data, count, I2C_FIRST_AND_LAST_FRAME));
}

HAL_StatusTypeDef HAL_I2C_Master_Seq_Receive_IT(I2C_HandleTypeDef *i2c, uint16_t address,
                                                uint8_t *data, uint16_t count, uint32_t frame)
{
    return by_interrupt(i2c, plain(address, true, data, count, frame));
}

HAL_StatusTypeDef HAL_I2C_Mem_Write(I2C_HandleTypeDef *i2c, uint16_t address, uint16_t subaddress,
                                    uint16_t subaddress_size, uint8_t *data, uint16_t count,
                                    uint32_t timeout_ms)
{
    return blocking(i2c, memory(address, false, subaddress, subaddress_size, data, count),
                    timeout_ms);
}

HAL_StatusTypeDef HAL_I2C_Mem_Write_IT(I2C_HandleTypeDef *i2c, uint16_t address,
                                       uint16_t subaddress, uint16_t subaddress_size, uint8_t *data,
                                       uint16_t count)
{
    return by_interrupt(i2c, memory(address, false, subaddress, subaddress_size, data, count));
}

HAL_StatusTypeDef HAL_I2C_Mem_Read(I2C_HandleTypeDef *i2c, uint16_t address, uint16_t subaddress,
                                   uint16_t subaddress_size, uint8_t *data, uint16_t count,
                                   uint32_t timeout_ms)
{
    return blocking(i2c, memory(address, true, subaddress, subaddress_size, data, count),
                    timeout_ms);
}

HAL_StatusTypeDef HAL_I2C_Mem_Read_IT(I2C_HandleTypeDef *i2c, uint16_t address, uint16_t subaddress,
                                      uint16_t subaddress_size, uint8_t *data, uint16_t count)
{
    return by_interrupt(i2c, memory(address, true, subaddress, subaddress_size, data, count));
}

DEFAULT_CALLBACK(HAL_I2C_MspDeInit, I2C_HandleTypeDef *, i2c)
DEFAULT_CALLBACK(HAL_I2C_MasterTxCpltCallback, I2C_HandleTypeDef *, i2c)
DEFAULT_CALLBACK(HAL_I2C_MasterRxCpltCallback, I2C_HandleTypeDef *, i2c)
DEFAULT_CALLBACK(HAL_I2C_MemTxCpltCallback, I2C_HandleTypeDef *, i2c)
DEFAULT_CALLBACK(HAL_I2C_MemRxCpltCallback, I2C_HandleTypeDef *, i2c)
DEFAULT_CALLBACK(HAL_I2C_ErrorCallback, I2C_HandleTypeDef *, i2c)
