/* exec's helper threads, which leave every signal to the main one. */
#ifndef TOOLS_BRIDGE_EXEC_THREAD_H
#define TOOLS_BRIDGE_EXEC_THREAD_H

#include <pthread.h>
#include <signal.h>

/* 0 or an errno. */
static inline int thread_start(pthread_t *thread, void *(*run)(void *), void *user)
{
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    const int cause = pthread_create(thread, NULL, run, user);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return cause;
}

#endif
