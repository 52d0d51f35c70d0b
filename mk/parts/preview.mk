# The preview. Only its libraries' headers are used here: it loads them when a window is wanted.

PACKAGES += libsdl2-dev libcairo2-dev fonts-dejavu-core
TEST_PACKAGES += xvfb xdotool ffmpeg

ifneq ($(and $(call have,sdl2),$(call have,cairo)),)
TOOL_CPPFLAGS += $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags-only-I sdl2 cairo))
OMITTED += board/outputs/preview/absent.c
else
OMITTED += $(filter-out %/absent.c %/options.c,$(call sources_in,board/outputs/preview tests/preview))
endif

$(call objects_of,$(call sources_in,board/outputs/preview)): FILE_CFLAGS = -ftree-vectorize
