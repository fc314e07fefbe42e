#!/usr/bin/env bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# seeds.sh SEEDS EMULATOR SYSTEM OPTION...: runs the system under many seeds, and groups the runs by their exit and
# output. SEEDS is a count, or FIRST-LAST. The status is 0 if all runs are alike and exit with 0, 1 if not, and 2 if
# they cannot be run. See docs/debugging/races.md.

set -euo pipefail

refuse() {
	echo "seeds: $*" >&2
	exit 2
}

(($# >= 3)) || refuse 'the usage is: seeds.sh SEEDS EMULATOR SYSTEM [OPTION...]'
[[ $1 =~ ^(([1-9][0-9]{0,14})-)?([1-9][0-9]{0,14})$ ]] || refuse "'$1' is neither a count of seeds nor FIRST-LAST"
first=${BASH_REMATCH[2]:-1}
last=${BASH_REMATCH[3]}
count=$((last - first + 1))
((count >= 1 && count <= 1000000)) || refuse 'there must be from 1 to 1000000 seeds'

# The user's options come last, so they may set another limit for a guest that hangs.
command=("$2" "$3" -video none -sound none -nothrottle)
[[ " ${*:4} " =~ \ -(seconds_to_run|str)\  ]] || command+=(-seconds_to_run 10)
command+=("${@:4}")

export SDL_VIDEODRIVER=dummy
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export scratch

# Every run gets the same input.
input=${INPUT:-/dev/null}
cat <"$input" >"$scratch/input" || refuse "cannot read $input"

# run COMMAND... SEED: prints "KIND SEED STATUS ENDING", and keeps one output of each kind.
run() {
	local -r seed=${*: -1}
	local -r own=$scratch/$seed
	local status=0 ending kind
	mkdir "$own"
	"${@:1:$#-1}" -seed "$seed" -cfg_directory "$own" -nvram_directory "$own" -snapshot_directory "$own" \
		<"$scratch/input" >"$own/out" 2>"$own/err" || status=$?
	ending=$(grep -aom 1 'guest exit [0-9]*\|^Cut off by.*' "$own/err" || tail -n 1 "$own/err")
	kind=$({ echo "$status $ending" && sed '/^Average speed/d' "$own/out"; } | sha256sum | cut -c1-16)
	mv "$own/out" "$scratch/$kind.out"
	rm -r "$own"
	echo "$kind $seed $status $ending"
}
export -f run

show_progress() {
	local -A kinds=()
	local line done=0
	while IFS= read -r line; do
		echo "$line"
		kinds[${line%% *}]=1
		done=$((done + 1))
		if [[ -t 2 ]]; then
			printf '\r%d of %d seeds, %d kinds' "$done" "$count" "${#kinds[@]}" >&2
		elif ((done % ((count + 9) / 10) == 0)); then
			printf '%d of %d seeds, %d kinds\n' "$done" "$count" "${#kinds[@]}" >&2
		fi
	done
	[[ ! -t 2 ]] || echo >&2
}

# One run comes first, so that a mistake in the command line is told once.
run "${command[@]}" "$first" >"$scratch/first"
read -r _ _ status ending <"$scratch/first"
((status == 0 || status >= 64)) || [[ $ending == 'Cut off'* ]] || refuse "${ending:-the run ended with status $status}"
{
	cat "$scratch/first"
	seq $((first + 1)) "$last" | xargs --no-run-if-empty -n 1 -P "${JOBS:-$(nproc)}" bash -c 'run "$@"' - "${command[@]}"
} | show_progress | sort --key=2,2n >"$scratch/runs"

# The commonest first, each with its lowest seed
awk '!count[$1]++ { line[$1] = $0 } END { for (kind in line) print count[kind], line[kind] }' "$scratch/runs" |
	sort --key=1,1nr --key=3,3n >"$scratch/kinds"
while read -r runs kind seed status ending; do
	echo "$runs of $count runs: ${ending:-status $status}"
	tail -n 3 "$scratch/$kind.out" | cat -v | cut -c1-200 | awk '!/^Average speed/ { print "  | " $0 }'
	printf ' '
	printf ' %q' "${command[@]}" -seed "$seed"
	printf ' <%q\n' "$input"
done <"$scratch/kinds"
[[ $(wc -l <"$scratch/kinds") == 1 && $(cut -d' ' -f4- "$scratch/kinds") != @([1-9]*|*Cut\ off*) ]]
