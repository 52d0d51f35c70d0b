# The test that what was written for a release, or stored with it, still works.

TEST_PACKAGES += jq
# The test compiles these itself, against the released header.
OMITTED += $(wildcard tests/compatibility/*/*.c)

$(BUILD)/tests/compatibility/test_released: | $(BUILD)/libtvpemu.so
$(BUILD)/obj/tests/compatibility/test_released.o tidy/tests/compatibility/test_released.c: \
	FILE_CFLAGS = -DEXAMPLE_COMPILER='"$(CC) $(CFLAGS) $(LDFLAGS)"'
tidy/tests/compatibility/test_released.c: TIDY_FLAGS = $(FILE_CFLAGS)
