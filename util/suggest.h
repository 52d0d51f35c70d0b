/* "Did you mean": the nearest of some names to a mistyped word. */
#ifndef UTIL_SUGGEST_H
#define UTIL_SUGGEST_H

typedef struct {
    const char *name; /* NULL until one is near enough */
    unsigned distance;
} suggestion;

/* Start with `best` all zeros, and call this for each candidate. Letter case is ignored. */
void suggest_consider(suggestion *best, const char *word, const char *candidate);

#endif
