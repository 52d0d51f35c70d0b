# What the files in mk/parts may add to.

# Debian packages for `make deps`: to build and run, and for the tests and benchmarks.
PACKAGES := build-essential pkg-config
TEST_PACKAGES := check
# pkg-config names of the libraries that the board library needs, of those that only the command
# adds, and of those that only the tests use.
BOARD_LIBRARIES :=
TOOL_LIBRARIES :=
TEST_LIBRARIES := check
# Sources left out, for want of an optional library.
OMITTED :=
TOOL_CPPFLAGS := -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64
# Built before any test runs.
TEST_NEEDS = $(BUILD)/tvpemu
# Shell fragments that `make install` reads; mk/install-files has the functions that they may call.
INSTALL_PARTS :=

# For a program in this tree that is a host of the board library.
HOST_CFLAGS := -Iemu -Iboard
HOST_ARCHIVES = $(BUILD)/libtvpemu-board.a $(BUILD)/libtvpemu.a
BOARD_LIBS = $(call library_libs,$(BOARD_LIBRARIES)) -lm -ldl -pthread

ABI := 0
PKG_CONFIG ?= pkg-config
OBJCOPY ?= $(shell $(CC) -print-prog-name=objcopy)
MACHINE := $(firstword $(subst -, ,$(shell $(CC) -dumpmachine)))
VERSION := $(shell sed -n 's/.*define TVPEMU_VERSION "\(.*\)"/\1/p' emu/tvpemu.h)

# $(call have,NAME): non-empty if the library is there. WITHOUT="sdl2 libseccomp" hides some.
have = $(if $(filter $(1),$(WITHOUT)),,$(shell $(PKG_CONFIG) --exists $(1) 2>/dev/null && echo yes))
library_libs = $(if $(1),$(shell $(PKG_CONFIG) --libs $(1)))
sources_in = $(sort $(shell find $(1) -name '*.c' 2>/dev/null))
objects_of = $(patsubst %.c,$(BUILD)/obj/%.o,$(filter-out $(OMITTED),$(1)))
