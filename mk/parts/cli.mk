# The command's outputs and reports, and the outside programs that judge them in the tests.

PACKAGES += libpng-dev libxxhash-dev
TEST_PACKAGES += ffmpeg sigrok-cli gtkwave libxml2-utils jq hacktv
BOARD_LIBRARIES += libpng

# These loops touch every clock, and gcc's -O2 vectorises only loops of a known length.
$(call objects_of,board/capture/bt656/receiver.c board/outputs/files/bus.c board/outputs/files/y4m.c \
	board/scripts/vectors/hashes.c board/api/frames.c): \
	FILE_CFLAGS = -ftree-vectorize

.PHONY: register-reference demo
register-reference: $(BUILD)/tvpemu
	$< regs --markdown >docs/registers.md

demo: $(BUILD)/tvpemu
	@mkdir -p $(BUILD)/demo
	$< gen --standard pal --frames 15 -o $(BUILD)/demo/bars.s16
	$< decode $(BUILD)/demo/bars.s16 --rate 27M -o $(BUILD)/demo/bars.656 -o $(BUILD)/demo/bars.png
