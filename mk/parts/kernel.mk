# usb, left out without its library, and the test under QEMU.

PACKAGES += libusbredirparser-dev

ifneq ($(call have,libusbredirparser-0.5),)
TOOL_CPPFLAGS += -DHAVE_USBREDIR
TOOL_LIBRARIES += libusbredirparser-0.5
else
OMITTED += $(addprefix tools/bridge/usb/,redir.c server.c) \
	$(addprefix tests/bridge/,usb_client.c test_usb.c)
endif

# ---- make test-kernel [KERNEL=package or folder] [MODULE=file.ko]

KERNEL_PACKAGES := qemu-system-x86 busybox-static cpio kmod v4l-utils
KERNEL_TEST := tests/kernel/test_guest.c
OMITTED += $(KERNEL_TEST)
$(BUILD)/obj/$(KERNEL_TEST:.c=.o): PART_CFLAGS = $(TEST_CPPFLAGS)

.PHONY: deps-kernel test-kernel
deps-kernel:
	@mk/install-missing $(sort $(PACKAGES) $(TEST_PACKAGES) $(KERNEL_PACKAGES))

test-kernel: $(BUILD)/tvpemu $(BUILD)/$(KERNEL_TEST:.c=)
	@tests/kernel/run $(BUILD) $(if $(KERNEL),--kernel '$(KERNEL)') $(MODULE:%=--module '%')
	@mk/run-tests $(BUILD)/$(KERNEL_TEST:.c=)
