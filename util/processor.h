/* For a loop that touches every sample: compiles the function for AVX2 as well, and picks one of
 * the two when the program starts. */
#ifndef UTIL_PROCESSOR_H
#define UTIL_PROCESSOR_H

#include <limits.h> /* which says whose C library this is */

#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__SANITIZE_THREAD__)
#define FOR_EACH_PROCESSOR __attribute__((target_clones("avx2", "default")))
#else
#define FOR_EACH_PROCESSOR
#endif

#endif
