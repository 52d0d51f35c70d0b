# The Python package: in $(BUILD)/python for use in place, under the prefix, and as a wheel.

WHEEL_PACKAGES := python3-setuptools python3-wheel python3-pip
TEST_PACKAGES += $(WHEEL_PACKAGES) python3-numpy python3-pytest python3-smbus2
INSTALL_PARTS += mk/parts/python.install
PYTHON_SOURCES := $(wildcard hosts/python/tvpemu/*.py hosts/python/tvpemu/py.typed)

all: $(BUILD)/python/tvpemu/lib
$(BUILD)/python/tvpemu/lib: $(PYTHON_SOURCES) $(BUILD)/libtvpemu.so $(BUILD)/libtvpemu-board.so
	@rm -rf $(@D) && mkdir -p $@ && cp $(PYTHON_SOURCES) $(@D)
	@ln -s $(patsubst %,../../../%.so.$(ABI),libtvpemu libtvpemu-board) $@

.PHONY: wheel
wheel: $(BUILD)/libtvpemu.so $(BUILD)/libtvpemu-board.so
	@rm -rf $(BUILD)/wheel
	@TVPEMU_BUILD=$(BUILD) $(SYSTEM_PYTHON) -m pip wheel -q --no-index --no-deps \
		--no-build-isolation -w $(BUILD) hosts/python
	@ls $(BUILD)/tvpemu-$(VERSION)-*.whl

install uninstall: export PYTHON_DIR := $(PYTHON_DIR)
$(BUILD)/tests/python/test_package: | all
