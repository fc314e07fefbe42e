#!/usr/bin/env bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# run-tests.sh PROGRAM...: runs GoogleTest programs on every core, shows the failures, and ends with the totals.
# GTEST_FILTER selects tests.

set -uo pipefail

# What the makefile hands to scripts is not for those that the tests call.
unset "${!USER_@}"

shards=$(nproc)
passed=0
failed=0

for program; do
	workers=()
	for ((shard = 0; shard < shards; shard++)); do
		GTEST_TOTAL_SHARDS=$shards GTEST_SHARD_INDEX=$shard "$program" --gtest_brief=1 >"$program.$shard.log" 2>&1 &
		workers+=($!)
	done

	for shard in "${!workers[@]}"; do
		log=$program.$shard.log
		wait "${workers[shard]}"
		status=$?
		count=$(sed -n 's/^\[  PASSED  \] \([0-9]*\) test.*/\1/p' "$log")
		passed=$((passed + ${count:-0}))
		if ((status != 0)); then
			cat "$log"
			# A crash leaves no line of its own.
			count=$(grep -c '^\[  FAILED  \] .* ms)$' "$log")
			failed=$((failed + (count ? count : 1)))
		fi
	done
done

echo "$passed passed, $failed failed"
((failed == 0 && passed > 0))
