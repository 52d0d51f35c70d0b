#include "tools/bridge/exec/calls/shells.h"

#include <signal.h>

/* The kernel's struct sigaction has these words, and the mask starts with the classic signals. */
enum { HANDLER, FLAGS, RESTORER, MASK, WORDS };
#define CLASSIC_SIGNALS UINT32_C(0x7FFFFFFF)

/* Those shells are known by blocking every signal during the handler. */
void shells_restart_calls(const system_call *call)
{
    uint8_t action[WORDS * sizeof(uint64_t)];
    const size_t word = call->word_bytes;
    if (!call->buffer || call_fetch(call, call->buffer, action, WORDS * word) < 0 ||
        call_word(call, action + HANDLER * word) <= (uintptr_t)SIG_IGN ||
        (call_word(call, action + MASK * word) & CLASSIC_SIGNALS) != CLASSIC_SIGNALS) {
        return;
    }
    call_store_word(call, call->buffer + FLAGS * word,
                    call_word(call, action + FLAGS * word) | SA_RESTART);
}
