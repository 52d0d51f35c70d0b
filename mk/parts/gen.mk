# The signal generator, and the encoder that its tests compare it with.

PACKAGES += libpng-dev libsqlite3-dev
TEST_PACKAGES += hacktv ffmpeg jq sqlite3
BOARD_LIBRARIES += libpng sqlite3

# No sum is reordered by these, so the samples stay the same.
$(call objects_of,$(call sources_in,board/signals/gen tools/gen)): FILE_CFLAGS = -ftree-vectorize -fno-trapping-math
