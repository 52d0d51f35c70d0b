/* UNIX stream sockets, named by a path. No bridge uses any other kind. */
#ifndef TOOLS_BRIDGE_SOCKET_H
#define TOOLS_BRIDGE_SOCKET_H

#include "util/error.h"

/* A non-blocking listener, or -1. It replaces a socket that a dead run left, and nothing else. */
int socket_listen(const char *path, error *err);
/* Closes the listener, unless it is -1, and removes its path. */
void socket_unlisten(int listener, const char *path);
/* A non-blocking connection, or -1 if nobody is waiting. */
int socket_accept(int listener);

/* A blocking connection, or -1. */
int socket_connect(const char *path, error *err);

#endif
