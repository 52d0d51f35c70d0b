# The HDL example.

TEST_PACKAGES += verilator

.PHONY: examples
examples: $(BUILD)/examples/fpga

# Verilator's own makefile does not know that the program depends on the library.
$(BUILD)/examples/fpga: $(wildcard hdl/* examples/fpga/*.sv) $(BUILD)/libtvpemu.a
	@mkdir -p $(@D) && rm -f $@
	@echo "  SV  $@"
	@MAKEFLAGS= verilator --binary -Wall --unroll-count 1 --top-module bench --Mdir $(BUILD)/obj/fpga \
		-o $(abspath $@) $(abspath $(filter %.sv %.c,$^)) -CFLAGS -I$(abspath emu) \
		-MAKEFLAGS 'CXX=$(CXX) LINK=$(CC) OPT_FAST=-O2' \
		-LDFLAGS '$(abspath $(BUILD)/libtvpemu.a) $(CFLAGS) $(LDFLAGS) -lstdc++ -lm' >$@.log

$(BUILD)/tests/examples/test_fpga: | $(BUILD)/examples/fpga
