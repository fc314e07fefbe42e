#!/usr/bin/env bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# build.sh DIRECTORY: builds MAME's libraries in the cache, and copies them and their headers to DIRECTORY.
#
# Every copy compares contents and leaves an unchanged file's time alone, so make rebuilds only what really changed.
# A checkout compiles against its own copy, which no other checkout's patches can reach.

set -euo pipefail
shopt -s nullglob
# shellcheck source=scripts/mame/work.sh
source "$(dirname "$0")/work.sh"
# shellcheck source=scripts/mame/optimisation.sh
source "$recipe/optimisation.sh"

mkdir -p "$1"
destination=$(realpath "$1")
patches=("$recipe"/patches/{needed,fixes,executable}/*.patch)
our_headers=("$recipe"/../../src/devices/machine/{devcommand,debughooks}.h) # which patches include

# The slowest come first, so that no core waits for the last file.
libraries=(emu optional frontend osd_sdl utils formats dasm identity qtdbg_sdl ocore_sdl
	bgfx bimg bx 7z lua lualibs linenoise softfloat3 wdlfft)

objects=$work/$(projects_of multimaster)/obj

fingerprint() {
	{
		echo "$toolchain $source"
		cat "$recipe"/*.* "${patches[@]}" "${our_headers[@]}"
		[[ -z ${MAME_SRC:-} ]] || rsync_source --list-only "$source/"
	} | sha256
}

update_work_tree() {
	local -r staged=$cache/staged
	local patch
	rm -rf "$staged"
	rsync --recursive --exclude='/src/mame/*/' --filter="merge $recipe/source.filter" --chmod=u+w "$source/" "$staged"
	for patch in "${patches[@]}"; do
		patch --directory "$staged" --strip 1 --batch --forward --silent --no-backup-if-mismatch <"$patch" ||
			die "$patch does not apply to $source"
	done
	generate_m68kops "$staged" "$staged/$m68k"/{m68k_in.lst,m68kops.cpp}
	cp "${our_headers[@]}" "$staged/src/devices/machine"
	cp "$recipe"/{multimaster.lua,everything.lua,compile.sh,optimisation.sh} "$staged/scripts/target/mame"
	rsync_source --checksum --delete "$staged/" "$work"
	rm -rf "$staged"
}

# Generated headers are written in place, so a killed build may have cut one short. So are the archives, but they
# lie among the scripts, where update_work_tree has just deleted them.
drop_doubtful_outputs() {
	local record level
	[[ ! -e $work/unfinished ]] || rm -rf "$work/build/generated"
	touch "$work/unfinished"
	[[ -d $objects ]] || return 0
	while read -r record; do
		choose_level "${record%.level}"
		[[ $(<"$record") == "$level" ]] || rm -f "${record%.level}"
	done < <(find "$objects" -name '*.level')
}

compile() {
	local -r plan=$work/plan
	make_project multimaster precompile >/dev/null
	make_project multimaster --dry-run "${libraries[@]}" | sed -n 's/^echo //p' >"$plan"
	say "compiling $(grep -c ^Compiling "$plan") files of MAME $mame_version, $jobs at a time, in $work"
	make_project multimaster -j "$jobs" "${libraries[@]}" | "$recipe/progress.sh" "$plan"
	rm "$work/unfinished"
}

export_results() {
	local archives
	mapfile -t archives < <(find "$work/scripts" -name '*.a' ! -name libprecompile.a)
	rsync --recursive --checksum --delete --prune-empty-dirs \
		--include='*/' --include='*.h' --include='*.ipp' --include='*.hxx' --exclude='*' \
		--relative "$work"/./{src,3rdparty/softfloat3} "$destination"
	rsync --checksum "${archives[@]}" "$destination/lib/"
	sources_of multimaster >"$destination/sources"
	ln -sfn "$source" "$destination/source"
}

source=$("$recipe/source.sh")
wanted=$(fingerprint)
[[ $(cat "$destination/fingerprint" 2>/dev/null) != "$wanted" ]] || exit 0

lock_cache "$cache"
rm -f "$destination/fingerprint"
if [[ $(cat "$work/fingerprint" 2>/dev/null) != "$wanted" ]]; then
	jobs=${JOBS:-$("$recipe/jobs.sh")}
	rm -f "$work/fingerprint"
	update_work_tree
	drop_doubtful_outputs
	generate_makefiles multimaster
	compile
	echo "$wanted" >"$work/fingerprint"
fi
export_results
echo "$wanted" >"$destination/fingerprint"
