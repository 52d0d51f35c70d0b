# The readers of users' files, and the outside programs that make files for their tests.

PACKAGES += libsndfile1-dev libogg-dev libsqlite3-dev libyajl-dev
TEST_PACKAGES += hacktv flac sqlite3 ffmpeg
BOARD_LIBRARIES += ogg sqlite3 yajl
# Only its header is used here: it is loaded when a file needs it.
TOOL_CPPFLAGS += $(addprefix -idirafter ,$(shell $(PKG_CONFIG) --variable=includedir sndfile 2>/dev/null))

# These loops touch every sample. gcc vectorises a float comparison only if it need not trap.
$(call objects_of,board/signals/files/samples/convert.c board/signals/files/samples/track.c): FILE_CFLAGS = -O3 -fno-trapping-math
