# The firmware hosts, and the example of a board of one's own.

FIRMWARE_HOSTS := arduino stm32 esp-idf
FIRMWARE_ARCHIVES := $(FIRMWARE_HOSTS:%=$(BUILD)/libtvpemu-%.a)
FIRMWARE_INCLUDES := $(HOST_CFLAGS) $(FIRMWARE_HOSTS:%=-Ihosts/%/include) -D_GNU_SOURCE
INSTALL_PARTS += mk/parts/firmware.install
all: $(FIRMWARE_ARCHIVES)

firmware_objects = $(patsubst %,$(BUILD)/obj/%.o,$(basename \
	$(wildcard $(foreach folder,$(1),hosts/$(folder)/*.c hosts/$(folder)/*.cpp))))
FIRMWARE_OBJECTS := $(call firmware_objects,runtime $(FIRMWARE_HOSTS))
STRICT_TARGETS += $(FIRMWARE_OBJECTS)
$(FIRMWARE_OBJECTS): PART_CFLAGS = $(STRICT) -fPIC $(FIRMWARE_INCLUDES) -DTVPEMU_HOST_SOURCE

$(BUILD)/obj/hosts/arduino/%.o: hosts/arduino/%.cpp $(BUILD)/settings
	@mkdir -p $(@D)
	@echo "  CXX $<"
	@$(CC) -x c++ -std=c++17 -fno-exceptions $(filter-out -std=% %-prototypes,$(BASE_CFLAGS)) \
		$(PART_CFLAGS) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c $< -o $@

# Each is one object with its inner names hidden, and its main beside that. The Arduino host holds
# ESP-IDF, as the ESP32's core does.
$(BUILD)/libtvpemu-stm32.a: $(call firmware_objects,runtime stm32)
$(BUILD)/libtvpemu-esp-idf.a: $(call firmware_objects,runtime esp-idf)
$(BUILD)/libtvpemu-arduino.a: $(call firmware_objects,runtime arduino) \
	$(filter-out %/main.o %/host.o,$(call firmware_objects,esp-idf))
$(FIRMWARE_ARCHIVES):
	@echo "  AR  $@"
	@$(CC) -r -nostdlib $(filter-out %/main.o,$^) -o $(BUILD)/obj/$(@F:.a=.o)
	@$(OBJCOPY) --localize-hidden $(BUILD)/obj/$(@F:.a=.o)
	@rm -f $@ && $(AR) rcs $@ $(BUILD)/obj/$(@F:.a=.o) $(filter %/main.o,$^)

$(foreach folder,runtime $(FIRMWARE_HOSTS),tidy/hosts/$(folder)/%): TIDY_FLAGS = $(FIRMWARE_INCLUDES)
tidy/examples/stm32/% tidy/examples/esp-idf/% tidy/tests/firmware/programs/%: \
	TIDY_FLAGS = $(FIRMWARE_HOSTS:%=-isystem hosts/%/include)

FIRMWARE := examples/firmware
.PHONY: examples
examples: $(BUILD)/examples/firmware-hal $(BUILD)/examples/firmware-bitbang

$(BUILD)/examples/firmware-hal: $(FIRMWARE)/i2c_peripheral.c
$(BUILD)/examples/firmware-bitbang: $(FIRMWARE)/i2c_bitbang.c $(FIRMWARE)/gpio.c
$(BUILD)/examples/firmware-hal $(BUILD)/examples/firmware-bitbang: $(FIRMWARE)/firmware.c \
		$(FIRMWARE)/board.c $(wildcard $(FIRMWARE)/*.h) board/tvpemu_board.h $(BUILD)/libtvpemu.a \
		| $(BUILD)/libtvpemu-board.so
	@mkdir -p $(@D)
	@echo "  LD  $@"
	@$(CC) -std=c11 $(HOST_CFLAGS) $(WARNINGS) $(STRICT) $(CFLAGS) $(LDFLAGS) $(filter %.c,$^) $(filter %.a,$^) \
		-Wl,--disable-new-dtags,-rpath,'$$ORIGIN/..' -ldl -o $@

$(BUILD)/obj/tests/examples/test_firmware.o tidy/tests/examples/test_firmware.c: \
	FILE_CFLAGS = -DEXAMPLE_COMPILER='"$(CC) $(CFLAGS) $(LDFLAGS)"'
tidy/tests/examples/test_firmware.c: TIDY_FLAGS = $(FILE_CFLAGS)
$(BUILD)/tests/examples/test_firmware: | $(BUILD)/libtvpemu.a $(BUILD)/examples/firmware-hal \
	$(BUILD)/examples/firmware-bitbang

# The tests, and the manual's examples, build firmware from the installed files.
FIRMWARE_PREFIX := $(abspath $(BUILD))/firmware
.PHONY: firmware-prefix
firmware-prefix: all
	@$(MAKE) -s -o all install PREFIX=$(FIRMWARE_PREFIX) LIBDIR=$(FIRMWARE_PREFIX)/lib DESTDIR= \
		INSTALL_PARTS=mk/parts/firmware.install >/dev/null
$(BUILD)/tests/project/test_docs: | firmware-prefix
$(BUILD)/obj/tests/firmware/build.o tidy/tests/firmware/build.c: \
	FILE_CFLAGS = -DEXAMPLE_COMPILER='"$(CC) $(CFLAGS) $(LDFLAGS)"'
tidy/tests/firmware/build.c: TIDY_FLAGS = $(FILE_CFLAGS)

# These are firmware, not helpers of the test programs.
FIRMWARE_PROGRAMS := $(wildcard tests/firmware/programs/*.c*)
OMITTED += $(FIRMWARE_PROGRAMS)
FIRMWARE_TESTS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/firmware/test_*.c))
$(FIRMWARE_TESTS): | $(FIRMWARE_HOSTS:%=$(FIRMWARE_PREFIX)/trials/%)
$(FIRMWARE_PREFIX)/trials/%: $(FIRMWARE_PROGRAMS) tests/firmware/programs/trials.h \
		$(BUILD)/libtvpemu-%.a | firmware-prefix
	@mkdir -p $(@D)
	@echo "  LD  $@"
	@$(CC) -I. -Wall -Wextra $(CFLAGS) $(LDFLAGS) $(wildcard tests/firmware/programs/$*[._]*) -o $@ \
		$$(PKG_CONFIG_PATH=$(FIRMWARE_PREFIX)/lib/pkgconfig $(PKG_CONFIG) --cflags --libs tvpemu-$*)
