#!/usr/bin/env bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# check-schedule.sh MILLISECONDS EMULATOR SYSTEM OPTION...: runs a system under several schedules, and reports the first
# moment at which its states differ. The status is 0 if none does, 1 if some do, and 2 if it cannot tell.

set -euo pipefail
# shellcheck source=scripts/caller.sh
source "$(dirname "$0")/caller.sh"

[[ $1 =~ ^[1-9][0-9]{0,6}$ ]] || refuse "CHECK_MS is '$1'; it must be a number of milliseconds, from 1 to 9999999"
span=$(($1 * 1000000))
command=("${@:2}")
samples=100
finest=100 # nanoseconds
schedules=('0 reverse' 1 '1 reverse' 7000 '130000 reverse' 10000000)

export SDL_VIDEODRIVER=dummy
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

describe() {
	case ${1% *} in
	0) printf "the driver's quantum" ;;
	1) printf 'the perfect quantum' ;;
	*) printf 'a quantum of %d us' $((${1% *} / 1000)) ;;
	esac
	[[ $1 != *reverse ]] || printf ', in reverse order'
}

# sample SCHEDULE FILE FROM TO: each run has folders of its own, so that none starts from another's NVRAM.
sample() {
	local -r step=$((($4 - $3) / samples)) own=$(mktemp -d -p "$scratch")
	rm -f "$scratch/$2"
	MULTIMASTER_SCHEDULE=$1 MULTIMASTER_DIGESTS="$(($3 + step)) $step $4 $scratch/$2" "${command[@]}" \
		-video none -sound none -nothrottle -seconds_to_run 31536000 -noautosave -cfg_directory "$own" \
		-nvram_directory "$own" -snapshot_directory "$own" </dev/null >/dev/null 2>"$scratch/errors" || true
	[[ -s $scratch/$2 ]] && return
	cat "$scratch/errors" >&2
	refuse "${command[1]} did not run for even $step ns; if its guest ends that soon, lower CHECK_MS"
}

# Prints "TIME NAME" for each difference between the two files. Some devices save memory that they never set.
touch "$scratch/unsteady"
differences() {
	{ diff "$scratch/usual" "$scratch/other" || true; } | sed -n 's/^[<>] \([0-9]*\) [^ ]*/\1/p' |
		awk 'FILENAME != "-" { unsteady[$0]; next } !(substr($0, length($1) + 2) in unsteady)' "$scratch/unsteady" -
}

# Prints the earliest time at which the two files differ, and then what differs there.
first_difference() {
	differences | sort --key=1,1n --key=2 --unique |
		awk 'NR == 1 { print time = $1 } $1 == time { $1 = "   "; print }' || true
}

# compare SCHEDULE: looks ever more closely at the interval in which the first difference arose.
compare() {
	local from=0 to=$span found=() closer
	cp "$scratch/whole" "$scratch/usual"
	while sample "$1" other "$from" "$to" && mapfile -t closer < <(first_difference) && ((${#closer[@]})); do
		found=("${closer[@]}")
		read -r from to <<<"$((found[0] - (to - from) / samples)) ${found[0]}"
		(((to - from) / samples >= finest)) || break
		sample 0 usual "$from" "$to"
	done
	if ((${#found[@]} == 0)); then
		echo "$(describe "$1"): the same"
		return
	fi
	printf '%s: differs between %d.%09d s and %d.%09d s, in\n' "$(describe "$1")" \
		$((from / 1000000000)) $((from % 1000000000)) $((to / 1000000000)) $((to % 1000000000))
	printf '%s\n' "${found[@]:1}"
	verdict=1
}

sample 0 whole 0 "$span"
sample 0 other 0 "$span"
cp "$scratch/whole" "$scratch/usual"
differences | cut -d' ' -f2- | sort --unique >"$scratch/unsteady.new"
mv "$scratch/unsteady.new" "$scratch/unsteady"
! grep -q '^RAM \|^the registers ' "$scratch/unsteady" ||
	refuse "two runs of ${command[1]} differ under the same schedule, so it depends on the host, as on its clock"
sed 's/.*/& is left out, as it differs even under the same schedule/' "$scratch/unsteady"

verdict=0
for schedule in "${schedules[@]}"; do
	compare "$schedule"
done
checked=$(($(tail -n 1 "$scratch/whole" | cut -d' ' -f1) / 1000000))
if ((verdict)); then
	echo "${command[1]} depends on the schedule"
else
	echo "${command[1]} ran the same under every schedule, for $checked ms"
fi
exit "$verdict"
