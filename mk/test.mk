# Each tests/FOLDER/test_NAME.c is a program. Other C files under tests/ are shared by all of them.

ALL_TEST_SOURCES := $(filter-out $(OMITTED),$(call sources_in,tests))
TEST_SOURCES := $(foreach file,$(ALL_TEST_SOURCES),$(if $(filter test_%,$(notdir $(file))),$(file)))
SUPPORT_OBJECTS := $(call objects_of,$(filter-out $(TEST_SOURCES),$(ALL_TEST_SOURCES)))
TESTS ?= $(TEST_SOURCES:tests/%.c=%)
TEST_CPPFLAGS := $(TOOL_CPPFLAGS) $(call library_cflags,$(TEST_LIBRARIES)) -DBUILD_DIR='"$(BUILD)"'
# What a program that was not built here must load first, to use a sanitized library.
SANITIZER_RUNTIME := $(if $(filter -fsanitize=%,$(CFLAGS)),$(shell $(CC) -print-file-name=libclang_rt.asan-$(MACHINE).so))
TEST_CPPFLAGS += -DSANITIZER_RUNTIME='"$(SANITIZER_RUNTIME)"'

ifneq ($(REFERENCE_DIR),)
override REFERENCE_DIR := $(abspath $(REFERENCE_DIR))
export REFERENCE_DIR
endif

$(call objects_of,$(ALL_TEST_SOURCES)): PART_CFLAGS = $(TEST_CPPFLAGS)

$(BUILD)/obj/support.a: $(SUPPORT_OBJECTS)
	@rm -f $@ && $(AR) qcsT $@ $^

$(BUILD)/tests/%: $(BUILD)/obj/tests/%.o $(BUILD)/obj/support.a $(BUILD)/obj/inner.a
	@mkdir -p $(@D)
	@$(CC) $(CFLAGS) $(LDFLAGS) $^ -Wl,--as-needed $(call library_libs,$(TEST_LIBRARIES)) $(TOOL_LIBS) -o $@

.PHONY: test
test: $(TESTS:%=$(BUILD)/tests/%) $(TEST_NEEDS)
	@mk/run-tests $(TESTS:%=$(BUILD)/tests/%)

.PHONY: test-quick
test-quick:
	@$(MAKE) $(IN_PARALLEL) test TESTS='$(filter-out $(shell grep -v "^#" tests/slow.txt),$(TESTS))'

$(TEST_SOURCES:tests/%.c=test-%): test-%: $(BUILD)/tests/% $(TEST_NEEDS)
	@$<
