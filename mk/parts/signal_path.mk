# The filter coefficients are checked in, so that building needs no Python.

TEST_PACKAGES += hacktv python3-numpy
SYSTEM_PYTHON ?= /usr/bin/python3

.PHONY: tables
tables:
	@mkdir -p $(BUILD)
	$(SYSTEM_PYTHON) tools/filters/design.py >$(BUILD)/filter_tables.c
	clang-format --style=file:.clang-format -i $(BUILD)/filter_tables.c
	mv $(BUILD)/filter_tables.c dsp/filter_tables.c

# GCC otherwise does a filter's multiplications before its additions, and runs out of registers.
ifeq ($(findstring clang,$(shell $(CC) --version)),)
$(call objects_of,dsp/kernels/avx2.c dsp/kernels/avx512.c): FILE_CFLAGS = -fno-tree-ter
endif
