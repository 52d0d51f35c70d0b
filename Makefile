# make             the libraries and build/tvpemu
# make deps        install the Debian packages that are missing
# make demo        make a signal, decode it, and say what was found
# make test        every test; make test-dsp/test_filters runs one program
# make test-quick  all but the slow programs, for an answer in two minutes
# make lint        formatting, clang-tidy and the strict type check
# make bench       speed and memory, each beside its target
# Each part of the project adds its own rules and packages in mk/.

BUILD ?= build
CFLAGS ?= -O2 -g

# `make deps GOAL` starts again once the packages are in, since they decide what can be built.
LATER_GOALS := $(filter-out deps,$(MAKECMDGOALS))
ifneq ($(and $(filter deps,$(MAKECMDGOALS)),$(LATER_GOALS)),)

.PHONY: deps later $(LATER_GOALS)
deps:
	@$(MAKE) --no-print-directory deps DEPS_FOR='$(LATER_GOALS)'
later: deps
	@$(MAKE) --no-print-directory $(if $(filter -j%,$(MAKEFLAGS)),,-j$$(nproc)) $(LATER_GOALS)
$(LATER_GOALS): later
	@:

else

.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
.SECONDARY:

include mk/base.mk
include $(sort $(wildcard mk/parts/*.mk))
include mk/build.mk mk/test.mk mk/lint.mk

.PHONY: deps clean
DEPS_FOR ?= test
deps:
	@mk/install-missing $(sort $(PACKAGES) \
		$(if $(filter-out all lib demo install deb,$(DEPS_FOR)),$(TEST_PACKAGES)))
clean:
	rm -rf $(BUILD)

endif
