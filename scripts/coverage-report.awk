# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# Sums gcov's listings into the share of branches taken in each file, and fails if that in all is below `floor` per cent.
# The lines with a branch that was never taken go to the file `missed`.

BEGIN { FS = ":" }

$3 == "Source" && $2 + 0 == 0 { file = $4 }

/^ *[-#0-9*]+: *[0-9]+:/ {
	line = $2 + 0
	text = $0
	sub(/^[^:]*:[^:]*:[ \t]*/, "", text)
}

# A header comes once for each file that includes it, and a branch counts if any of them took it.
/^branch / {
	split($0, word, " ")
	branch = file ":" line ": branch " word[2] ": " text
	if (!(branch in file_of)) {
		file_of[branch] = file
		branches[++count] = branch
	}
	if (word[3] == "taken" && word[4] + 0)
		taken[branch] = 1
}

function row(name, hit, all) {
	return sprintf("%-34s %4d of %4d  %5.1f%%", name, hit, all, int(1000 * hit / all) / 10)
}

END {
	if (!count) {
		print "coverage: gcov listed no branches" > "/dev/stderr"
		exit 1
	}

	printf "" > missed
	for (n = 1; n <= count; n++) {
		branch = branches[n]
		all_in[file_of[branch]]++
		if (branch in taken) {
			taken_in[file_of[branch]]++
			total++
		} else {
			print branch > missed
		}
	}

	for (file in all_in)
		print row(file, taken_in[file], all_in[file]) | "sort"
	close("sort")
	print row("branches taken", total, count)

	if (100 * total < floor * count) {
		fflush()
		print "coverage: below " floor "%; " missed " lists the branches never taken" > "/dev/stderr"
		exit 1
	}
}
