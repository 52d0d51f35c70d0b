# The survey's scripts are built into the command, a line to a string.

$(BUILD)/obj/survey_lines.h: $(sort $(wildcard tools/real/questions/*.i2c)) tools/real/questions
	@mkdir -p $(@D)
	@sed 's/["\\]/\\&/g; s/.*/"&",/' $(filter %.i2c,$^) >$@
$(BUILD)/obj/tools/real/survey.o tidy/tools/real/survey.c: $(BUILD)/obj/survey_lines.h
$(BUILD)/obj/tools/real/survey.o: FILE_CFLAGS = -I$(BUILD)/obj
tidy/tools/real/survey.c: TIDY_FLAGS = -I$(BUILD)/obj
