/* Outputs that are FIFOs. The command may be the reader, and be waiting for the chip, so the chip
 * must never wait for it: not to open the FIFO, and not to read. The board writes to a pipe
 * instead, and a thread passes the bytes on, keeping those that the reader has yet to take. */
#ifndef TOOLS_BRIDGE_EXEC_FIFOS_H
#define TOOLS_BRIDGE_EXEC_FIFOS_H

#include <stdbool.h>
#include <sys/stat.h>

enum { FIFO_BACKLOG_MIB = 128 };

/* A list, which starts as NULL. */
typedef struct fifo_relay fifo_relay;

/* As tvpemu_board_options' `open_fifo`. `list` is a fifo_relay **. */
int fifos_open(void *list, const char *path);
/* For any thread, when the command opens a FIFO. Its closing that one does not end the run. */
void fifos_note_open(fifo_relay *list, const struct stat *fifo);

/* The path of one whose backlog is full, so that time must stand still; or NULL. */
const char *fifos_full(const fifo_relay *list);
/* Nothing more will be written: each reader gets the rest, and then the end of the file. Returns
 * whether the command is, or may yet be, one of them. */
bool fifos_end(fifo_relay *list);
/* Waits for readers outside the command to take the rest. */
void fifos_close(fifo_relay *list);

#endif
