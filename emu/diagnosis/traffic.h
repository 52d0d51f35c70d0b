/* What the master does on the bus, judged from the wires. */
#ifndef EMU_DIAGNOSIS_TRAFFIC_H
#define EMU_DIAGNOSIS_TRAFFIC_H

#include "emu/chip.h"

enum { EMU_DEVICE_COUNT = 128 };

/* Whom it calls, and how it reads. */
typedef struct {
    uint16_t unanswered[EMU_DEVICE_COUNT]; /* calls to each other address; they stop at the top */
    uint64_t first_unanswered_ns;
    uint16_t own_calls;
    bool has_moved;
    bool called_others;
    bool was_answered;
    bool was_used; /* a subaddress has come */
    bool was_written;
    uint64_t written_ns;
    uint64_t transfers;

    uint8_t device; /* of the latest call */
    bool awaits_answer;
    bool is_scan;        /* the call before was to the address before */
    bool has_subaddress; /* and nothing has been read or written there since */
    bool reads_blindly;  /* this read had none */
    bool has_sent;       /* the chip, a byte of this read */
    bool collides;       /* the master has pulled SDA in the byte that the chip is sending */
    /* When a blind read came that may yet turn out to be part of a scan, or a probe; or 0. */
    uint64_t blind_read_ns;
    uint64_t probe_ns;

    bool reported_address;
    char problem[256]; /* of that finding */
    char fix[192];
} emu_traffic;

/* How it times the wires, from one STOP to the next. Sets have a bit for each i2c_limit. */
typedef struct {
    unsigned broken;
    unsigned broken_after_hold; /* by the pulse that a hold of SCL ends in */
    uint64_t broken_ns;
    bool sees_master; /* the host drives its own side of the wires, and not their levels */
    bool was_held;    /* SCL, by the chip */
    bool slipped;     /* the master went on regardless */
    bool has_slipped; /* ever */
    uint64_t hold_end_ns;
    uint8_t changes_in_hold; /* of SDA */
    uint8_t rises_to_judge;  /* before a hold is over and done with */
} emu_rhythm;

typedef enum {
    EMU_IN_CONTACT,
    EMU_RESET_SINCE, /* the chip was set up, and has been reset since */
    EMU_UNTRIED,     /* the wires have never moved */
    /* From here on the driver has tried, in vain. */
    EMU_UNADDRESSED,
    EMU_UNANSWERED,
    EMU_MISADDRESSED,
} emu_contact;

/* contact.c */
emu_contact emu_contact_of(const tvpemu_chip *chip);
void emu_describe_contact(const tvpemu_chip *chip, tvpemu_verdict verdict, tvpemu_reason *reason);
void emu_review_contact(tvpemu_chip *chip);

/* traffic.c */
void emu_review_reads(tvpemu_chip *chip);

/* rhythm.c */
void emu_check_rhythm(tvpemu_chip *chip, i2c_edge edge);
void emu_review_rhythm(tvpemu_chip *chip);

/* checker.c: reports a rule that was broken at `time_ns`. */
void emu_report_since(tvpemu_chip *chip, const emu_rule *rule, const char *section,
                      uint64_t time_ns);

#endif
