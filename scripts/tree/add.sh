#!/usr/bin/env bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# Adds our devices and drivers to the MAME tree at MAME_TREE, or brings them up to date. See docs/drivers/mame-tree.md.

set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
# shellcheck source=scripts/tree/record.sh
source "$root/scripts/tree/record.sh"

drivers=src/mame/multimaster
driver_list=src/mame/mame.lst

check_version() {
	local -r version=$(sed -n 's/.*define BARE_BUILD_VERSION "\([^"]*\)".*/\1/p' makefile | sort -u)
	[[ $version == "$mame_version" ]] || refuse "$tree holds MAME ${version:-of no known version}, not $mame_version"
}

# add_sources FROM TO FOLDER...: the tree's machines keep MAME's state files and stops, so what needs our executable
# stays behind.
add_sources() {
	local files
	mapfile -t files < <(cd "$root/$1" && find "${@:3}" -type f -regex '.*\.\(c\|cpp\|h\|ipp\|hxx\)' \
		! -path './state/*' ! -path './travel/*' ! -path './gdb/*' ! -name sourcelines.cpp \
		! -path 'formats/state.*' | sed 's|^\./||' | sort)
	add_files "$root/$1" "$2" "${files[@]}"
}

# Each goes beside the source that includes it.
add_firmware() {
	local source file
	while IFS=: read -r source file; do
		[[ -f $root/build/$file ]] || refuse "build/$file has not been made: use make mame-add"
		add_files "$root/build" "${source%/*}" "$file"
	done < <(cd "$draft" && grep --recursive --only-matching --perl-regexp '^#include "\Kfirmware/[^"]*' \
		"$drivers" src/devices/boards | sort)
}

add_generated_patch() {
	local -r file=$m68k/m68kops.cpp made=$draft/m68kops.cpp patch=$draft/m68kops.patch
	borrow "$file"
	generate_m68kops . "$draft/$m68k/m68k_in.lst" "$made" || refuse "MAME's m68kmake.py failed"
	diff --unified=1 --label "a/$file" --label "b/$file" "$draft/$file" "$made" >"$patch" || [[ -s $patch ]]
	add_patch "$patch"
	rm "$patch" "$made"
}

add_patches() {
	local patch
	if ((DEVICES_ONLY)); then
		for patch in "$recipe"/patches/needed/*.patch; do
			add_patch "$patch"
		done
		return
	fi
	for patch in "$recipe"/patches/*/*.patch; do
		[[ $patch =~ /(state|schedule|travel|video).patch$ ]] || add_patch "$patch"
	done
	add_generated_patch
}

add_conversions() {
	((!PMMU_MACHINES)) || add_patch "$root/scripts/tree/pmmu-machines.patch"
	((!MEGA_DRIVE)) || add_patch "$root/scripts/tree/megadrive.patch"
}

add_machines() {
	# MAME finds the files behind an include only among its devices.
	add_sources src/mame src/devices host boards
	add_sources src/mame/drivers "$drivers" .
	add_firmware
}

# MAME would fail to link with two types of one name, and to validate with two short names.
check_device_names() {
	local names file clash
	names=$(grep --recursive --no-filename --null-data --only-matching --perl-regexp \
		'DEFINE_DEVICE_TYPE\w*\(\s*\K\w+,[^"]*"\w+",' "$draft/src/devices" --include='*.cpp' |
		sed --null-data --regexp-extended 's/^(\w+),[^"]*("\w+"),/\\(\\s*\1\\s*,|\2|/' | tr -d '\0')
	while IFS=: read -r file clash; do
		[[ -n ${claimed[$file]:-} ]] || refuse "$tree/$file defines a device with one of our names: $clash"
	done < <(grep --recursive --include='*.cpp' --fixed-strings DEFINE_DEVICE_TYPE src/devices src/mame |
		grep --extended-regexp "${names%|}")
}

register_drivers() {
	local lines clash next
	lines=$(cd "$draft/src/mame" && awk -F '[ ,]+' '
		/^COMP\(/ {
			if (FILENAME != source)
				print (source ? "\n" : "") "@source:" (source = FILENAME)
			sub(/^COMP\( */, "")
			print $2
		}' "${drivers##*/}"/*.cpp)
	borrow "$driver_list"
	clash=$(awk 'NF { print $1 }' "$draft/$driver_list" | grep --line-regexp --fixed-strings "$lines" | sed -n 1p) || true
	[[ -z $clash ]] || refuse "$tree/$driver_list already has $clash"

	next=$(awk -v ours="@source:${drivers##*/}/" '/^@source:/ && $0 > ours { print NR - 1; exit }' "$draft/$driver_list")
	add_block "$driver_list" // "${next:-$}" <<<"$lines"
}

register_devices() {
	local script lines
	for script in cpu machine bus lib; do
		lines=$(awk -v script="$script" -v draft="$draft" -f "$root/scripts/tree/register.awk" \
			"$draft/$record/files" scripts/src/{bus,cpu,formats,machine,sound,video}.lua)
		add_block "scripts/src/$script.lua" -- $ <<<"$lines"
	done
	add_block scripts/src/main.lua -- $ <<-'LUA'
		local withoutStack = mainProject
		function mainProject(_target, _subtarget)
			withoutStack(_target, _subtarget)
			if rawget(BUSES, "MULTIMASTER_STACK") then
				links { "boost_context" }
			end
		end
	LUA
}

: "${DEVICES_ONLY:=0}" "${PMMU_MACHINES:=0}" "${MEGA_DRIVE:=0}"
for setting in DEVICES_ONLY PMMU_MACHINES MEGA_DRIVE; do
	[[ ${!setting} == [01] ]] || refuse "$setting is 1 or 0, not ${!setting}"
done
enter_tree
check_version
done='added multimaster to'
if [[ -d $record ]]; then
	take_out_everything
	done='updated multimaster in'
fi

start_record
add_patches
add_conversions
add_sources src src/lib chips formats
add_sources src/devices src/devices .
((DEVICES_ONLY)) || add_machines
check_device_names
((DEVICES_ONLY)) || register_drivers
register_devices
commit

if ((changes && DEVICES_ONLY)); then
	say "$done $tree. Build a driver that includes the devices with SOURCES= and REGENIE=1"
elif ((changes)); then
	say "$done $tree. To build our machines there: make SUBTARGET=multimaster SOURCES=$drivers REGENIE=1"
else
	say "multimaster is already up to date in $tree"
fi
