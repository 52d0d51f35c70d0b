# The library and the command.

WARNINGS := -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla
STRICT := -Wconversion
# No fused multiply-add, so that the generator's floating point is the same on every processor.
BASE_CFLAGS := -std=c11 -I. -ffp-contract=off $(WARNINGS) $(if $(WERROR),-Werror)

library_cflags = $(if $(1),$(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags $(1) 2>/dev/null || true)))
library_libs = $(if $(1),$(shell $(PKG_CONFIG) --libs $(1)))
TOOL_CPPFLAGS := $(TOOL_CPPFLAGS) -Iemu $(call library_cflags,$(TOOL_LIBRARIES))
TOOL_LIBS = $(call library_libs,$(TOOL_LIBRARIES)) $(TOOL_EXTRA_LIBS) -lm -pthread

CORE_SOURCES := $(call sources_in,emu dsp regs vbi i2c_slave)
TOOL_SOURCES := $(call sources_in,util board tools)
CORE_OBJECTS := $(call objects_of,$(CORE_SOURCES))
MAIN_OBJECT := $(call objects_of,tools/cli/main.c)
TOOL_OBJECTS := $(filter-out $(MAIN_OBJECT),$(call objects_of,$(TOOL_SOURCES)))
SONAME := libtvpemu.so.0

.PHONY: all lib
all: lib $(BUILD)/tvpemu
lib: $(BUILD)/libtvpemu.a $(BUILD)/libtvpemu.so

$(CORE_OBJECTS): PART_CFLAGS = $(STRICT) -fPIC -fvisibility=hidden -fno-semantic-interposition
$(TOOL_OBJECTS) $(MAIN_OBJECT): PART_CFLAGS = $(STRICT) $(TOOL_CPPFLAGS)

# Objects are rebuilt when the compiler, its flags or the optional libraries change.
SETTINGS := $(CC) $(BASE_CFLAGS) $(CPPFLAGS) $(CFLAGS) $(TOOL_CPPFLAGS)
$(BUILD)/settings: FORCE
	@mkdir -p $(@D)
	@echo '$(SETTINGS)' | cmp -s - $@ || echo '$(SETTINGS)' >$@
.PHONY: FORCE

$(BUILD)/obj/%.o: %.c $(BUILD)/settings
	@mkdir -p $(@D)
	@echo "  CC  $<"
	@$(CC) $(BASE_CFLAGS) $(PART_CFLAGS) $(CPPFLAGS) $(CFLAGS) $(FILE_CFLAGS) -MMD -MP -c $< -o $@

# One object with only tvpemu_* left global, so no inner name can clash with a user's.
$(BUILD)/libtvpemu.a: $(CORE_OBJECTS)
	@echo "  AR  $@"
	@$(CC) -r -nostdlib $^ -o $(BUILD)/obj/libtvpemu.o
	@$(OBJCOPY) --localize-hidden $(BUILD)/obj/libtvpemu.o
	@rm -f $@ && $(AR) rcs $@ $(BUILD)/obj/libtvpemu.o

$(BUILD)/libtvpemu.so: $(CORE_OBJECTS)
	@echo "  LD  $@"
	@$(CC) -shared -Wl,-soname,$(SONAME) $(CFLAGS) $(LDFLAGS) $^ -o $(BUILD)/$(SONAME)
	@ln -sf $(SONAME) $@

# Everything but main, inner names included, for the tests and the fuzzers.
$(BUILD)/obj/inner.a: $(TOOL_OBJECTS) $(CORE_OBJECTS)
	@rm -f $@ && $(AR) qcsT $@ $^

$(BUILD)/tvpemu: $(MAIN_OBJECT) $(TOOL_OBJECTS) $(BUILD)/libtvpemu.a
	@echo "  LD  $@"
	@$(CC) $(CFLAGS) $(LDFLAGS) $^ -Wl,--as-needed $(TOOL_LIBS) -o $@

-include $(shell find $(BUILD)/obj -name '*.d' 2>/dev/null)
