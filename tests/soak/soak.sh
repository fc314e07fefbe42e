#!/usr/bin/env bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# soak.sh SECONDS SEED: runs a new random guest on each machine in turn for half of the time, and then one for longer on
# each system, to see whether memory grows. It goes on after a failure, whose files stay in build/soak.

set -uo pipefail
here=$(dirname "$0")
seconds=$1 seed=$2
if [[ ! $seconds =~ ^[1-9][0-9]{0,6}$ || ! $seed =~ ^(0|[1-9][0-9]{0,8})$ ]]; then
	echo "SOAK_SECONDS must be a whole number from 1, and SEED one of up to nine digits" >&2
	exit 2
fi

MOST_GROWTH_KB=512
cards='-ebus2 cpu -ebus3 dma -ebus4 irq -ebus5 cpu -ebus6 eprom -ebus7 ram -ebus8 dma -rs232 loopback'

# Each begins with the number of periods that take about a second.
long_machines=(
	'40 mp68k -bus x4 -acias on -aux0 loopback'
	'40 dma68k'
	"100 cortexeb $cards"
	'40 mp86 -arbitration rotating -serial1 loopback'
	'40 pmmu020'
	'20 mp68kref -bus x2 -acias on'
	'200 cortexref -rs232 loopback'
	'20 mp86ref -bus x2'
	'40 pmmu020ref'
)
machines=(
	"${long_machines[@]}"
	'100 mp68k -bus x1' '40 mp68k -bus x8' '20 mp68k -bus x16' '8 mp68k -bus x64'
	"100 cortexeb $cards -arbitration "{parallel,rotating}
	'20 mp86 -bus x3 -strapping '{resident,single,iob,both}' -arbitration '{serial,parallel,rotating}
	'20 mp86 -bus x2 -surrender '{anyrqst,always,crqlck}
	'10 mp86 -bus x16 -arbitration rotating'
)

runs=0 failures=0
mkdir -p build/soak
: >build/soak/totals

fail() {
	failures=$((failures + 1))
	printf '%s\n%s\nTo repeat it: bash %s\n\n' "FAILED: $machine, seed $seed" "$1" "$folder/repeat.sh"
}

# run TIMES PERIODS MACHINE...
run() {
	local why
	machine=${*:3} runs=$((runs + 1)) seed=$((seed + 1)) folder=build/soak/$3-$seed
	if ! why=$("$here/run.sh" "$folder" "$seed" "$(($1 * $2))" "${@:3}" 2>&1); then
		fail "$why"
		return 1
	fi
	echo "$3 $(tail -n 1 "$folder/progress")" >>build/soak/totals
}

# The first quarter of a long run is the short run. The least of each stretch leaves out Lua's garbage.
growth() {
	awk '{ kb[NR] = $6 }
		function least(last,    at, found) {
			found = kb[last]
			for (at = last; at > last * 0.5; at--)
				if (kb[at] < found) found = kb[at]
			return found
		}
		END { print least(NR) - least(int(NR / 4)) }' "$folder/progress"
}

check_growth() {
	local -r grown=$(growth)
	echo "${machine%% *}: resident memory grew by $grown KB"
	if ((grown > MOST_GROWTH_KB)); then fail "growth: see the last column of $folder/progress"; else rm -r "$folder"; fi
}

until ((runs && SECONDS >= seconds / 2)); do
	for entry in "${machines[@]}"; do
		read -r -a words <<<"$entry"
		run 1 "${words[@]}" && rm -r "$folder"
	done

	# So that each machine is watched in every other round
	seed=$((seed + 1 - ${#machines[@]} % 2))
done

for entry in "${long_machines[@]}"; do
	read -r -a words <<<"$entry"
	while run "$((seconds / 2 / ${#long_machines[@]} + 4))" "${words[@]}"; do
		# pmmu020ref may have given up too soon to tell.
		if (($(wc -l <"$folder/progress") >= 4 * words[0])); then
			check_growth
			break
		fi
		rm -r "$folder"
	done
done

echo
printf '%-10s %6s %9s %7s %10s %10s %7s\n' System Runs Seconds Lively Cases Transfers Resets
awk '{ runs[$1]++; for (column = 2; column <= 6; column++) sum[$1, column] += $column }
	END {
		for (name in runs)
			printf "%-10s %6d %9.1f %6d%% %10.0f %10.0f %7d\n", name, runs[name], sum[name, 2] / 200,
				100 * sum[name, 3] / sum[name, 2], sum[name, 4], sum[name, 5], sum[name, 6]
	}' build/soak/totals | sort
echo "$((runs - failures)) passed, $failures failed"
((failures == 0))
