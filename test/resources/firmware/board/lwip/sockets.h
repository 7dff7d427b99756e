#pragma once
#include <errno.h>
#include <stddef.h>

enum { MSG_DONTWAIT = 8 };

int lwip_send(int socket, const void* bytes, size_t length, int flags);
