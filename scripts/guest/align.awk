# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# Makes GCC's assembly text safe for a 68000, which cannot reach a word at an odd address.
#
# GCC for m68k Linux believes that it can, even with -m68000 -mstrict-align, and does so to copy a short string or a
# structure of bytes. With -dP it prints each instruction's RTL, where such an operand has the alignment A8. Here those
# operands go through the stack instead, by way of firmware/kit/unaligned.S.

# Whether the RTL has an operand of several bytes that is aligned to one. Pushes and pops are marked so too.
function has_unaligned(text)
{
	gsub(/\((pre_dec|post_inc):SI \(reg[^ ]* 15 %sp\)\) \[[^]]*\]/, "", text)
	return text ~ / S([2-9]|[1-9][0-9]+) A8\]/
}

function may_be_odd(operand)
{
	if (operand ~ /^[#%]/ || operand ~ /%pc/)
		return 0
	return operand !~ /^(-?[0-9]*[02468])?(\(%sp\))?$/ && operand != "-(%sp)" && operand != "(%sp)+"
}

function emit(text)
{
	print "\t" text
}

# The same place, after `depth` more bytes have been pushed
function deeper(operand, depth)
{
	if (!depth || operand !~ /%sp/)
		return operand
	if (operand ~ /^\(-?[0-9]/)
		return "(" depth "+" substr(operand, 2)
	return depth (operand ~ /^\(/ ? "" : "+") operand
}

function push_address(operand, bytes,    register)
{
	register = operand
	gsub(/[-+()]/, "", register)
	if (operand ~ /^-\(%..\)$/) {
		emit("subq.l #" bytes "," register)
		emit("pea (" register ")")
	} else if (operand ~ /^\(%..\)\+$/) {
		emit("pea (" register ")")
		emit("addq.l #" bytes "," register)
	} else {
		emit("pea " operand)
	}
}

# Replaces the address on the stack with its value.
function fetch(size)
{
	emit("jsr kit_fetch_" size)
	if (size == "w")
		emit("addq.l #2,%sp")
}

# Whether the source would be the wrong one, once the destination's address has been worked out
function depends_on_order(source, destination)
{
	if (source == "(%sp)+")
		return 1
	return match(destination, /^-\(%..\)$|^\(%..\)\+$/) && index(source, substr(destination, index(destination, "%"), 3))
}

function rewrite(operation, source, destination,    size, bytes, bounced)
{
	size = substr(operation, length(operation))
	bytes = size == "w" ? 2 : 4
	bounced = may_be_odd(destination)
	if (bounced) {
		if (depends_on_order(source, destination)) {
			emit(".error \"cannot make this safe at an odd address: " operation " " source "," destination "\"")
			return
		}
		push_address(destination, bytes)
		emit("move.l (%sp),-(%sp)")
		fetch(size)
		destination = "(%sp)"
	}

	if (may_be_odd(source)) {
		push_address(deeper(source, bounced * (4 + bytes)), bytes)
		fetch(size)
		source = "(%sp)+"
	} else {
		source = deeper(source, bounced * (4 + bytes))
	}
	emit(operation " " source (source == "" ? "" : ",") destination)

	if (bounced) {
		if (operation !~ /^(cmp|tst)/)
			emit("jsr kit_store_" size)
		emit("addq.l #" 4 + bytes ",%sp")
	}
}

/^#APP/, /^#NO_APP/ {
	rtl = ""
	print
	next
}

/^\|/ {
	rtl = (/^\|\(/ ? "" : rtl) $0
	next
}

$1 ~ /^[a-z]+\.[wl]$/ && $1 !~ /^(lea|pea|link|movem)/ && has_unaligned(rtl) {
	# The operands part at the comma that is outside brackets.
	comma = match($2, /^([^(,]|\([^)]*\))*,/) ? RLENGTH : 0
	source = comma ? substr($2, 1, comma - 1) : ""
	destination = substr($2, comma + 1)
	if (may_be_odd(source) || may_be_odd(destination)) {
		rewrite($1, source, destination)
		next
	}
}

{ print }
