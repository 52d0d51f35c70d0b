# make diagnosis-campaign: every control bit of every chip, and TRIALS random set-ups on each.
TRIALS ?= 200

.PHONY: diagnosis-campaign
diagnosis-campaign: $(BUILD)/tests/diagnosis/test_mistakes
	@DIAGNOSIS_TRIALS=$(TRIALS) CK_TIMEOUT_MULTIPLIER=0 $<
