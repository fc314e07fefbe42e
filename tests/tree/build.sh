# shellcheck shell=bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# Builds in the MAME tree at $tree with MAME's own makefile, as cheaply as that can be done.

# shellcheck source=scripts/mame/common.sh
source scripts/mame/common.sh

tree=$PWD/build/tree/mame
projects=build/projects/sdl
objects=$tree/build/linux_gcc/obj/x64/Release

# The options of our own build, so that its objects fit. Warnings stay errors, as they are for an author.
eval "$(sed -n '/^options=(/,/)$/p' scripts/mame/work.sh)"
options=("${options[@]/NOWERROR=1/LDOPTS=-fuse-ld=mold}" OPTIMIZE=0 SYMBOLS=0 USE_QTDEBUG=0)

mame_make() {
	env -u MAKEFLAGS -u MAKELEVEL make -C "$tree" --no-print-directory -j "${JOBS:-$(scripts/mame/jobs.sh)}" \
		"${options[@]}" "$@"
}

# generate SUBTARGET OPTION...
generate() {
	mame_make "SUBTARGET=$1" "${@:2}" REGENIE=1 generate "$projects/mame${1#mame}/gmake-linux/Makefile"
}

# Copies in the objects of our own build whose sources are the same here. They must be newer than the precompiled emu.h.
seed_objects() {
	local work folder stale=generated/has_ file
	work=$(dirname "$(grep --files-with-matches --file build/mame/fingerprint "$cache"/build-*/fingerprint)")
	folder=$work/$projects/mamemultimaster/gmake-linux/obj/Release
	[[ -d $folder ]] || return 0
	while read -r file; do
		cmp --silent "$work/$file" "$tree/$file" || stale+=$'\n'$file
	done < <(sed -n 's|^+++ b/||p' "$recipe"/patches/*/*.patch && echo "$m68k/m68kops.cpp")
	(cd "$folder" && grep --recursive --files-without-match --include='*.d' --fixed-strings "$stale" src 3rdparty |
		sed 's/\.d$/.o/' | xargs cp --no-clobber --parents --target-directory "$objects")
}

# build SUBTARGET SOURCE...: of MAME's thousand layouts, only those that the drivers name are made. The Apollo's are
# in another file than its driver.
build() {
	local -r sources=$(IFS=, && echo "${*:2}")
	local -r layouts=$(cd "$tree" && grep --recursive --no-filename --only-matching '\w*\.lh' "${@:2}" src/mame/apollo |
		sed 's|.*|src/mame/layout/&|; s/lh$/lay/' | xargs)
	generate "$1" "SOURCES=$sources" "LAYOUTS=$layouts" &&
		mame_make -C "$projects/mame$1/gmake-linux" config=release64 precompile && seed_objects &&
		mame_make "SUBTARGET=$1" "SOURCES=$sources" "LAYOUTS=$layouts"
}
