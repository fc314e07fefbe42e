#!/usr/bin/env bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# run.sh FOLDER SEED PERIODS SYSTEM [OPTION...]: makes a random guest in FOLDER, and runs it for so many periods of
# watchdog.lua, whose lines go to FOLDER/progress. Fails if the emulator crashes or hangs. FOLDER/repeat.sh repeats it.

set -euo pipefail
here=$(realpath "$(dirname "$0")")
root=${here%/*/*}
folder=$1 seed=$2 periods=$3 system=$4
shift 4

# Seconds in which a period, of 5 emulated milliseconds, must end
patience=${SOAK_PATIENCE:-60}

expand() {
	local rule=$1
	shift
	(cd "$here" && awk -v seed="$seed" -v rule="$rule" -f expand.awk common.grammar "${@/%/.grammar}")
}

make_guest() {
	local source=$root/firmware/tests/soak
	case $system in
	mp68k* | dma68k)
		expand program 68000 "${system%ref}" >cases.inc
		"$root/scripts/assemble-guest.sh" "$source.S" guest -I.
		;;
	pmmu020*)
		expand program 68000 "$system" >cases.inc
		"$root/scripts/assemble-guest.sh" "$source.S" guest -I. -m68020 -Wa,-m68851,-m68881
		;;
	mp86*)
		expand program mp86 >cases.inc
		nasm -O1 -I "$root/firmware/mp86/" -o guest "$source.asm"
		;;
	cortex*)
		expand program cortexeb >cases.inc
		"$root/build/as9900" -I . -I "$root/firmware/cortexeb" -o guest "$source.a99"
		;;
	esac
}

# Watching a bus takes other paths through the emulator, so only odd seeds do. The guest reads itself as its input.
write_command() {
	local settings=("SOAK_PERIODS=$periods" "$(expand environment)")
	[[ $((seed % 2)) == 0 || $system == *ref ]] || settings+=(SOAK_WATCH=1)
	printf 'cd %q && exec env' "$PWD"
	printf ' %q' "${settings[@]}" "$root/build/multimaster" "$system" "$@" -program guest \
		-autoboot_script "$here/watchdog.lua" -autoboot_delay 0 \
		-video none -sound none -nothrottle -noreadconfig -seconds_to_run 31536000
	echo ' <guest >/dev/null'
}

fail() {
	echo "$1"
	tail -n 3 errors
	exit 1
} >&2

mkdir -p "$folder"
cd "$folder"
make_guest
write_command "$@" >repeat.sh

unset DISPLAY "${!MULTIMASTER_@}"
rm -f lines
mkfifo lines
SOAK_PROGRESS=/dev/fd/3 bash repeat.sh 3>lines 2>errors &
emulator=$!
exec 3<lines
reached=0
while read -r -t "$patience" -u 3 line || (($? > 128)); do
	if [[ -z $line ]]; then
		kill -KILL "$emulator"
		fail "hang: emulated time stood still for $patience seconds, after period $reached"
	fi
	reached=${line%% *}
	echo "$line"
done >progress

status=0
wait "$emulator" || status=$?

# MAME's own PMMU ends the run, with a message, at a form that it lacks.
[[ $system != pmmu020ref || $status != 3 ]] || ! grep --quiet '^Fatal error: ' errors || exit 0
((status <= 128)) || fail "crash: SIG$(kill -l "$status"), after period $reached"
((status == 0 && reached == periods)) || fail "crash: the run ended with status $status, after period $reached"
