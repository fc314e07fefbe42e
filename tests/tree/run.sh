#!/usr/bin/env bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# run.sh [STEP...]: adds our files to a whole MAME tree in build/tree, builds and runs them there, and removes them.
# After a failure, name the steps that remain: the first one starts afresh.

set -euo pipefail
cd "$(dirname "$0")/../.."
# shellcheck source=tests/tree/build.sh
source tests/tree/build.sh

root=$PWD
work=$root/build/tree
export MAME_TREE=$tree

# All but what MAME's build makes
list_tree() {
	(cd "$tree" && find . \( -path ./build -o -path ./3rdparty/genie \) -prune -o -type d -printf '%p/\n' \
		-o -type f ! -name strings.mo -exec cksum {} + | sort)
}

headless() {
	(mkdir -p "$work/run" && cd "$work/run" && "$@" -video none -sound none -nothrottle -noreadconfig </dev/null)
}

unpack_and_add() {
	local -r tarball=$work/mame_$mame_version+dfsg1.orig.tar.xz
	rm -rf "$tree" "$work/run"
	mkdir -p "$tree"
	scripts/debian-source.sh sid mame "$tarball" "$mame_tarball_sha256"
	tar --extract --file "$tarball" --strip-components=1 --no-same-owner --directory "$tree"
	list_tree >"$work/pristine"
	PMMU_MACHINES=1 scripts/tree/add.sh
}

a_full_build_would_compile_every_file() {
	local file
	generate mame
	grep --no-filename --only-matching 'src/[^ ]*\.c\(pp\)\? ' "$tree/$projects"/mame/gmake-linux/*.make >"$work/compiled"
	while read -r file; do
		grep --quiet --fixed-strings "$file " "$work/compiled" || die "a full build would leave out $file"
	done < <(grep --only-matching 'src/.*\.c\(pp\)\?$' "$tree/.multimaster/files")
}

an_authors_driver_builds_and_runs() {
	cp tests/frozen/0.1.0/driver.cpp "$tree/src/mame/skeleton/author.cpp"
	printf '@source:skeleton/author.cpp\nfrozen\n' >>"$tree/src/mame/mame.lst"
	build author src/mame/skeleton/author.cpp
	"$tree/author" -validate
	[[ $(headless "$tree/author" frozen -seconds_to_run 1) == "$(<tests/frozen/0.1.0/driver.txt)"* ]]
	rm "$tree"/{author,src/mame/skeleton/author.cpp}
	sed --in-place '/^@source:skeleton\/author.cpp$/,$d' "$tree/src/mame/mame.lst"
}

an_unrelated_driver_gets_nothing_of_ours() {
	build unrelated src/mame/skeleton/mt735.cpp
	"$tree/unrelated" -validate
	! grep --files-with-matches 'lib/chips\|devices/debug' "$tree/$projects"/mameunrelated/gmake-linux/*.make ||
		die "our files are in that build"
	rm "$tree/unrelated"
}

our_machines_and_mames_build_and_validate() {
	build multimaster src/mame/{multimaster,apple/macii.cpp,hp/hp9k_3xx.cpp,apollo/apollo.cpp}
	"$tree/multimaster" -validate
}

each_demonstration_prints_what_ours_does() {
	local folder system
	for folder in firmware/*/demo.*; do
		system=$(basename "${folder%/*}")
		headless "$root/build/multimaster" "$system" -seconds_to_run 1000 >"$work/expected" 2>&1
		headless "$tree/multimaster" "$system" -seconds_to_run 1000 2>&1 | diff "$work/expected" -
		grep 'guest exit 0' "$work/expected"
	done
}

# run_stand_in SYSTEM BOOT_ROMS OPTION...: MAME only warns of a ROM with the wrong checksum. The others are all zeros.
run_stand_in() {
	local -r roms=$work/run/roms/$1
	local name size chips lane
	mkdir -p "$roms"
	m68k-linux-gnu-gcc -m68020 -Wa,-m68851 "-D${1^^}" -c -o "$work/stand_in.o" tests/tree/stand_in.S
	read -r -a chips <<<"$2"
	for lane in "${!chips[@]}"; do
		m68k-linux-gnu-objcopy -O binary --interleave="${#chips[@]}" --byte="$lane" "$work/stand_in.o" "$roms/${chips[lane]}"
	done
	while read -r name size _; do
		[[ ! $size =~ ^[0-9]+$ ]] || truncate --size "$size" "$roms/$name"
	done < <("$tree/multimaster" -listroms "$1")
	headless "$tree/multimaster" "$1" "${@:3}" -rompath roms -seconds_to_run 1 \
		-autoboot_script "$root/tests/tree/stand_in.lua" | grep 'stand-in ROM' | tee "$work/said"
	grep --quiet 'passed' "$work/said"
}

mames_machines_run_a_stand_in_rom() {
	run_stand_in macii 9779d2c4.rom -nb9 ''
	run_stand_in hp9k330 '1818-4416.bin 1818-4417.bin'
	run_stand_in dn3000 3000_boot_8475_7.bin
}

removal_restores_the_tree() {
	scripts/tree/remove.sh
	list_tree | grep --invert-match ' \./multimaster$' | diff "$work/pristine" -
}

(($#)) || set -- unpack_and_add a_full_build_would_compile_every_file an_authors_driver_builds_and_runs \
	an_unrelated_driver_gets_nothing_of_ours our_machines_and_mames_build_and_validate \
	each_demonstration_prints_what_ours_does mames_machines_run_a_stand_in_rom removal_restores_the_tree
trap 'echo "FAILED: $step"' EXIT
for step; do
	"$step"
	echo "ok: $step"
done
trap - EXIT
echo "$# passed, 0 failed"
