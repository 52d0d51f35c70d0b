# make install, make uninstall and make deb. docs/install.md has the variables.

PACKAGES += dpkg-dev
TEST_PACKAGES += groff-base

PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
DEB_DIR ?= $(BUILD)
DEB_MAINTAINER ?= The tvpemu authors <tvpemu@localhost.invalid>

# Through the environment, so that spaces and quotes in a path need no care here.
INSTALL_GOALS := install uninstall deb
$(INSTALL_GOALS): export BUILD := $(BUILD)
$(INSTALL_GOALS): export VERSION := $(VERSION)
$(INSTALL_GOALS): export ABI := $(ABI)
$(INSTALL_GOALS): export PART_FILES = $(INSTALL_PARTS)
$(INSTALL_GOALS): export PRIVATE_LIBS = $(BOARD_LIBS)
install uninstall: export PREFIX := $(PREFIX)
install uninstall: export LIBDIR := $(LIBDIR)
install uninstall: export DESTDIR := $(DESTDIR)
deb: export DEB_DIR := $(DEB_DIR)
deb: export DEB_MAINTAINER := $(DEB_MAINTAINER)

.PHONY: $(INSTALL_GOALS)
install: all
	@mk/install-files install
uninstall:
	@mk/install-files uninstall
deb: all
	@mk/make-deb

INSTALL_TESTS := tests/install/test_install tests/preview/test_host
$(INSTALL_TESTS:%=$(BUILD)/%) $(BUILD)/tests/project/test_layers: | all
$(INSTALL_TESTS:%=$(BUILD)/obj/%.o) $(INSTALL_TESTS:%=tidy/%.c): \
	FILE_CFLAGS = -DEXAMPLE_COMPILER='"$(CC) $(CFLAGS) $(LDFLAGS)"'
$(INSTALL_TESTS:%=tidy/%.c): TIDY_FLAGS = $(FILE_CFLAGS)
tidy/examples/board/pixel.c: TIDY_FLAGS = $(HOST_CFLAGS)
