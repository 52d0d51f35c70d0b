#include "emu/diagnosis/symptoms.h"

/* clang-format off */
#define NONE(name_) .name = (name_), .verdict = TVPEMU_NO_PICTURE
#define SPOILT(name_) .name = (name_), .verdict = TVPEMU_SPOILT_PICTURE
#define NOTE(name_) .name = (name_), .verdict = TVPEMU_GOOD_PICTURE

enum { PATH = EMU_SYNC | EMU_LEVELS | EMU_COLOUR };

const emu_symptom_info emu_symptom_table[EMU_SYMPTOM_COUNT] = {
    [EMU_IS_HELD_DOWN] = {NONE("power-down-pin"), .breaks = PATH | EMU_OUTPUT,
        .effect = "the power-down pin is active", .fix = "release the power-down pin"},
    [EMU_IS_IN_RESET] = {NONE("in-reset"), .breaks = PATH | EMU_OUTPUT,
        .effect = "RESETB is low", .fix = "drive RESETB high"},
    [EMU_AWAITS_PLL] = {NONE("in-reset"), .breaks = PATH | EMU_OUTPUT,
        .effect = "the chip has been reset with its PLL, and waits for that",
        .fix = "wait 1 ms, and then set the registers again"},
    [EMU_OBEYS_PDN] = {NONE("power-down-pin"), .breaks = PATH,
        .effect = "the level of PDN powers the decoder down"},
    [EMU_IS_POWERED_DOWN] = {NONE("powered-down"), .breaks = PATH,
        .effect = "the decoder is powered down"},
    [EMU_SAVES_POWER] = {NONE("power-save"), .breaks = PATH,
        .effect = "the chip is in power save, with its ADCs off"},
    [EMU_HAS_WRONG_CLOCK] = {NONE("wrong-clock"), .breaks = PATH,
        .effect = "the PLL is off, bypassed, or at the wrong frequency"},
    [EMU_IS_DISABLED] = {NONE("decoder-disabled"), .breaks = PATH,
        .effect = "the decoder sends no data and no syncs"},
    [EMU_DRIVES_NO_PIN] = {NONE("outputs-disabled"), .effect = "every video pin is an input"},
    [EMU_BYPASSES_ADC] = {NONE("raw-output"), .breaks = PATH,
        .effect = "a test mode makes the {bus} bus an input, in place of the ADC"},
    [EMU_SENDS_RAW] = {NONE("raw-output"),
        .effect = "the {bus} bus is given to raw samples or a test, and not to the picture"},
    [EMU_SENDS_NO_CLOCK] = {NONE("clock-disabled"), .needs = EMU_OUTPUT,
        .effect = "{clock} is not driven, so a receiver has no clock"},
    [EMU_SENDS_NO_DATA] = {NONE("outputs-disabled"), .needs = EMU_OUTPUT,
        .effect = "the {bus} bus is off"},
    [EMU_SENDS_NO_SYNCS] = {NONE("no-embedded-syncs"), .needs = EMU_OUTPUT,
        .effect = "the stream has no EAV or SAV, and the sync pins do not frame it either"},
    [EMU_DROPS_ALL_FRAMES] = {NONE("frames-dropped"), .effect = "every frame is dropped"},

    [EMU_SELECTS_NOTHING] = {NONE("wrong-input"), .breaks = PATH,
        .effect = "no input reaches the decoder"},
    [EMU_HAS_SWAPPED_WIRES] = {NONE("wires-swapped"), .breaks = PATH,
        .effect = "S-video's wires are swapped: {input} has chroma, and luma is on {source}",
        .fix = "swap them"},
    [EMU_SELECTS_WRONG_INPUT] = {NONE("wrong-input"), .breaks = PATH,
        .effect = "{input} is selected, but the signal is on {source}",
        .fix = "select that input"},
    [EMU_LACKS_LUMA_ADC] = {NONE("adc-not-ready"), .breaks = PATH,
        .effect = "the ADC of {input} is powered down, or set for chroma"},
    [EMU_MISSES_SYNC] = {NONE("sync-threshold"), .breaks = PATH,
        .effect = "the sync slicer asks for more than the pulses give",
        .problem = "the sync pulses on {input} are too small to be seen: {sync}",
        .fix = "raise the signal's level"},
    [EMU_HAS_LOST_SIGNAL] = {NONE("signal-lost"), .breaks = PATH,
        .effect = "the signal-lost fault is on", .fix = "clear the fault"},
    [EMU_HAS_NO_SIGNAL] = {NONE("no-signal"), .breaks = PATH, .blames_no_register = true,
        .effect = "no input has a signal: none was plugged in, or it has ended",
        .fix = "plug in a signal, or loop a short one"},
    [EMU_RUNS_FREE] = {SPOILT("free-running"), .breaks = PATH,
        .effect = "the line PLL ignores the input, so the picture rolls and tears"},
    [EMU_FORCES_RASTER] = {SPOILT("forced-standard"), .needs = EMU_SYNC, .breaks = PATH,
        .effect = "the signal has {lines} lines and the forced standard does not, so the picture "
                  "rolls"},
    [EMU_MASKS_RASTER] = {SPOILT("masked-standard"), .needs = EMU_SYNC, .breaks = PATH,
        .effect = "every standard of {lines} lines is masked, so the picture rolls"},
    [EMU_HAS_NO_SYNC] = {NONE("no-sync"), .needs = EMU_SYNC, .breaks = PATH,
        .blames_no_register = true,
        .effect = "{input} has no sync pulses at a line rate of television",
        .fix = "check that the signal is video, and its sample rate, format and polarity"},
    [EMU_SEEKS_LINES] = {NONE("no-horizontal-lock"), .needs = EMU_SYNC, .breaks = PATH,
        .blames_no_register = true, .effect = "the line PLL has not locked to the signal on {input}",
        .fix = "allow 200 ms for lock; if that is not enough, check the sample rate"},
    [EMU_SEEKS_FIELDS] = {NONE("no-vertical-lock"), .needs = EMU_SYNC, .breaks = PATH,
        .blames_no_register = true, .effect = "the lines are locked, and the fields are not yet",
        .fix = "allow more time for lock"},
    [EMU_ROLLS] = {SPOILT("no-vertical-lock"), .needs = EMU_SYNC, .breaks = PATH,
        .blames_no_register = true,
        .effect = "the signal has no steady vertical sync, so the picture rolls",
        .fix = "check that the signal has whole fields of 525- or 625-line video"},
    [EMU_REJECTS_LINES] = {NONE("line-length"), .needs = EMU_SYNC,
        .effect = "the lines are further from their standard length than the chip allows",
        .fix = "check the sample rate, and the signal's line rate"},

    [EMU_SENDS_BLACK] = {SPOILT("forced-black"), .effect = "the screen is forced to black"},
    [EMU_CROPS_ALL] = {SPOILT("crop-range"),
        .effect = "cropping leaves next to nothing, or puts SAV and EAV out of order"},
    [EMU_SENDS_RAW_LINES] = {SPOILT("raw-lines"),
        .effect = "VBLK reaches into the picture, whose lines go out as raw samples there"},
    [EMU_DISPLACES_FIELDS] = {SPOILT("fields-displaced"),
        .effect = "the F and V bits are moved so far that a receiver cuts the fields wrongly"},
    [EMU_SWAPS_FIELDS] = {SPOILT("fields-swapped"),
        .effect = "the F bit is inverted, so a receiver weaves the fields in the wrong order"},
    [EMU_MIRRORS] = {SPOILT("mirrored"), .effect = "left and right are swapped"},

    [EMU_CLAMPS_WRONG] = {SPOILT("wrong-black-level"), .needs = EMU_SYNC, .breaks = EMU_LEVELS,
        .effect = "the clamp does not hold blanking at its level, so black is not black"},
    [EMU_CLIPS] = {SPOILT("clipped"), .needs = EMU_LEVELS, .breaks = EMU_LEVELS,
        .effect = "the gain is too high for the signal, so bright parts are clipped",
        .problem = "the signal is too strong for the AGC, so bright parts are clipped: {high}",
        .fix = "bring the signal and its sync to their nominal levels, with a divider if need be"},
    [EMU_DIMS] = {SPOILT("dim"), .needs = EMU_LEVELS, .breaks = EMU_LEVELS,
        .effect = "the gain is too low for the signal, so the picture is dim",
        .problem = "the signal needs more gain than the AGC gives it, so the picture is dim: {low}",
        .fix = "give the signal, its sync and its burst their nominal levels"},
    [EMU_HAS_LARGE_SYNC] = {SPOILT("dim"), .needs = EMU_LEVELS, .breaks = EMU_LEVELS,
        .blames_no_register = true,
        .effect = "the AGC goes by a sync that is too large for the rest of the signal, so the "
                  "picture is dim: {sync}",
        .fix = "give the signal's sync its nominal level"},
    [EMU_SETTLES_GAIN] = {SPOILT("gain-settling"), .needs = EMU_LEVELS, .breaks = EMU_LEVELS,
        .blames_no_register = true,
        .effect = "the AGC is still on its way to the gain that the signal needs",
        .fix = "allow it more time"},
    [EMU_HAS_NO_CONTRAST] = {SPOILT("no-contrast"), .effect = "luma is flat"},
    [EMU_HAS_LOW_CONTRAST] = {SPOILT("low-contrast"),
        .effect = "luma has under 75% of its contrast"},
    [EMU_HAS_HIGH_CONTRAST] = {SPOILT("high-contrast"),
        .effect = "the contrast is so high that bright parts are clipped"},
    [EMU_IS_DARK] = {SPOILT("too-dark"), .effect = "luma is so low that dark parts are lost"},
    [EMU_IS_BRIGHT] = {SPOILT("too-bright"),
        .effect = "luma is so high that black is grey, and bright parts are clipped"},

    [EMU_MISTAKES_COMPOSITE] = {SPOILT("signal-is-composite"), .needs = EMU_SYNC,
        .breaks = EMU_COLOUR,
        .effect = "the signal on {input} is composite, but colour is taken from another input, and "
                  "the subcarrier stays in luma as dots"},
    [EMU_MISTAKES_SVIDEO] = {SPOILT("signal-is-s-video"), .needs = EMU_SYNC, .breaks = EMU_COLOUR,
        .effect = "the signal is S-video, and its colour on {chroma} is not decoded"},
    [EMU_MISTAKES_COMPONENT] = {SPOILT("signal-is-component"), .needs = EMU_SYNC,
        .breaks = EMU_COLOUR, .effect = "the signal is YPbPr, and is not decoded as that"},
    [EMU_LACKS_CHROMA_ADC] = {SPOILT("adc-not-ready"), .breaks = EMU_COLOUR,
        .effect = "the ADC for chroma is powered down, or set for luma, so the picture is grey"},
    [EMU_FORCES_COLOUR] = {SPOILT("forced-standard"), .needs = EMU_COLOUR, .breaks = EMU_COLOUR,
        .effect = "the signal is {standard} and another standard is forced, so its colour is lost"},
    [EMU_MASKS_COLOUR] = {SPOILT("masked-standard"), .needs = EMU_COLOUR, .breaks = EMU_COLOUR,
        .effect = "the signal is {standard}, which is masked from the autoswitch, so its colour "
                  "is lost",
        .problem = "the signal is {standard}, whose colour the {chip} cannot decode",
        .fix = "use a source of another standard, or another chip"},
    [EMU_IS_GREY] = {SPOILT("no-colour"), .effect = "colour is turned off, so the picture is grey"},
    [EMU_IS_NOISY] = {SPOILT("noisy"), .needs = EMU_SYNC, .breaks = EMU_COLOUR,
        .blames_no_register = true,
        .effect = "the signal on {input} is no more than about 15 dB above its noise, so the "
                  "picture is snowy",
        .fix = "check the source, its cable and its ground"},
    [EMU_MISSES_BURST] = {SPOILT("no-colour-lock"), .needs = EMU_COLOUR, .breaks = EMU_COLOUR,
        .effect = "the colour PLL cannot follow the burst, so the colour is lost",
        .problem = "the signal has a burst that the colour PLL does not lock to, so its colour is "
                   "lost",
        .fix = "check the subcarrier's frequency, the sample rate and the noise"},
    [EMU_KILLS_COLOUR] = {SPOILT("weak-burst"), .needs = EMU_COLOUR | EMU_LEVELS,
        .breaks = EMU_COLOUR,
        .effect = "the burst is below the colour killer's threshold, so the picture is grey",
        .fix = "raise the level of the signal's chroma and burst"},
    [EMU_IS_PALE] = {SPOILT("low-saturation"), .effect = "colour has under half its strength",
        .problem = "the burst is weaker than the colour gain control can make up for, so colours "
                   "are pale",
        .fix = "raise the level of the signal's chroma and burst"},
    [EMU_IS_GARISH] = {SPOILT("high-saturation"),
        .effect = "colour is so strong that 75% bars are clipped",
        .problem = "the burst is stronger than the colour gain control can make up for, so colours "
                   "are clipped",
        .fix = "lower the level of the signal's chroma and burst"},
    [EMU_HAS_SMALL_BURST] = {SPOILT("high-saturation"), .needs = EMU_COLOUR | EMU_LEVELS,
        .blames_no_register = true,
        .effect = "the colour gain control goes by a burst that is too small for the signal's "
                  "chroma, so colours are clipped",
        .fix = "give the signal's burst its nominal level"},
    [EMU_HAS_WRONG_HUE] = {SPOILT("wrong-hue"), .effect = "the hues are wrong"},
    [EMU_DRIFTS_IN_HUE] = {SPOILT("wrong-hue"), .needs = EMU_COLOUR,
        .effect = "chroma is decoded at the wrong frequency, so the hue drifts along each line"},
    [EMU_SIGNS_CHROMA] = {SPOILT("signed-chroma"),
        .effect = "Cb and Cr are in two's complement, which a BT.656 receiver shows as false "
                  "colours"},
    [EMU_SWAPS_CHROMA] = {SPOILT("chroma-swapped"),
        .effect = "cropping starts each line at an odd pixel, so a receiver swaps Cb and Cr"},
    [EMU_KEEPS_SUBCARRIER] = {SPOILT("subcarrier-in-luma"),
        .effect = "neither the comb nor the trap is on, so colours are covered in dots"},
    [EMU_TAKES_TAPE_FOR_TV] = {SPOILT("tv-mode-on-tape"), .needs = EMU_SYNC,
        .effect = "the signal's timing is unsteady, as a tape's is, and TV mode is forced, which "
                  "follows it poorly"},

    [EMU_NEEDS_SYNC_PINS] = {NOTE("no-embedded-syncs"), .needs = EMU_OUTPUT,
        .effect = "the sync pins frame the picture; a BT.656 receiver would see none, as the "
                  "stream has no EAV or SAV"},
    [EMU_HALVES_CLOCK] = {NOTE("half-rate-clock"), .needs = EMU_OUTPUT,
        .effect = "the clock pin runs at half the rate of the data, so a receiver must use both "
                  "its edges"},
    [EMU_PACKS_CHROMA] = {NOTE("not-4-2-2"),
        .effect = "the stream is 4:1:1 or 4:2:0, which a receiver must unpack; a BT.656 one would "
                  "see a narrow picture in false colours"},
    [EMU_DROPS_SOME_FIELDS] = {NOTE("frames-dropped"), .effect = "some fields are not sent"},
    [EMU_CROPS_MUCH] = {NOTE("cropped"), .effect = "each line has {width} pixels, and not 720"},
    [EMU_DELAYS_LUMA] = {NOTE("luma-delay"),
        .effect = "luma is 4 or more pixels to one side of chroma"},
    [EMU_HAS_NO_BURST] = {NOTE("no-burst"), .needs = EMU_COLOUR, .blames_no_register = true,
        .effect = "the signal has no colour burst, so it is shown in grey"},
    [EMU_IS_UNINITIALIZED] = {NOTE("not-initialized"), .needs = EMU_OUTPUT,
        .blames_no_register = true, .effect = "{initialization}"},
};
/* clang-format on */

void emu_keep_root_symptoms(emu_symptoms *symptoms)
{
    unsigned broken = 0;
    for (unsigned i = 0; i < EMU_SYMPTOM_COUNT; i++) {
        if (symptoms->has[i]) {
            symptoms->has[i] = !(emu_symptom_table[i].needs & broken);
            broken |= symptoms->has[i] ? emu_symptom_table[i].breaks : 0U;
        }
    }
}
