# `make lint FILES="a.c b.h"` checks only those.

LINT_PACKAGES := clang-format clang-tidy mypy python3-numpy python3-pytest
FILES ?= $(shell find . -path ./.git -prune -o -path './build*' -prune -o \
	\( -name '*.[ch]' -o -name '*.cpp' -o -name '*.py' \) -printf '%P\n' | sort)
C_FILES = $(filter %.c %.h %.cpp,$(FILES))
TYPED_PYTHON = $(filter-out tests/%,$(filter %.py,$(FILES)))

.PHONY: lint lint-deps format lint-format lint-tidy lint-types
lint: lint-format lint-tidy lint-types

lint-deps:
	@mk/install-missing $(LINT_PACKAGES)

format:
	@$(if $(C_FILES),clang-format -i $(C_FILES))

lint-format:
	@$(if $(C_FILES),clang-format --dry-run --Werror $(C_FILES))

# A file that needs more flags sets TIDY_FLAGS on its tidy/FILE target.
lint-tidy: $(addprefix tidy/,$(filter %.c %.cpp,$(FILES)))
tidy/%.c: FORCE
	@clang-tidy --quiet $*.c -- -std=c11 -I. -Iemu $(TEST_CPPFLAGS) $(TIDY_FLAGS) \
		-fno-caret-diagnostics
tidy/%.cpp: FORCE
	@clang-tidy --quiet $*.cpp -- -std=c++17 -I. -Iemu $(TIDY_FLAGS) -fno-caret-diagnostics

# Source, not tests. Objects get -Wconversion in every build; here a warning is an error.
lint-types:
	@$(MAKE) --no-print-directory BUILD=$(BUILD)/strict CFLAGS=-O0 WERROR=1 strict-objects >/dev/null
	@$(if $(TYPED_PYTHON),mypy --strict --ignore-missing-imports --cache-dir $(BUILD)/mypy $(TYPED_PYTHON))

.PHONY: strict-objects
strict-objects: $(CORE_OBJECTS) $(TOOL_OBJECTS) $(MAIN_OBJECT) $(STRICT_TARGETS)
