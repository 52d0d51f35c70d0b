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

# ---- tvpemu linux, which carries the files that its guest is made from

GUEST_FILES := $(sort $(wildcard guest/module/* guest/trees/* guest/root/init guest/root/bin/* \
	tools/bridge/linux/prepare/*))
EMBEDDED := tools/bridge/linux/embedded.c
$(call objects_of,$(EMBEDDED)): $(GUEST_FILES) $(dir $(GUEST_FILES))
$(call objects_of,$(EMBEDDED)) tidy/$(EMBEDDED): FILE_CFLAGS = -DGUEST_FILES='$(foreach file,$(GUEST_FILES),EMBED("$(file)"))'
tidy/$(EMBEDDED): TIDY_FLAGS = $(FILE_CFLAGS)

# clang-tidy reads kernel code with the headers of the guest's kernel, from the cache.
KERNEL_CODE := $(addprefix tidy/,$(wildcard guest/module/*.c examples/kernel/driver/*.c))
$(KERNEL_CODE): $(BUILD)/guest-flags
$(KERNEL_CODE): TEST_CPPFLAGS =
$(KERNEL_CODE): TIDY_FLAGS = $$(cat $(BUILD)/guest-flags)
$(BUILD)/guest-flags: FORCE
	@mkdir -p $(@D) && work=$$(mktemp -d) && trap 'rm -rf "$$work"' EXIT && \
		tools/bridge/linux/prepare/main flags "$$work" >$@ || ! cat "$$work/failure" >&2

# ---- make test-device-tree, and make bench-boot

DEVICE_TREE_PACKAGES := qemu-system-arm device-tree-compiler cpio kmod gcc-aarch64-linux-gnu xz-utils
DEVICE_TREE_TEST := tests/kernel/test_device_tree.c
OMITTED += $(DEVICE_TREE_TEST)
$(BUILD)/obj/$(DEVICE_TREE_TEST:.c=.o): PART_CFLAGS = $(TEST_CPPFLAGS)

.PHONY: deps-device-tree test-device-tree bench-boot
deps-device-tree:
	@mk/install-missing $(sort $(PACKAGES) $(TEST_PACKAGES) $(DEVICE_TREE_PACKAGES))

test-device-tree: $(BUILD)/tvpemu $(BUILD)/$(DEVICE_TREE_TEST:.c=)
	@mk/run-tests $(BUILD)/$(DEVICE_TREE_TEST:.c=)

bench-boot: $(BUILD)/tvpemu
	@$(SYSTEM_PYTHON) -B bench/boot.py $(BENCH_OPTIONS)
