# The filter coefficients are checked in, so that building needs no Python.

TEST_PACKAGES += hacktv python3-numpy
SYSTEM_PYTHON ?= /usr/bin/python3

.PHONY: tables
tables:
	@mkdir -p $(BUILD)
	$(SYSTEM_PYTHON) tools/filters/design.py >$(BUILD)/filter_tables.c
	clang-format --style=file:.clang-format -i $(BUILD)/filter_tables.c
	mv $(BUILD)/filter_tables.c dsp/filter_tables.c

# On x86-64, GCC copies and clears a line with `rep movs`, which is far slower than libc's vectors.
ifeq ($(MACHINE)$(findstring clang,$(shell $(CC) --version)),x86_64)
$(call objects_of,$(call sources_in,dsp vbi) emu/formatter.c): \
	FILE_CFLAGS = -mmemcpy-strategy=libcall:-1:noalign -mmemset-strategy=vector_loop:256:noalign,libcall:-1:noalign
endif
