// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// As the standard asks, this has no guard: each inclusion looks at NDEBUG again.

_Noreturn void kit_assertion_failed(const char *file, int line, const char *condition);

#undef assert
#ifdef NDEBUG
#define assert(condition) ((void)0)
#else
#define assert(condition) ((condition) ? (void)0 : kit_assertion_failed(__FILE__, __LINE__, #condition))
#endif

#define static_assert _Static_assert
