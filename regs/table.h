/* A chip's registers as data: the one source of reset values, access rules, names and checks. */
#ifndef REGS_TABLE_H
#define REGS_TABLE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { REGS_COUNT = 256 };

/* Names a field by its register and its bits, for a table row and for regs_get alike. */
typedef uint16_t regs_bits;
#define REGS_MASK(high, low) ((2 << (high)) - (1 << (low)))
#define REGS_BITS(address, high, low) ((address) << 8 | REGS_MASK(high, low))
#define REGS_BIT(address, bit) REGS_BITS(address, bit, bit)

static inline uint8_t regs_address_of(regs_bits bits)
{
    return (uint8_t)(bits >> 8);
}

static inline uint8_t regs_mask_of(regs_bits bits)
{
    return (uint8_t)bits;
}

/* The value of a field within a register's byte. */
static inline uint8_t regs_extract(regs_bits bits, uint8_t byte)
{
    unsigned mask = regs_mask_of(bits);
    return (uint8_t)((byte & mask) / (mask & -mask));
}

typedef enum {
    REGS_READ_WRITE,
    REGS_READ_ONLY,
    REGS_STROBE,        /* a write acts once, and the field reads 0 */
    REGS_WRITE_1_CLEAR, /* the chip sets it */
    REGS_READ_CLEAR,    /* the chip sets it; read only */
} regs_access;

typedef struct {
    regs_bits bits; /* the address may be left 0, so that registers can share their fields */
    regs_access access;
    const char *name;
    const char *meaning;
    uint16_t reserved_values; /* bit n: the value n is reserved */
    uint8_t maximum;          /* unless 0, greater values are reserved */
} regs_field;

enum {
    REGS_LIVE = 1 << 0,    /* status, with no reset value */
    REGS_PORT = 1 << 1,    /* a burst stays at this address */
    REGS_REMOVED = 1 << 2, /* reserved here, though the base table has it */
    REGS_ID = 1 << 3,      /* its reset value tells this chip from others */
};

/* Bits in no field are reserved. They may be written with 0 or with their reset value, and are
 * stored if the register has a REGS_READ_WRITE field. */
typedef struct {
    const char *name; /* NULL: the address is reserved, reads 0 and ignores writes */
    const char *section;
    uint8_t reset;
    uint8_t flags;
    uint8_t required;         /* reserved bits that must be written with 1 */
    const regs_field *fields; /* from the top bit down, ending with no name */
} regs_register;

/* A row and its fields, as in regs/tvp5150am1.c. A field's meaning may be followed by
 * `.reserved_values` or `.maximum`. */
/* clang-format off */
#define REGS_FIELDS(...) ((const regs_field[]){__VA_ARGS__, {0}})
#define REGS_FLAGGED(flags_, name_, section_, reset_, ...) \
    {.name = (name_), .section = (section_), .reset = (reset_), .flags = (flags_), \
     .fields = REGS_FIELDS(__VA_ARGS__)}
#define REGS_ROW(...) REGS_FLAGGED(0, __VA_ARGS__)
#define REGS_ID_ROW(...) REGS_FLAGGED(REGS_ID, __VA_ARGS__)
#define REGS_STATUS(name_, section_, ...) REGS_FLAGGED(REGS_LIVE, name_, section_, 0, __VA_ARGS__)
#define REGS_FIELD(access_, bits_, name_, ...) \
    {.bits = (bits_), .access = (access_), .name = (name_), .meaning = __VA_ARGS__}
/* clang-format on */
#define REGS_RW(...) REGS_FIELD(REGS_READ_WRITE, __VA_ARGS__)
#define REGS_RO(...) REGS_FIELD(REGS_READ_ONLY, __VA_ARGS__)
#define REGS_WO(...) REGS_FIELD(REGS_STROBE, __VA_ARGS__)
#define REGS_W1C(...) REGS_FIELD(REGS_WRITE_1_CLEAR, __VA_ARGS__)
#define REGS_RC(...) REGS_FIELD(REGS_READ_CLEAR, __VA_ARGS__)

typedef struct regs_table regs_table;
struct regs_table {
    const regs_register *rows; /* REGS_COUNT, by address */
    const regs_table *base;    /* or NULL; gives the rows that have no name here */
    /* Or NULL. REGS_COUNT, by address: the sections that replace those of the base's rows. A gap
     * continues the one before. */
    const char *const *sections;
};

/* The row for an address; its name is NULL if that is reserved. */
regs_register regs_describe(const regs_table *table, uint8_t address);

/* The bits of a row whose fields have this access. */
uint8_t regs_mask_with(const regs_register *row, regs_access access);
uint8_t regs_readable_mask(const regs_register *row);
uint8_t regs_writable_mask(const regs_register *row);
uint8_t regs_reserved_mask(const regs_register *row);

/* What is wrong with writing `value`. */
typedef struct {
    bool reserved_register;
    bool read_only;
    bool reserved_bits;
    uint8_t reserved_values; /* the bits of the fields that were given one */
} regs_verdict;

regs_verdict regs_check_write(const regs_register *row, uint8_t value);

#endif
