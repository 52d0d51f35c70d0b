# exec, left out without its library.

PACKAGES += libumockdev-dev umockdev
TEST_PACKAGES += i2c-tools python3-smbus2 sigrok-cli hacktv

# Only umockdev's headers are used here: exec loads the library when it runs.
ifneq ($(call have,umockdev-1.0),)
TOOL_CPPFLAGS += -DHAVE_UMOCKDEV \
	$(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags-only-I umockdev-1.0))
TOOL_EXTRA_LIBS += -ldl
else
OMITTED += $(addprefix tools/bridge/exec/,testbed.c device.c exec.c) tests/bridge/test_exec.c
endif

# This runs inside users' programs, so it takes none of this build's flags, such as a sanitizer's.
PRELOAD_SOURCES := $(wildcard tools/bridge/exec/preload/*.c)
OMITTED += $(PRELOAD_SOURCES)
$(BUILD)/obj/preload.so: $(PRELOAD_SOURCES) $(addprefix tools/bridge/exec/,preload.h preload/next.h) \
		$(BUILD)/settings
	@mkdir -p $(@D)
	@echo "  LD  $@"
	@$(CC) -std=c11 -O2 -I. -D_GNU_SOURCE -U_FORTIFY_SOURCE $(WARNINGS) $(STRICT) -shared -fPIC -s \
		$(PRELOAD_SOURCES) -ldl -o $@
$(BUILD)/obj/tools/bridge/exec/preload.o: $(BUILD)/obj/preload.so
$(BUILD)/obj/tools/bridge/exec/preload.o tidy/tools/bridge/exec/preload.c: \
	FILE_CFLAGS = -DPRELOAD_FILE='"$(BUILD)/obj/preload.so"'
tidy/tools/bridge/exec/preload.c: TIDY_FLAGS = $(FILE_CFLAGS)
