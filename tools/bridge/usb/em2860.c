#include "tools/bridge/usb/em2860.h"

#include <inttypes.h>
#include <linux/usb/ch9.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tools/bridge/usb/descriptors.h"
#include "util/memory.h"

enum { REQUEST_REGISTERS = 0, REQUEST_I2C = 2, REQUEST_I2C_NO_STOP = 3, MAX_I2C_BYTES = 64 };

enum {
    CONFIGURATION = 0x00,
    I2C_STATUS = 0x05,
    I2C_CLOCK = 0x06,
    CHIP_ID = 0x0A,
    INPUT_CONTROL = 0x11,
    INPUT_ENABLE = 0x12,
    WINDOW_OVERFLOW = 0x1B, /* bit 8 of the width, and of the height */
    WINDOW_LEFT = 0x1C,
    WINDOW_TOP = 0x1D,
    WINDOW_WIDTH = 0x1E, /* in fours */
    WINDOW_HEIGHT = 0x1F,
    LUMA_GAIN = 0x20,
    LUMA_OFFSET = 0x21,
    CHROMA_GAIN = 0x22,
    CB_OFFSET = 0x23,
    CR_OFFSET = 0x24,
    SCALER_ENABLE = 0x26,
    OUTPUT_FORMAT = 0x27,
    X_SCALE = 0x30, /* 16 bits, low byte first */
    Y_SCALE = 0x32,
    VBI_LEFT = 0x34,
    VBI_TOP = 0x35,
    VBI_WIDTH = 0x36, /* in fours */
    VBI_HEIGHT = 0x37
};

enum {
    CONFIGURATION_I2S_AUDIO = 0x20,
    I2C_STATUS_TIMEOUT = 0x02,
    I2C_STATUS_BUS_ERROR = 0x04,
    I2C_STATUS_NACK = 0x10,
    I2C_CLOCK_RATE = 0x03,
    I2C_CLOCK_WAIT = 0x40,
    CHIP_ID_EM2860 = 34,
    INPUT_INTERLACED = 0x01,
    INPUT_BT656 = 0x10,
    INPUT_RAW_VBI = 0x40,
    INPUT_ENABLE_VIDEO = 0x40,
    GAIN_MASK = 0x1F,
    GAIN_UNITY = 0x10,
    SCALE_X = 0x10,
    SCALE_Y = 0x20,
    FORMAT_MASK = 0x1F,
    FORMAT_RGB565 = 0x04,
    FORMAT_YUYV = 0x14
};

static uint32_t scale_step_q12(const uint8_t *reg, unsigned address, unsigned enable)
{
    const uint32_t extra = reg[address] | (uint32_t)reg[address + 1] << 8;
    return SCALER_UNITY_Q12 + (reg[SCALER_ENABLE] & enable ? extra : 0);
}

static scaler_settings picture_settings(const uint8_t *reg)
{
    return (scaler_settings){
        .width = (uint16_t)(4 * (reg[WINDOW_WIDTH] | (reg[WINDOW_OVERFLOW] & 1) << 8)),
        .height = (uint16_t)(4 * (reg[WINDOW_HEIGHT] | (reg[WINDOW_OVERFLOW] & 2) << 7)),
        .x_step_q12 = scale_step_q12(reg, X_SCALE, SCALE_X),
        .y_step_q12 = scale_step_q12(reg, Y_SCALE, SCALE_Y),
        .luma_gain_q4 = reg[LUMA_GAIN] & GAIN_MASK,
        .chroma_gain_q4 = reg[CHROMA_GAIN] & GAIN_MASK,
        .luma_offset = (int8_t)reg[LUMA_OFFSET],
        .cb_offset = (int8_t)reg[CB_OFFSET],
        .cr_offset = (int8_t)reg[CR_OFFSET],
        .format = (reg[OUTPUT_FORMAT] & FORMAT_MASK) == FORMAT_RGB565 ? PIXELS_RGB565 : PIXELS_YUYV,
    };
}

static void apply_video_registers(em2860 *self)
{
    const uint8_t *reg = self->registers;
    self->video.settings = (capture_settings){
        .enabled = (reg[INPUT_ENABLE] & INPUT_ENABLE_VIDEO) && (reg[INPUT_CONTROL] & INPUT_BT656),
        .interlaced = reg[INPUT_CONTROL] & INPUT_INTERLACED,
        .left = reg[WINDOW_LEFT],
        .top = reg[WINDOW_TOP],
        .picture = picture_settings(reg),
        .raw_vbi = reg[INPUT_CONTROL] & INPUT_RAW_VBI,
        .vbi_left = reg[VBI_LEFT],
        .vbi_top = reg[VBI_TOP],
        .vbi_width = (uint16_t)(4 * reg[VBI_WIDTH]),
        .vbi_lines = reg[VBI_HEIGHT],
    };
    const unsigned format = reg[OUTPUT_FORMAT] & FORMAT_MASK;
    if (!self->video.settings.enabled) {
        capture_flush(&self->video);
    } else if (format != FORMAT_YUYV && format != FORMAT_RGB565 && !self->warned_of_format) {
        warn_user("the EM2860's pixel format %02Xh is not modelled, so it sends YUYV; "
                  "capture in YUYV or RGB565",
                  format);
        self->warned_of_format = true;
    }
}

static int access_registers(em2860 *self, const usb_setup *setup, uint8_t *data)
{
    if ((size_t)setup->index + setup->length > sizeof self->registers) {
        return USB_STALL;
    }
    for (unsigned i = 0; i < setup->length; i++) {
        const unsigned address = setup->index + i;
        if (setup->request_type & USB_DIR_IN) {
            data[i] = self->registers[address];
        } else if (address != CONFIGURATION && address != I2C_STATUS && address != CHIP_ID) {
            self->registers[address] = data[i];
        }
    }
    apply_video_registers(self);
    return setup->length;
}

static void apply_i2c_clock(const em2860 *self)
{
    static const uint32_t rates_hz[] = {100000, 400000, 25000, 1500000};
    tvpemu_bus_options options = *tvpemu_board_bus_options(self->board);
    const uint32_t rate_hz = rates_hz[self->registers[I2C_CLOCK] & I2C_CLOCK_RATE];
    const bool ignore_stretching = !(self->registers[I2C_CLOCK] & I2C_CLOCK_WAIT);
    if (options.rate_hz != rate_hz || options.ignore_stretching != ignore_stretching) {
        options.rate_hz = rate_hz;
        options.ignore_stretching = ignore_stretching;
        tvpemu_board_configure_bus(self->board, &options);
    }
}

static uint8_t i2c_status(tvpemu_result result)
{
    switch (result) {
    case TVPEMU_OK:
        return 0;
    case TVPEMU_ERROR_NACK:
    case TVPEMU_ERROR_DATA_NACK:
        return I2C_STATUS_NACK;
    case TVPEMU_ERROR_TIMEOUT:
        return I2C_STATUS_TIMEOUT;
    default:
        return I2C_STATUS_BUS_ERROR;
    }
}

/* The request succeeds whatever happens on the bus: the driver reads I2C_STATUS afterwards. */
static int access_i2c(em2860 *self, const usb_setup *setup, uint8_t *data)
{
    if (setup->length == 0 || setup->length > MAX_I2C_BYTES) {
        return USB_STALL;
    }
    const tvpemu_i2c_message message = {.device = (uint8_t)setup->index >> 1,
                                        .read = setup->request_type & USB_DIR_IN,
                                        .length = setup->length,
                                        .data = data};
    if (message.read) {
        memset(data, 0xFF, setup->length);
    }
    apply_i2c_clock(self);
    const tvpemu_result result =
        tvpemu_board_transfer(self->board, &message, 1, setup->request == REQUEST_I2C);
    self->registers[I2C_STATUS] = i2c_status(result);
    return setup->length;
}

int em2860_control(em2860 *self, const usb_setup *setup, uint8_t *data)
{
    const unsigned type = setup->request_type & USB_TYPE_MASK;
    if (type == USB_TYPE_STANDARD) {
        return standard_request(setup, data);
    }
    if (type == USB_TYPE_VENDOR && setup->request == REQUEST_REGISTERS) {
        return access_registers(self, setup, data);
    }
    if (type == USB_TYPE_VENDOR &&
        (setup->request == REQUEST_I2C || setup->request == REQUEST_I2C_NO_STOP)) {
        return access_i2c(self, setup, data);
    }
    return USB_STALL;
}

void em2860_reset(em2860 *self)
{
    static const uint8_t at_reset[sizeof self->registers] = {
        [CONFIGURATION] = CONFIGURATION_I2S_AUDIO,
        [I2C_CLOCK] = I2C_CLOCK_WAIT,
        [CHIP_ID] = CHIP_ID_EM2860,
        [LUMA_GAIN] = GAIN_UNITY,
        [CHROMA_GAIN] = GAIN_UNITY,
        [OUTPUT_FORMAT] = FORMAT_YUYV,
    };
    memcpy(self->registers, at_reset, sizeof at_reset);
    apply_video_registers(self);
}

static void on_span(void *user, const tvpemu_span *span)
{
    const em2860 *self = user;
    tvpemu_port_feed(self->port, span);
}

static void on_line(void *user, const tvpemu_port_line *line)
{
    em2860 *self = user;
    capture_line(&self->video, line->second_field, line->blanking, line->bytes, line->count);
}

static void destroy(em2860 *self)
{
    tvpemu_port_destroy(self->port);
    free(self);
}

static void on_finish(void *user, tvpemu_board *board)
{
    em2860 *self = user;
    char text[64];
    snprintf(text, sizeof text, "%" PRIu64 " fields sent, %" PRIu64 " lost",
             self->video.fields_sent, self->video.fields_lost);
    tvpemu_board_summarise(board, "Stick", text);
    destroy(self);
}

em2860 *em2860_attach(tvpemu_board *board, error *err)
{
    em2860 *self = allocate(sizeof *self, err);
    if (!self) {
        return NULL;
    }
    self->board = board;
    em2860_reset(self);
    const tvpemu_port_options port = {
        .size = sizeof port, .model = tvpemu_board_model(board), .user = self, .line = on_line};
    const tvpemu_watcher watcher = {
        .size = sizeof watcher, .user = self, .span = on_span, .finish = on_finish};
    tvpemu_result result = tvpemu_port_create(&port, &self->port);
    result = result == TVPEMU_OK ? tvpemu_board_watch(board, &watcher) : result;
    if (result != TVPEMU_OK) {
        error_set(err, "cannot wire the stick to the chip: %s", tvpemu_result_text(result));
        destroy(self);
        return NULL;
    }
    return self;
}
