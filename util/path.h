/* Paths in files that name other files. Each result is for the caller to free, or NULL if out of
 * memory. "-" stays as it is. */
#ifndef UTIL_PATH_H
#define UTIL_PATH_H

/* "." for a bare name, and for "-" and the likes of /dev/stdin. */
char *path_folder(const char *path);

/* `path`, with `folder` before it if it is relative and `folder` is not NULL. */
char *path_in(const char *folder, const char *path);

/* How to name `path` in a file in `folder`: relative if it lies within, else absolute. */
char *path_from(const char *folder, const char *path);

#endif
