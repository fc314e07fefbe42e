#!/usr/bin/env bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# Prints how many compilers to run at once: one a core, if memory allows 3.5 GB for the largest and 2 GB for each other.

set -euo pipefail

megabytes=$(awk '/^MemAvailable:/ { print int($2 / 1024) }' /proc/meminfo)
for file in /sys/fs/cgroup/memory.max /sys/fs/cgroup/memory/memory.limit_in_bytes; do
	limit=$(cat "$file" 2>/dev/null) || continue
	if [[ $limit =~ ^[0-9]+$ ]] && ((limit >> 20 < megabytes)); then
		megabytes=$((limit >> 20))
	fi
done

cores=$(nproc)
jobs=$(((megabytes - 1536) / 2048))
echo $((jobs < 1 ? 1 : jobs < cores ? jobs : cores))
