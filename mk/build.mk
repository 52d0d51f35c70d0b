# The two libraries and the command.

WARNINGS := -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla
STRICT := -Wconversion
# No fused multiply-add, so that the generator's floating point is the same on every processor.
BASE_CFLAGS := -std=c11 -I. -ffp-contract=off $(WARNINGS) $(if $(WERROR),-Werror)

library_cflags = $(if $(1),$(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags $(1) 2>/dev/null || true)))
TOOL_CPPFLAGS := $(TOOL_CPPFLAGS) -Iemu $(call library_cflags,$(BOARD_LIBRARIES) $(TOOL_LIBRARIES))
TOOL_LIBS = $(call library_libs,$(TOOL_LIBRARIES)) $(TOOL_EXTRA_LIBS) $(BOARD_LIBS)

CORE_OBJECTS := $(call objects_of,$(call sources_in,emu dsp regs vbi i2c_slave))
UTIL_OBJECTS := $(call objects_of,$(call sources_in,util))
BOARD_OBJECTS := $(call objects_of,$(call sources_in,board)) $(UTIL_OBJECTS)
MAIN_OBJECT := $(call objects_of,tools/cli/main.c)
COMMAND_OBJECTS := $(filter-out $(MAIN_OBJECT),$(call objects_of,$(call sources_in,tools)))
TOOL_OBJECTS := $(BOARD_OBJECTS) $(COMMAND_OBJECTS)

.PHONY: all lib board-lib
all: lib board-lib $(BUILD)/tvpemu
lib: $(BUILD)/libtvpemu.a $(BUILD)/libtvpemu.so
board-lib: lib $(BUILD)/libtvpemu-board.a $(BUILD)/libtvpemu-board.so

LIBRARY_CFLAGS := -fPIC -fvisibility=hidden -fno-semantic-interposition
$(CORE_OBJECTS): PART_CFLAGS = $(STRICT) $(LIBRARY_CFLAGS)
$(BOARD_OBJECTS): PART_CFLAGS = $(STRICT) $(LIBRARY_CFLAGS) $(TOOL_CPPFLAGS)
$(COMMAND_OBJECTS) $(MAIN_OBJECT): PART_CFLAGS = $(STRICT) $(TOOL_CPPFLAGS)

# Objects are rebuilt when the compiler, its flags or the optional libraries change.
SETTINGS := $(CC) $(BASE_CFLAGS) $(CPPFLAGS) $(CFLAGS) $(TOOL_CPPFLAGS) $(LIBRARY_CFLAGS)
$(BUILD)/settings: FORCE
	@mkdir -p $(@D)
	@echo '$(SETTINGS)' | cmp -s - $@ || echo '$(SETTINGS)' >$@
.PHONY: FORCE

$(BUILD)/obj/%.o: %.c $(BUILD)/settings
	@mkdir -p $(@D)
	@echo "  CC  $<"
	@$(CC) $(BASE_CFLAGS) $(PART_CFLAGS) $(CPPFLAGS) $(CFLAGS) $(FILE_CFLAGS) -MMD -MP -c $< -o $@

# One object with only tvpemu_* left global, so no inner name can clash with a user's. clang
# does not hide the resolver of a function that has a version for each processor.
$(BUILD)/libtvpemu.a: $(CORE_OBJECTS)
$(BUILD)/libtvpemu-board.a: $(BOARD_OBJECTS)
$(BUILD)/libtvpemu.a $(BUILD)/libtvpemu-board.a:
	@echo "  AR  $@"
	@$(CC) -r -nostdlib $^ -o $(BUILD)/obj/$(@F:.a=.o)
	@$(OBJCOPY) --localize-hidden --wildcard --localize-symbol='*.resolver' $(BUILD)/obj/$(@F:.a=.o)
	@rm -f $@ && $(AR) rcs $@ $(BUILD)/obj/$(@F:.a=.o)

# The board library finds the core beside itself, wherever the two are installed.
$(BUILD)/libtvpemu.so: $(CORE_OBJECTS)
$(BUILD)/libtvpemu-board.so: $(BOARD_OBJECTS) $(BUILD)/libtvpemu.so
$(BUILD)/libtvpemu-board.so: private SHARED_LIBS = -Wl,-rpath,'$$ORIGIN',--as-needed $(BOARD_LIBS)
$(BUILD)/libtvpemu.so $(BUILD)/libtvpemu-board.so:
	@echo "  LD  $@"
	@$(CC) -shared -Wl,-soname,$(@F).$(ABI),--version-script=mk/exports.map $(CFLAGS) $(LDFLAGS) \
		$^ $(SHARED_LIBS) -o $@.$(ABI)
	@ln -sf $(@F).$(ABI) $@

# Everything but main, inner names included, for the tests and the fuzzers.
$(BUILD)/obj/inner.a: $(TOOL_OBJECTS) $(CORE_OBJECTS)
	@rm -f $@ && $(AR) qcsT $@ $^

$(BUILD)/tvpemu: $(MAIN_OBJECT) $(TOOL_OBJECTS) $(BUILD)/libtvpemu.a
	@echo "  LD  $@"
	@$(CC) $(CFLAGS) $(LDFLAGS) $^ -Wl,--as-needed $(TOOL_LIBS) -o $@

-include $(shell find $(BUILD)/obj -name '*.d' 2>/dev/null)
