// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// C on the emulated 68000 must print what the same C prints on the host, with the host's compiler and library.

#include "kit_fixture.h"

namespace {

constexpr char PRELUDE[] = R"(
	#include <limits.h>
	#include <stdint.h>
	#include <stdio.h>
	#include <string.h>
	#define APART __attribute__((noipa))
	typedef unsigned long long u64;
	typedef long long s64;

	static uint32_t seed = 68000;
	static inline uint32_t roll(void) { seed ^= seed << 13; seed ^= seed >> 17; return seed ^= seed << 5; }
	static inline void mix(u64 *sum, u64 value) { *sum = (*sum << 1 | *sum >> 63) + value; }
)";

class KitLanguage : public Kit
{
protected:
	void expect_as_on_host(const std::string &text, std::initializer_list<std::string> levels) const
	{
		folder().write("host.c", PRELUDE + text);
		const std::string expected = folder().output_of("gcc -w -fno-builtin host.c -o host && ./host");
		ASSERT_NE(expected, "");
		for (const std::string &level : levels)
		{
			const outcome result = run_c(PRELUDE + text, "-bus x1", "GUEST_GCC_FLAGS='-w " + level + "'");
			EXPECT_EQ(result.out, expected) << level;
			EXPECT_EQ(result.err, "guest exit 0\n") << level;
		}
	}
};

TEST_F(KitLanguage, Arithmetic)
{
	expect_as_on_host(R"(
		#ifdef __m68k__
		#include "libgcc.h"
		#else
		#define __cmpdi2(a, b) (a < b ? 0 : a == b ? 1 : 2)
		#define __ucmpdi2 __cmpdi2
		#define __negdi2(a) -a
		#define __ffssi2 __builtin_ffs
		#endif

		#define OPERATIONS(X) \
			X(x * y) X(y ? x / y : 0) X(y ? x % y : 0) X(fits32 ? i / j : 0) X(fits32 ? i % j : 0) X(x / 10) X(i % 7) \
			X(a * b) X((u64)x * y) X((s64)i * j) X(b ? a / b : 0) X(b ? a % b : 0) X(fits64 ? s / t : 0) \
			X(fits64 ? s % t : 0) X(a << (b & 63)) X(a >> (b & 63)) X(s >> (b & 63)) X(a < b) X(s < t) \
			X(__cmpdi2(s, t)) X(__ucmpdi2(a, b)) X(__negdi2(a)) X(x ? __builtin_clz(x) : 0) X(x ? __builtin_ctz(x) : 0) \
			X(a ? __builtin_clzll(a) : 0) X(a ? __builtin_ctzll(a) : 0) X(__builtin_clrsb(i)) X(__builtin_clrsbll(s)) \
			X(__builtin_ffs(i)) X(__ffssi2(x)) X(__builtin_ffsll(s)) X(__builtin_popcount(x)) X(__builtin_popcountll(a)) \
			X(__builtin_parity(x)) X(__builtin_parityll(a)) X(__builtin_bswap32(x)) X(__builtin_bswap64(a)) \
			X(__builtin_mul_overflow(i, j, &(int32_t){0})) X(__builtin_mul_overflow(s, t, &(s64){0}))
		static u64 sums[64];

		static APART void try(u64 a, u64 b)
		{
			const s64 s = a, t = b;
			const uint32_t x = a, y = b;
			const int32_t i = x, j = y;
			const int fits32 = j && (j != -1 || i != INT_MIN), fits64 = t && (t != -1 || s != LLONG_MIN);
			u64 *sum = sums;
			#define TRY(operation) mix(sum++, operation);
			OPERATIONS(TRY)
		}

		// Of every length, and either sign
		static u64 any(void)
		{
			u64 value = (u64)roll() << 32;
			value |= roll();
			for (unsigned shift = roll() & 63; shift; shift--)
				value >>= 1;
			return roll() & 3 ? value : -value;
		}

		int main(void)
		{
			static const u64 edges[] = {0, 1, 31, 32, 0xffff, 0x10000, INT_MAX, 0x80000000, UINT_MAX, 1ULL << 32,
				LLONG_MAX, LLONG_MIN, -1};
			for (int m = 0; m < 13; m++)
				for (int n = 0; n < 13; n++)
					try(edges[m], edges[n]);
			for (int n = 0; n < 400; n++)
			{
				const u64 a = any();
				try(a, any());
			}
			u64 *sum = sums;
			#define SHOW(operation) printf("%s: %llx\n", #operation, *sum++);
			OPERATIONS(SHOW)
		}
	)",
		{"-O2", "-Os"});
}

TEST_F(KitLanguage, WordsAtOddAddresses)
{
	expect_as_on_host(R"(
		struct bytes { char text[7]; };
		struct pair { char a, b; };
		struct __attribute__((packed)) packed { char c; int32_t l; int16_t w; s64 q; unsigned bits : 20; };

		APART void copy(struct bytes *to, const struct bytes *from) { *to = *from; }
		APART struct pair pick(const struct pair *from) { return *from; }
		APART int second(struct pair by_value) { return by_value.b; }
		APART uint32_t big(const uint8_t *p) { return (uint32_t)p[0] << 24 | p[1] << 16 | p[2] << 8 | p[3]; }
		APART void walk(struct pair *to, const struct pair *from, int n) { while (n--) *to++ = *from++; }
		APART void back(struct pair *to, const struct pair *from, int n) { while (n--) *--to = *--from; }

		APART void work(struct packed *p, struct packed *other, int x)
		{
			p->l += x;
			p->w *= 3;
			p->q += other->q + x;
			p->bits += 5;
			other->q = -other->q;
			other->l = p->l > other->l ? ~p->l : 0;
			if (p->w > 100 || other->w == 7)
				other->w++;
		}

		APART void locals(int x)
		{
			char a[] = "ab", b[] = "abcdef", c[5] = {0};
			struct packed p = {1, x, 3, 4, 5}, q = p;
			work(&p, &q, x);
			p.l ^= q.l + x;
			printf("%s %s %d %d %lld\n", a, b, c[4], p.l, p.q);
		}

		int main(void)
		{
			_Alignas(4) char area[40];
			for (int odd = 0; odd < 4; odd++)
			{
				char *const at = area + (odd & 1), *const other = area + 20 + (odd >> 1);
				for (int n = 0; n < 40; n++)
					area[n] = roll();
				copy((void *)at, (void *)other);
				printf("%x %d\n", big((void *)at), second(pick((void *)other)));
				walk((void *)at, (void *)(other + 4), 3);
				back((void *)(at + 12), (void *)(other + 14), 2);
				for (int n = 0; n < 40; n++)
					printf("%02hhx", area[n]);

				struct { char pad; struct packed p[2]; char end; } s = {0, {{1, 20, 300, -4000, 5}, {6, -70, 7, 1LL << 40, 9}}};
				work(&s.p[odd & 1], &s.p[odd >> 1], odd);
				for (int n = 0; n < 2; n++)
					printf(" %d %d %lld %u", s.p[n].l, s.p[n].w, s.p[n].q, s.p[n].bits);
				locals(odd);
			}
		}
	)",
		{"-O0", "-O2", "-Os", "-O3"});
}

TEST_F(KitLanguage, TheLibrary)
{
	expect_as_on_host(R"(
		static int sign(int value) { return (value > 0) - (value < 0); }
		static int constructed;
		static __attribute__((constructor)) void construct(void) { constructed = 1; }

		int main(void)
		{
			u64 sum = constructed;
			_Alignas(4) unsigned char area[48];
			for (int turn = 0; turn < 150; turn++)
			{
				for (int n = 0; n < 48; n++)
					area[n] = roll() & 0x81;
				const unsigned to = roll() & 7, from = roll() & 7, size = roll() & 15;
				mix(&sum, sign(memcmp(area + to, area + from, size)));
				mix(&sum, sign(strncmp((char *)area + to, (char *)area + from, size)));
				mix(&sum, (unsigned char *)memmove(area + to, area + from, size) - area);
				mix(&sum, (unsigned char *)memcpy(area + 24 + from, area + to, size) - area);
				mix(&sum, (unsigned char *)memset(area + 16 + to, turn, from) - area);
				for (int n = 0; n < 48; n++)
					mix(&sum, area[n]);
			}
			printf("%llx %d %d %zu\n", sum, sign(strcmp("ab", "abc")), strcmp("a", "a"), strlen(strcpy((char *)area, "four")));
			printf(" %d\n", printf("[%5d|%-5d|%05d|%d|%u|%i]", -42, 42, -42, INT_MIN, UINT_MAX, 0));
			printf("%llo %llX %lld %hd %hhu %lx\n", ULLONG_MAX, 0xabcdef012345ULL, LLONG_MIN, 0x18000, 0x1ff, 0xbeefUL);
			printf("%c%3c|%6s|%-6s|%2s|%%\n", 'a', 'b', "cd", "ef", "long");
			puts("line");
			putchar('x');
		}
	)",
		{"-O2"});
}

} // anonymous namespace
