/* Stacks of their own for the tasks, on one thread. */
#ifndef HOSTS_ESP_IDF_COROUTINE_H
#define HOSTS_ESP_IDF_COROUTINE_H

#include <stdbool.h>
#include <stddef.h>
#include <ucontext.h>

#pragma GCC visibility push(hidden)

/* All zero stands for the program's own stack. */
typedef struct {
    ucontext_t context;
    void (*body)(void);
    const void *stack;
    size_t stack_bytes;
    void *sanitizer_frames;
} coroutine;

/* `body` must not return. A coroutine that has run before keeps its stack. False with no memory. */
bool coroutine_prepare(coroutine *self, void (*body)(void));
void coroutine_switch(coroutine *from, coroutine *to);

#pragma GCC visibility pop

#endif
