// license:BSD-3-Clause
// copyright-holders:multimaster contributors
//
// All are weak, so that a program can bring some of its own.

#include <stdint.h>
#include <string.h>

#define WEAK __attribute__((weak))

typedef uint32_t __attribute__((may_alias)) any_long;

static void copy_upwards(uint8_t *to, const uint8_t *from, size_t size)
{
	if (!(((uintptr_t)to | (uintptr_t)from) & 1))
	{
		for (; size >= 4; size -= 4, to += 4, from += 4)
			*(any_long *)to = *(const any_long *)from;
	}
	while (size--)
		*to++ = *from++;
}

WEAK void *memcpy(void *to, const void *from, size_t size)
{
	copy_upwards(to, from, size);
	return to;
}

WEAK void *memmove(void *to, const void *from, size_t size)
{
	if ((uintptr_t)to - (uintptr_t)from >= size)
	{
		copy_upwards(to, from, size);
		return to;
	}
	while (size--)
		((uint8_t *)to)[size] = ((const uint8_t *)from)[size];
	return to;
}

WEAK void *memset(void *to, int value, size_t size)
{
	for (uint8_t *at = to; size; size--)
		*at++ = (uint8_t)value;
	return to;
}

WEAK int memcmp(const void *a, const void *b, size_t size)
{
	for (const uint8_t *left = a, *right = b; size; size--, left++, right++)
	{
		if (*left != *right)
			return *left - *right;
	}
	return 0;
}

WEAK size_t strlen(const char *text)
{
	size_t length = 0;
	while (text[length])
		length++;
	return length;
}

WEAK char *strcpy(char *to, const char *from)
{
	copy_upwards((uint8_t *)to, (const uint8_t *)from, strlen(from) + 1);
	return to;
}

WEAK int strncmp(const char *a, const char *b, size_t size)
{
	for (; size; size--, a++, b++)
	{
		if (*a != *b || !*a)
			return (uint8_t)*a - (uint8_t)*b;
	}
	return 0;
}

WEAK int strcmp(const char *a, const char *b)
{
	return strncmp(a, b, SIZE_MAX);
}
