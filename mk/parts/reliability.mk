# Sanitizers, other compilers and processors, and fuzzing. docs/testing.md explains them.

SANITIZER_PACKAGES := clang libclang-rt-dev llvm
# The two checks of C++ calls need a runtime of their own, and sketches are linked by the C compiler here.
SANITIZERS := -fsanitize=address,undefined -fno-sanitize=vptr,function -fno-sanitize-recover=all
SANITIZED_CFLAGS := -O1 -gline-tables-only $(SANITIZERS)
IN_PARALLEL = --no-print-directory $(if $(filter -j%,$(MAKEFLAGS)),,-j$$(nproc))

.PHONY: deps-sanitized test-sanitized
deps-sanitized:
	@mk/install-missing $(sort $(PACKAGES) $(TEST_PACKAGES) $(SANITIZER_PACKAGES))

# Reports go to files, so that one counts even where a test ignores the program's status.
REPORTS = $(abspath $(BUILD))/sanitized/reports
test-sanitized: export ASAN_OPTIONS = log_path="$(REPORTS)/report"
test-sanitized: export UBSAN_OPTIONS = $(ASAN_OPTIONS):print_stacktrace=1
test-sanitized: export LSAN_OPTIONS = print_suppressions=0
test-sanitized:
	@rm -rf '$(REPORTS)' && mkdir -p '$(REPORTS)'
	@$(MAKE) $(IN_PARALLEL) BUILD=$(BUILD)/sanitized CC=clang CFLAGS='$(SANITIZED_CFLAGS)' test; \
		status=$$?; ! grep -rh '' '$(REPORTS)' && exit $$status

# ---- make test-portable [VECTORS=folder], and test-portable-quick

PORTABLE_PACKAGES := clang gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user
PORTABLE_BUILDS ?= gcc-O0 gcc-O3 clang-O0 clang-O3 aarch64-O2
VECTORS ?= testvectors
KERNEL_COMPARISON := tests/portable/compare_kernels.c
OMITTED += $(KERNEL_COMPARISON)

# No file library is installed for aarch64. Vectors with recipes never call one, so their headers
# are enough, and their functions are left unresolved. So is dlopen, of which a static link warns.
portable/gcc-%: PORTABLE_SETTINGS = CC=gcc
portable/clang-%: PORTABLE_SETTINGS = CC=clang
portable/aarch64-%: PORTABLE_SETTINGS = CC=aarch64-linux-gnu-gcc AR=aarch64-linux-gnu-ar \
	BOARD_LIBRARIES= TOOL_LIBRARIES= TOOL_LIBS='-lm -static -Wl,--unresolved-symbols=ignore-all,--wrap=dlopen'
portable/aarch64-%: EMULATOR = qemu-aarch64
portable/%: FORCE
	@$(MAKE) $(IN_PARALLEL) BUILD=$(BUILD)/$@ CFLAGS=-$(lastword $(subst -, ,$*)) \
		WITHOUT='sdl2 libseccomp libusbredirparser-0.5' $(PORTABLE_SETTINGS) \
		$(BUILD)/$@/tvpemu $(BUILD)/$@/compare-kernels >/dev/null
	@tests/portable/run $(BUILD)/$@ '$(EMULATOR)' $(VECTORS)

$(BUILD)/compare-kernels: $(BUILD)/obj/$(KERNEL_COMPARISON:.c=.o) \
		$(BUILD)/obj/tests/dsp/kernel_trials.o $(BUILD)/obj/inner.a
	@$(CC) $(CFLAGS) $(LDFLAGS) $^ $(TOOL_LIBS) -o $@

.PHONY: deps-portable test-portable test-portable-quick
deps-portable:
	@mk/install-missing $(sort $(PACKAGES) $(PORTABLE_PACKAGES))

test-portable: $(PORTABLE_BUILDS:%=portable/%)

# Every vector on the usual build's kernels; and on aarch64, one for each chip and colour system.
QUICK_VECTORS := tvp5150am1/impaired-tape tvp5150a/secam-unmasked tvp5147m1/vbi dm5150/vendor-pal
test-portable-quick: $(BUILD)/tvpemu $(BUILD)/compare-kernels
	@tests/portable/run $(BUILD) '' $(VECTORS)
	@$(MAKE) --no-print-directory portable/aarch64-O2 VECTORS='$(QUICK_VECTORS:%=$(VECTORS)/%.vec)'

# ---- make fuzz [FUZZ_TARGETS="script chip"] [FUZZ_SECONDS=600] [FUZZ_JOBS=N]

TEST_PACKAGES += python3
ifeq ($(call have,libusbredirparser-0.5),)
OMITTED += fuzz/targets/usbredir.c
endif

FUZZ_SECONDS ?= 600
FUZZ_JOBS ?= $$(nproc)
FUZZ_TARGETS ?= $(basename $(notdir $(filter-out $(OMITTED),$(call sources_in,fuzz/targets))))
FUZZ_OBJECTS := $(call objects_of,$(call sources_in,fuzz))
FUZZ_SHARED := $(filter-out %/libfuzzer.o %/replay.o,$(FUZZ_OBJECTS)) $(BUILD)/obj/inner.a
# For fuzz/fence.c.
FUZZ_LIBS = -Wl,--wrap=file_open,--wrap=tvpemu_bus_configure,--as-needed $(TOOL_LIBS)
STRICT_TARGETS += $(FUZZ_OBJECTS)

$(FUZZ_OBJECTS): PART_CFLAGS = $(STRICT) $(TOOL_CPPFLAGS)

$(BUILD)/fuzzer: $(BUILD)/obj/fuzz/libfuzzer.o $(FUZZ_SHARED)
	@echo "  LD  $@"
	@$(CC) $(CFLAGS) $(LDFLAGS) -fsanitize=fuzzer $^ $(FUZZ_LIBS) -o $@

$(BUILD)/fuzz-replay: $(BUILD)/obj/fuzz/replay.o $(FUZZ_SHARED)
	@echo "  LD  $@"
	@$(CC) $(CFLAGS) $(LDFLAGS) $^ $(FUZZ_LIBS) -o $@

$(BUILD)/seeds: $(wildcard fuzz/seeds/*.py)
	@rm -rf $@ && python3 -B fuzz/seeds $@

$(BUILD)/tests/fuzz/test_targets: | $(BUILD)/fuzz-replay $(BUILD)/seeds

.PHONY: fuzzer fuzz
fuzzer:
	@$(MAKE) $(IN_PARALLEL) BUILD=$(BUILD)/fuzz CC=clang WITHOUT='$(WITHOUT) sdl2 libseccomp' \
		CFLAGS='$(SANITIZED_CFLAGS) $(FUZZ_COVERAGE)' $(BUILD)/fuzz/fuzzer $(BUILD)/fuzz/seeds

# Tracing each comparison would slow the loops over samples several times.
FUZZ_COVERAGE := -fsanitize-coverage=inline-8bit-counters,pc-table \
	-fsanitize-coverage-ignorelist=fuzz/uncovered.txt

fuzz: fuzzer
	@printf '%s\n' $(FUZZ_TARGETS) | xargs -P $(FUZZ_JOBS) -n 1 fuzz/run $(BUILD)/fuzz $(FUZZ_SECONDS)
