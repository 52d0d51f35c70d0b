#include "util/suggest.h"

#include <ctype.h>
#include <stdbool.h>
#include <string.h>
#include <strings.h>

enum { MAX_LENGTH = 47, MIN_PREFIX = 3 };

static unsigned least(unsigned a, unsigned b)
{
    return a < b ? a : b;
}

static bool same(char a, char b)
{
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* Insertions, deletions, changes and swaps of neighbours. */
static unsigned edit_distance(const char *a, size_t a_length, const char *b, size_t b_length)
{
    unsigned cost[MAX_LENGTH + 1][MAX_LENGTH + 1] = {{0}};
    for (unsigned i = 0; i <= a_length; i++) {
        for (unsigned j = 0; j <= b_length; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            cost[i][j] = least(least(cost[i - 1][j], cost[i][j - 1]) + 1,
                               cost[i - 1][j - 1] + !same(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && same(a[i - 1], b[j - 2]) && same(a[i - 2], b[j - 1])) {
                cost[i][j] = least(cost[i][j], cost[i - 2][j - 2] + 1);
            }
        }
    }
    return cost[a_length][b_length];
}

void suggest_consider(suggestion *best, const char *word, const char *candidate)
{
    const size_t length = strlen(word);
    const size_t candidate_length = strlen(candidate);
    if (length > MAX_LENGTH || candidate_length > MAX_LENGTH) {
        return;
    }
    const unsigned allowed = (unsigned)(length + 1) / 3;
    const size_t shorter = length < candidate_length ? length : candidate_length;
    unsigned distance = edit_distance(word, length, candidate, candidate_length);
    if (shorter >= MIN_PREFIX && !strncasecmp(word, candidate, shorter)) {
        distance = least(distance, allowed);
    }
    if (distance <= allowed && (!best->name || distance < best->distance)) {
        *best = (suggestion){candidate, distance};
    }
}
