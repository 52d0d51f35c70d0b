#include "hosts/esp-idf/coroutine.h"

#include <sys/mman.h>

/* The emulator runs on a task's stack too, so the size that the firmware asks for is no guide. */
enum { STACK_BYTES = 8 << 20 };

/* These exist if the firmware is built with AddressSanitizer, which must be told of each switch. */
__attribute__((weak)) void __sanitizer_start_switch_fiber(void **frames, const void *stack,
                                                          size_t size);
__attribute__((weak)) void __sanitizer_finish_switch_fiber(void *frames, const void **stack,
                                                           size_t *size);
__attribute__((weak)) void __asan_unpoison_memory_region(const volatile void *start, size_t size);

static coroutine *leaving, *arriving;

static void arrive(void)
{
    if (__sanitizer_finish_switch_fiber) {
        __sanitizer_finish_switch_fiber(arriving->sanitizer_frames, &leaving->stack,
                                        &leaving->stack_bytes);
    }
}

static void begin(void)
{
    arrive();
    arriving->body();
}

bool coroutine_prepare(coroutine *self, void (*body)(void))
{
    if (!self->stack) {
        void *stack = mmap(NULL, STACK_BYTES, PROT_READ | PROT_WRITE,
                           MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
        if (stack == MAP_FAILED) {
            return false;
        }
        self->stack = stack;
    }
    if (__asan_unpoison_memory_region) {
        __asan_unpoison_memory_region(self->stack, STACK_BYTES);
    }
    *self = (coroutine){.body = body, .stack = self->stack, .stack_bytes = STACK_BYTES};
    getcontext(&self->context);
    self->context.uc_stack = (stack_t){.ss_sp = (void *)self->stack, .ss_size = STACK_BYTES};
    makecontext(&self->context, begin, 0);
    return true;
}

/* Not swapcontext, of which the sanitizer warns. */
void coroutine_switch(coroutine *from, coroutine *to)
{
    leaving = from;
    arriving = to;
    getcontext(&from->context);
    if (arriving == from) {
        arrive();
        return;
    }
    if (__sanitizer_start_switch_fiber) {
        __sanitizer_start_switch_fiber(&leaving->sanitizer_frames, arriving->stack,
                                       arriving->stack_bytes);
    }
    setcontext(&arriving->context);
}
