// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// What GCC may call by itself, and a few more.

#ifndef FIRMWARE_KIT_LIBC_STRING_H
#define FIRMWARE_KIT_LIBC_STRING_H

#include <stddef.h>

void *memcpy(void *to, const void *from, size_t size);
void *memmove(void *to, const void *from, size_t size);
void *memset(void *to, int value, size_t size);
int memcmp(const void *a, const void *b, size_t size);
size_t strlen(const char *text);
char *strcpy(char *to, const char *from);
int strcmp(const char *a, const char *b);
int strncmp(const char *a, const char *b, size_t size);

#endif // FIRMWARE_KIT_LIBC_STRING_H
