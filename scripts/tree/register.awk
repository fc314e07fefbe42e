# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# Prints our lines for MAME's scripts/src/SCRIPT.lua. Reads the list of our files in `draft`, then MAME's scripts.
#
# MAME builds a file if a flag is set, and for SOURCES= sets the flags that comments tie to the headers in use. It looks
# for those only in headers and their namesakes, which would miss a device's other files. So our comment on a header
# sets every flag that the header's whole group of files leads to.

function folder_of(path)
{
	sub(/\/[^\/]*$/, "", path)
	return path
}

function stem_of(path)
{
	sub(/\.[a-z]*$/, "", path)
	return path
}

function read_includes(file,    line, name, place)
{
	while ((getline line <(draft "/" file)) > 0)
	{
		if (line !~ /^#include "/)
			continue
		split(line, name, "\"")
		place = folder_of(file) "/" name[2]
		if (!(place in ours))
			place = "src/lib/" name[2]
		if (!(place in ours))
			place = "src/devices/" name[2]
		includes[file] = includes[file] " " place
		if (place in ours && !(file in first_header))
			first_header[file] = place
	}
	close(draft "/" file)
}

# The C is one group. A CPU or chip is a group for each header, with any named HEADER_part.h, and anything else a group
# for each folder. stack.h is apart, as it needs Boost.Context.
function group_of(file,    part, header, name)
{
	split(file, part, "/")
	if (part[2] == "lib")
		return LIBRARY
	name = file ~ /\/stack\.h$/ ? "stack" : part[3] ~ /^(bus|host|boards)$/ ? part[4] : part[3]
	if (part[3] == "cpu" || part[3] == "machine")
	{
		header = !((stem_of(file) ".h") in ours) && file in first_header ? first_header[file] : file
		name = substr(stem_of(header), length(folder_of(header)) + 2)
		sub(/_.*/, "", name)
	}
	return (part[3] == "cpu" ? "CPUS" : part[3] == "bus" ? "BUSES" : "MACHINES") "[\"MULTIMASTER_" toupper(name) "\"]"
}

# The inner headers of MAME's CPUs have no comments of their own.
function flag_of(header)
{
	if (header in ours)
		return group[header]
	if (header in mame_flag)
		return mame_flag[header]
	return header ~ /^src\/devices\/cpu\// ? mame_flag[folder_of(header)] : ""
}

function settings_for(flag, start,    needed, count, i, settings)
{
	if ((start, flag) in reached)
		return ""
	reached[start, flag] = 1
	settings = " " flag " = true"
	count = split(needs[flag], needed, " ")
	for (i = 1; i <= count; i++)
		settings = settings settings_for(needed[i], start)
	return settings
}

function print_comments(flag,    member, count, i, settings)
{
	settings = substr(settings_for(flag, flag), 2)
	count = split(members[flag], member, " ")
	print ""
	for (i = 1; i <= count; i++)
		if (member[i] ~ /\.h$/)
			print "--@" member[i] "," settings
}

function print_files(flag,    member, count, i)
{
	count = split(members[flag], member, " ")
	print "if " flag " then"
	if (flag == LIBRARY)
		print "\tproject \"utils\"\n\tbuildoptions_c { \"-std=c11\" }"
	print "\tfiles {"
	for (i = 1; i <= count; i++)
		print "\t\tMAME_DIR .. \"" member[i] "\","
	print "\t}\nend"
}

BEGIN {
	LIBRARY = "MACHINES[\"MULTIMASTER\"]"
	TABLE["cpu"] = "CPUS"
	TABLE["machine"] = "MACHINES"
	TABLE["bus"] = "BUSES"
	TABLE["lib"] = "none"
}

NR == FNR && $2 !~ /^src\/mame\// {
	ours[files[++file_count] = $2] = 1
}

/^--@/ && !/MULTIMASTER/ {
	split(substr($1, 4), field, ",")
	mame_flag[field[1]] = mame_flag[field[1]] " " field[2]
	if (!(folder_of(field[1]) in mame_flag))
		mame_flag[folder_of(field[1])] = field[2]
}

END {
	for (n = 1; n <= file_count; n++)
	{
		read_includes(files[n])
		flag = group[files[n]] = group_of(files[n])
		if (!(flag in members))
			groups[++group_count] = flag
		members[flag] = members[flag] " " files[n]
	}
	for (n = 1; n <= file_count; n++)
		for (k = split(includes[files[n]], included, " "); k; k--)
			needs[group[files[n]]] = needs[group[files[n]]] " " flag_of(included[k])

	for (n = 1; n <= group_count; n++)
	{
		listed_here = index(groups[n], TABLE[script]) == 1
		if (listed_here)
			print_comments(groups[n])
		if (groups[n] == LIBRARY ? script == "lib" : listed_here)
			print_files(groups[n])
	}
}
