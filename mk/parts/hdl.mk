# libtvpemu-hdl, and tvpemu.vpi where Icarus Verilog's header is installed.

PACKAGES += iverilog
TEST_PACKAGES += verilator ghdl
INSTALL_PARTS += mk/parts/hdl.install

VPI_INCLUDE := $(if $(filter iverilog,$(WITHOUT)),,$(patsubst -I%,%,$(filter -I%,\
	$(shell iverilog-vpi --cflags 2>/dev/null))))
VPI_OBJECT := $(call objects_of,hdl/host/vpi.c)
HDL_OBJECTS := $(filter-out $(VPI_OBJECT),$(call objects_of,$(call sources_in,hdl/host)))
STRICT_TARGETS += $(HDL_OBJECTS) $(BUILD)/obj/hdl/tvpemu_dpi.o $(if $(VPI_INCLUDE),$(VPI_OBJECT))

.PHONY: hdl
all: hdl
hdl: $(BUILD)/libtvpemu-hdl.so $(if $(VPI_INCLUDE),$(BUILD)/tvpemu.vpi)

$(BUILD)/obj/hdl/%.o: PART_CFLAGS = $(STRICT) $(LIBRARY_CFLAGS) $(HOST_CFLAGS) -D_GNU_SOURCE
$(VPI_OBJECT) tidy/hdl/host/vpi.c: FILE_CFLAGS = $(VPI_INCLUDE:%=-isystem %)
# The compiler checks that file's own declarations against the library's.
$(BUILD)/obj/hdl/tvpemu_dpi.o: FILE_CFLAGS = -include hdl/host/tvpemu_hdl.h
tidy/hdl/%.c: TIDY_FLAGS = $(HOST_CFLAGS) $(FILE_CFLAGS)

# It has an exit handler, so it must stay loaded. tvpemu_dpi.c has functions of the same names.
$(BUILD)/libtvpemu-hdl.so: $(HDL_OBJECTS) $(BUILD)/libtvpemu-board.so $(BUILD)/libtvpemu.so
	@echo "  LD  $@"
	@$(CC) -shared -Wl,-soname,$(@F).$(ABI),-z,nodelete,-Bsymbolic-functions,-rpath,'$$ORIGIN' \
		$(CFLAGS) $(LDFLAGS) $^ -o $@.$(ABI)
	@ln -sf $(@F).$(ABI) $@

$(BUILD)/tvpemu.vpi: $(VPI_OBJECT) $(BUILD)/libtvpemu-hdl.so
	@echo "  LD  $@"
	@$(CC) -shared -Wl,-rpath,'$$ORIGIN:$$ORIGIN/..' $(CFLAGS) $(LDFLAGS) $^ -o $@

# ---- What the tests and the benchmark run: an installation, and Verilator benches built from it

HDL_PREFIX := $(abspath $(BUILD))/hdl/prefix
HDL_INSTALLED := $(HDL_PREFIX)/share/tvpemu/hdl
$(BUILD)/hdl/installed: $(shell find hdl -type f) mk/parts/hdl.install $(BUILD)/libtvpemu-hdl.so \
		$(if $(VPI_INCLUDE),$(BUILD)/tvpemu.vpi) | all
	@rm -rf $(HDL_PREFIX)
	@$(MAKE) -s -o all install PREFIX=$(HDL_PREFIX) LIBDIR=$(HDL_PREFIX)/lib DESTDIR= >/dev/null
	@touch $@

# $(call verilate,ARGUMENTS,LINKER FLAGS,MAKE VARIABLES). Its makefile misses a changed library.
define verilate
@mkdir -p $(@D) $(BUILD)/obj/verilator && rm -f $(BUILD)/obj/verilator/$(@F)/bench
@echo "  SV  $@"
@MAKEFLAGS= verilator --binary --unroll-count 1 --Mdir $(BUILD)/obj/verilator/$(@F) \
	-o bench $(1) -LDFLAGS "$(2) $(CFLAGS) $(LDFLAGS) -lstdc++ -lm" \
	-MAKEFLAGS 'CXX=$(CXX) LINK=$(CC) $(3)' >$@.log
@cp $(BUILD)/obj/verilator/$(@F)/bench $@
endef
HDL_LIBS = $$(PKG_CONFIG_PATH=$(HDL_PREFIX)/lib/pkgconfig $(PKG_CONFIG) --libs tvpemu-hdl)
# Verilator's own library takes most of a build, so the other benches link the example's.
VERILATED = $$(echo $(abspath $(BUILD))/obj/verilator/fpga/verilated*.o)
SHARE_VERILATED := OPT_FAST=-O0 VK_GLOBAL_OBJS=

.PHONY: examples
examples: $(BUILD)/examples/fpga
$(BUILD)/examples/fpga: $(wildcard examples/fpga/*.sv) $(BUILD)/hdl/installed
	$(call verilate,-Wall --top-module bench $(HDL_INSTALLED)/*.sv examples/fpga/*.sv,$(HDL_LIBS),\
		OPT_FAST=-O2 OPT_GLOBAL=-O2)

$(BUILD)/hdl/pins: tests/hdl/benches/pins.v $(BUILD)/examples/fpga
	$(call verilate,-Wno-PINMISSING --top-module pins $(HDL_INSTALLED)/*.sv $<,\
		$(VERILATED) $(HDL_LIBS),$(SHARE_VERILATED))

# As version 0.1 allowed, with no top module named, in a folder that looks like a built tree.
# The C file sees its own path as relative, as with that recipe, so a copy of the bench finds no tree.
OLD_TREE := $(abspath $(BUILD))/hdl/tree
$(BUILD)/hdl/version_0_1: tests/hdl/benches/version_0_1.sv $(BUILD)/examples/fpga
	@rm -rf $(OLD_TREE) && mkdir $(OLD_TREE) && cp -r hdl $(OLD_TREE) && rm -r $(OLD_TREE)/hdl/host
	@ln -s ../.. $(OLD_TREE)/build
	$(call verilate,$< $(OLD_TREE)/hdl/*.sv examples/fpga/i2c_master.sv \
		$(OLD_TREE)/hdl/tvpemu_dpi.c -CFLAGS -I$(abspath emu) \
		-CFLAGS -fmacro-prefix-map=$(OLD_TREE)=../../../hdl/tree,\
		$(VERILATED) $(OLD_TREE)/build/libtvpemu.a,$(SHARE_VERILATED))

$(BUILD)/tests/examples/test_fpga: | $(BUILD)/examples/fpga
$(BUILD)/tests/hdl/test_modules: | $(BUILD)/hdl/pins $(BUILD)/hdl/version_0_1

.PHONY: bench-hdl
bench-hdl: $(BUILD)/hdl/installed
	@$(SYSTEM_PYTHON) -B bench/simulators.py $(BENCH_OPTIONS)
