# exec, left out without its library.

PACKAGES += libseccomp-dev
TEST_PACKAGES += i2c-tools python3-smbus2 gpiod gdb strace sigrok-cli hacktv

ifneq ($(call have,libseccomp),)
TOOL_CPPFLAGS += -DHAVE_SECCOMP
TOOL_LIBRARIES += libseccomp
else
OMITTED += $(filter-out %/i2c_dev.c %/smbus.c,$(call sources_in,tools/bridge/exec)) \
	$(addprefix tests/bridge/,test_exec.c test_exec_files.c test_exec_gpio.c) \
	tests/real/test_device.c
endif
