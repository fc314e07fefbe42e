# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# Turns the samples of bench.sh into a table of medians, each less the start-up of that system with that many CPUs.

BEGIN { FS = "|"; CLOCK_HZ = 8000000 }

{
	work = $1 SUBSEP $2
	if ($1 != "start-up" && !(work in reads))
		order[++works] = work
	reads[work] = $3
	seconds[work, $4, ++count[work, $4]] = $5 + $6
	if ($4 == "ours") {
		clocks[work] = $8
		if ($7 > kilobytes[work])
			kilobytes[work] = $7
	}
}

function median(key,    n, i, j, sorted) {
	n = count[key]
	for (i = 1; i <= n; i++) {
		for (j = i; j > 1 && sorted[j - 1] > seconds[key, i]; j--)
			sorted[j] = sorted[j - 1]
		sorted[j] = seconds[key, i]
	}
	return (sorted[int((n + 1) / 2)] + sorted[int(n / 2) + 1]) / 2
}

function net(work, cpus, label) {
	return median(work SUBSEP label) - median("start-up" SUBSEP (cpus > 8 ? 64 : 8) SUBSEP label)
}

function cell(known, format, value) {
	return known ? sprintf(format, value) : "-"
}

END {
	row = "| %-27s | %4s | %6s | %6s | %7s | %8s | %10s | %9s | %7s | %6s |\n"
	printf row, "Work", "CPUs", "mp68k", "Limit", "Perfect", "Of limit", "Vs perfect", "Real time", "A read", "Memory"
	print "|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|"
	for (w = 1; w <= works; w++) {
		work = order[w]
		split(work, part, SUBSEP)
		compared = count[work, "limit"]
		ours = net(work, part[2], "ours")
		limit = net(work, part[2], "limit")
		perfect = net(work, part[2], "perfect")
		printf row, part[1], part[2], sprintf("%.2f s", ours), cell(compared, "%.2f s", limit),
			cell(compared, "%.2f s", perfect), cell(compared, "%.0f%%", 100 * limit / ours),
			cell(compared, "%.1fx", perfect / ours), sprintf("%.1fx", clocks[work] / CLOCK_HZ / ours),
			cell(part[1] == "nothing but reads", "%.0f ns", 1e9 * ours / (reads[work] ? reads[work] : 1)),
			sprintf("%.0f MB", kilobytes[work] / 1024)
	}
}
