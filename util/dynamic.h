/* Libraries that are loaded only when they are needed, so that other commands start quickly.
 *
 *     #define ZLIB_FUNCTIONS(X) X(inflate) X(deflate)
 *     static struct { ZLIB_FUNCTIONS(DYNAMIC_MEMBER) } zlib;
 *     dynamic_load("libz.so.1", "zlib1g", ZLIB_FUNCTIONS(DYNAMIC_NAME), &zlib, err);
 */
#ifndef UTIL_DYNAMIC_H
#define UTIL_DYNAMIC_H

#include "util/error.h"

#define DYNAMIC_MEMBER(name) __typeof__(name) *(name);
#define DYNAMIC_NAME(name) #name "\0"

/* Fills `table`, a struct of function pointers, from `names`. `package` is for the message. */
bool dynamic_load(const char *file, const char *package, const char *names, void *table,
                  error *err);

#endif
