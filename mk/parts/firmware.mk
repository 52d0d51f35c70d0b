# The firmware example, built as a user would build it: with <tvpemu.h> and the library alone.

FIRMWARE := examples/firmware
.PHONY: examples
examples: $(BUILD)/examples/firmware-hal $(BUILD)/examples/firmware-bitbang

$(BUILD)/examples/firmware-hal: $(FIRMWARE)/i2c_peripheral.c
$(BUILD)/examples/firmware-bitbang: $(FIRMWARE)/i2c_bitbang.c $(FIRMWARE)/gpio.c
$(BUILD)/examples/firmware-hal $(BUILD)/examples/firmware-bitbang: $(FIRMWARE)/firmware.c \
		$(FIRMWARE)/board.c $(wildcard $(FIRMWARE)/*.h) $(BUILD)/libtvpemu.a
	@mkdir -p $(@D)
	@echo "  LD  $@"
	@$(CC) -std=c11 -Iemu $(WARNINGS) $(STRICT) $(CFLAGS) $(LDFLAGS) $(filter %.c,$^) \
		$(BUILD)/libtvpemu.a -o $@

$(BUILD)/obj/tests/examples/test_firmware.o tidy/tests/examples/test_firmware.c: \
	FILE_CFLAGS = -DEXAMPLE_COMPILER='"$(CC) $(CFLAGS) $(LDFLAGS)"'
tidy/tests/examples/test_firmware.c: TIDY_FLAGS = $(FILE_CFLAGS)
$(BUILD)/tests/examples/test_firmware: | $(BUILD)/examples/firmware-hal $(BUILD)/examples/firmware-bitbang
