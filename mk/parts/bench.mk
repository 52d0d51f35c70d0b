# docs/performance.md explains these. PEER is the path of ld-chroma-decoder.

TEST_PACKAGES += time python3-numpy python3-pil
BENCH_OPTIONS = --build $(BUILD) $(if $(PEER),--peer $(PEER)) $(if $(RUNS),--runs $(RUNS))
BENCH_OBJECTS := $(call objects_of,$(wildcard bench/*.c))
STRICT_TARGETS += $(BENCH_OBJECTS)

$(BENCH_OBJECTS): PART_CFLAGS = $(STRICT) -Iemu -Iboard
tidy/bench/board_step.c: TIDY_FLAGS = -Iboard
$(BUILD)/bench-step: $(BUILD)/obj/bench/step.o $(BUILD)/libtvpemu.a
	@$(CC) $(CFLAGS) $(LDFLAGS) $^ -o $@
$(BUILD)/bench-board-step: $(BUILD)/obj/bench/board_step.o $(BUILD)/libtvpemu-board.a \
		$(BUILD)/libtvpemu.a
	@$(CC) $(CFLAGS) $(LDFLAGS) $^ $(BOARD_LIBS) -o $@
$(BUILD)/bench-transfers: $(BUILD)/obj/bench/transfers.o
	@$(CC) $(CFLAGS) $(LDFLAGS) $^ -o $@

.PHONY: bench bench-length bench-quality plots
bench: $(addprefix $(BUILD)/,tvpemu bench-step bench-board-step bench-transfers)
	@$(SYSTEM_PYTHON) -B bench/speed.py $(BENCH_OPTIONS)
bench-length bench-quality: bench-%: $(BUILD)/tvpemu
	@$(SYSTEM_PYTHON) -B bench/$*.py $(BENCH_OPTIONS)
plots: $(BUILD)/tvpemu
	@mk/install-missing python3-matplotlib
	@$(SYSTEM_PYTHON) -B bench/responses.py $(BENCH_OPTIONS)
