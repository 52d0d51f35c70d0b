/* Looking at a board, and its errors. */
#include <ctype.h>
#include <stdarg.h>

#include "board/api/board.h"
#include "board/session/names.h"
#include "util/suggest.h"

session *board_session(tvpemu_board *board)
{
    if (!board) {
        return NULL;
    }
    if (board->busy) {
        if (!board->finished) {
            board_refuse(board, "this callback may only look at the board; act from `tick`");
        }
        return NULL;
    }
    session_catch_up(board->core);
    return board->core;
}

tvpemu_result board_result(tvpemu_board *board, tvpemu_result result)
{
    if (result) {
        error_set(&board->failure, "%s", tvpemu_result_text(result));
    }
    return result;
}

tvpemu_result board_refuse(tvpemu_board *board, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    vsnprintf(board->failure.text, sizeof board->failure.text, format, values);
    va_end(values);
    return TVPEMU_ERROR_ARGUMENT;
}

const tvpemu_chip *tvpemu_board_chip(const tvpemu_board *board)
{
    return board ? session_chip(board->core) : NULL;
}

void tvpemu_board_expose(tvpemu_board *board, tvpemu_chip **chip, tvpemu_bus **bus)
{
    if (chip) {
        *chip = (tvpemu_chip *)tvpemu_board_chip(board);
    }
    if (bus) {
        *bus = board ? session_bus(board->core) : NULL;
    }
}

tvpemu_model tvpemu_board_model(const tvpemu_board *board)
{
    return board ? session_model(board->core) : (tvpemu_model)0;
}

const char *tvpemu_board_error(const tvpemu_board *board)
{
    if (!board) {
        return "there is no board";
    }
    return session_failed(board->core) ? session_failure(board->core) : board->failure.text;
}

const char *tvpemu_board_setting(const tvpemu_board *board, const char *name)
{
    return board && name ? board_options_value(&board->options, name) : NULL;
}

bool tvpemu_board_holds_stdout(const tvpemu_board *board)
{
    return board && file_set_holds_stdout(board->files);
}

bool tvpemu_board_holds_file(const tvpemu_board *board, const char *path)
{
    return board && path && file_set_holds(board->files, path);
}

tvpemu_result tvpemu_board_find_pin(tvpemu_board *board, const char *name, tvpemu_pin *pin)
{
    return board && name && pin && find_pin(tvpemu_board_model(board), name, pin, &board->failure)
               ? TVPEMU_OK
               : TVPEMU_ERROR_ARGUMENT;
}

static const char *skip_separators(const char *text)
{
    while (*text && !isalnum((unsigned char)*text)) {
        text++;
    }
    return text;
}

/* Only letters and digits count, in either case. */
static bool is_same_name(const char *a, const char *b)
{
    for (;; a++, b++) {
        a = skip_separators(a);
        b = skip_separators(b);
        if (!*a || tolower((unsigned char)*a) != tolower((unsigned char)*b)) {
            return !*a && !*b;
        }
    }
}

typedef struct {
    const char *name;
    unsigned matches;
    uint8_t addresses[2];
    uint8_t mask;
    suggestion nearest;
} register_search;

static void consider(register_search *search, const char *name, uint8_t address, uint8_t mask)
{
    suggest_consider(&search->nearest, search->name, name);
    if (is_same_name(search->name, name) && search->matches < 2) {
        search->addresses[search->matches++] = address;
        search->mask = mask;
    }
}

/* A register's name goes before a field's. */
static void search_registers(register_search *search, tvpemu_model model)
{
    tvpemu_register_info info;
    for (unsigned address = 0; address <= UINT8_MAX; address++) {
        if (tvpemu_describe_register(model, (uint8_t)address, &info, sizeof info)) {
            consider(search, info.name, (uint8_t)address, UINT8_MAX);
        }
    }
    tvpemu_field_info field;
    for (unsigned address = 0, found = search->matches; !found && address <= UINT8_MAX; address++) {
        for (unsigned i = 0;
             tvpemu_describe_field(model, (uint8_t)address, i, &field, sizeof field); i++) {
            consider(search, field.name, (uint8_t)address, field.mask);
        }
    }
}

tvpemu_result tvpemu_board_find_register(tvpemu_board *board, const char *name, uint8_t *address,
                                         uint8_t *mask)
{
    if (!board || !name || !address) {
        return TVPEMU_ERROR_ARGUMENT;
    }
    register_search search = {.name = name};
    search_registers(&search, tvpemu_board_model(board));
    if (search.matches > 1) {
        return board_refuse(board, "'%.64s' is the name in both %02Xh and %02Xh; give the address",
                            name, search.addresses[0], search.addresses[1]);
    }
    if (search.matches == 0 && search.nearest.name) {
        return board_refuse(board, "unknown register or field '%.64s'; did you mean %s?", name,
                            search.nearest.name);
    }
    if (search.matches == 0) {
        return board_refuse(board, "unknown register or field '%.64s'; 'tvpemu regs' lists them",
                            name);
    }
    *address = search.addresses[0];
    if (mask) {
        *mask = search.mask;
    }
    return TVPEMU_OK;
}
