# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# awk -v seed=N -v rule=NAME -f expand.awk GRAMMAR...: prints a random text by that rule.
#
#   name = this | 3* that    adds choices to a rule. "that" has three times the usual weight.
#       more                 an indented line goes on with the last choice, as a new statement
#   {name}                   one of a rule's choices
#   {name*8}                 eight, each a statement of its own. Within them, {#} counts from 0.
#   {256}                    a number below 256
#   ;                        ends a statement. The next one is indented unless it follows at once.

/^#/ || !NF { next }

/^[ \t]/ {
	sub(/^[ \t]+/, "")
	texts[last] = texts[last] "; " $0
	next
}

{
	count = split(substr($0, index($0, "=") + 2), parts, / [|] /)
	for (part = 1; part <= count; part++) {
		weight = match(parts[part], /^[0-9]+[*] /) ? substr(parts[part], 1, RLENGTH - 2) + 0 : 1
		texts[++last] = substr(parts[part], RSTART ? RLENGTH + 1 : 1)
		while (weight--)
			choices[$1, weights[$1]++] = last
	}
}

# Each awk has a rand() of its own, but all multiply 47 bits exactly.
function below(limit) {
	state = state * 48271 % 2147483647
	return int(state / 2147483647 * limit)
}

function expand(text, turn,    done, opens, closes) {
	while ((opens = index(text, "{")) > 0) {
		closes = index(text, "}")
		done = done substr(text, 1, opens - 1)
		done = done choose(substr(text, opens + 1, closes - opens - 1), turn)
		text = substr(text, closes + 1)
	}
	return done text
}

function choose(name, turn,    star, turns, done) {
	if (name in weights)
		return expand(texts[choices[name, below(weights[name])]], turn)
	if (name == "#")
		return turn
	if (name ~ /^[0-9]+$/)
		return below(name)
	if (!(star = index(name, "*"))) {
		print "expand.awk: there is no rule '" name "'" >"/dev/stderr"
		exit 1
	}
	turns = substr(name, star + 1) + 0
	for (turn = 0; turn < turns; turn++)
		done = done (turn ? "; " : "") choose(substr(name, 1, star - 1), turn)
	return done
}

END {
	# Neighbouring seeds would otherwise give related numbers.
	state = seed % 2147483646 + 1
	for (round = 0; round < 4; round++)
		state = (below(65536) * state + seed) % 2147483646 + 1
	text = choose(rule, 0)
	gsub(/;/, "\n", text)
	print text
}
