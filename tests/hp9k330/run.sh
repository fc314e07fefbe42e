#!/usr/bin/env bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# Boots Linux on MAME's hp9k330, with our 68851 and with MAME's own MMU, and times both. See docs/running/hp9k330.md.

set -euo pipefail
cd "$(dirname "$0")/../.."
export SDL_VIDEODRIVER=dummy
work=build/hp9k330
passed=0
failed=0

no_scan=initcall_blacklist=dio_init
one_card=$'DIO devices...\nselect code   9: ipl 5: ID 02\n: 98644A DCA0 serial\n'
paging=$'68851: ok\ndemand paging: ok\ncopy on write: ok\nCAS: ok\nmprotect: ok\nFPU: '
commands=$'expr 6 \\* 7; date +%Y; md5sum /bin/busybox; exit\n'
answers=$'\n42\n1970\n'"$(md5sum <build/linux/shell.cpio.root/bin/busybox | cut -c1-32)"$'  /bin/busybox\n'
halted='reboot: System halted'

# boot stock|ours paging|shell [KERNEL_OPTIONS]: prints the console, and leaves the user time in $work/time.
boot() {
	APPEND=${3:-} TYPED=$commands env time --output "$work/time" --format %U tests/hp9k330/boot.sh "$1" \
		"build/linux/$2.cpio" -video none -sound none -nothrottle -seconds_to_run 100 2>&1 | tr -d '\r'
}

# expect WHAT CONSOLE TEXT...
expect() {
	local text
	for text in "${@:3}"; do
		if [[ $2 != *"$text"* ]]; then
			printf '%s\nFAILED: %s. The above lacks:\n%s\n' "$2" "$1" "$text"
			failed=$((failed + 1))
			return
		fi
	done
	echo "ok: $1"
	passed=$((passed + 1))
}

# Linux is ready for a bus error only at the instruction that reads, so it matters which one the frame names.
instruction_before_oops() {
	local -r pc=$(sed -n 's/^PC: \[<\([0-9a-f]*\)>.*/\1/p' <<<"$1")
	m68k-linux-gnu-objdump --disassemble=copy_from_kernel_nofault build/linux/vmlinux-hp9k330 |
		grep --before-context 1 "^ *$(printf %x "0x${pc:-0}"):" | sed -n '1s/.*\t/before the PC: /p'
}

# compare_speed paging|shell
compare_speed() {
	local mmu
	rm -f "$work"/{ours,stock}/times
	for _ in 1 2 3 4 5; do
		for mmu in ours stock; do
			boot "$mmu" "$1" "$no_scan" >/dev/null
			cat "$work/time" >>"$work/$mmu/times"
		done
	done
	paste <(sort -n "$work/ours/times") <(sort -n "$work/stock/times") |
		awk -v name="$1" 'NR == 3 { printf "%s: ours %.2f s, stock %.2f s, speed %.1fx\n", name, $1, $2, $2 / $1 }'
}

tests/hp9k330/build.sh ours
tests/hp9k330/build.sh stock

expect 'ours finds the serial card, and passes the paging test' "$(boot ours paging)" \
	'Detected HP9000 model 330' "$one_card" "${paging}ok" "$halted"
expect 'ours runs a shell' "$(boot ours shell)" "$answers" "$halted"

console=$(boot stock paging)
expect 'stock panics in the scan for cards, as its bus error comes an instruction late' \
	"$console$(instruction_before_oops "$console")" 'daddr=f0600001' 'Kernel panic' 'before the PC: moveb %a'
expect 'stock, with no scan, passes the paging test but for the FPU' "$(boot stock paging "$no_scan")" \
	"${paging}FAILED" "$halted"
expect 'stock, with no scan, runs a shell' "$(boot stock shell "$no_scan")" "$answers" "$halted"

compare_speed paging
compare_speed shell
echo "$passed passed, $failed failed"
((failed == 0))
