# The test that runs the manual's examples.

$(BUILD)/tests/project/test_docs: | all \
	$(addprefix $(BUILD)/examples/,firmware-hal firmware-bitbang captions)
$(BUILD)/obj/tests/project/test_docs.o tidy/tests/project/test_docs.c: \
	FILE_CFLAGS = -DEXAMPLE_COMPILER='"$(CC) $(CFLAGS) $(LDFLAGS)"' -DOMITTED_SOURCES='"$(OMITTED)"'
tidy/tests/project/test_docs.c: TIDY_FLAGS = $(FILE_CFLAGS)
