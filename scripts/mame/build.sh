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
	7z lua lualibs linenoise softfloat3 wdlfft)

objects=$work/$(projects_of multimaster)/obj

fingerprint() {
	{
		echo "$toolchain $source"
		cat "$recipe"/*.* "${patches[@]}" "${our_headers[@]}"
		[[ -z ${MAME_SRC:-} ]] || rsync_source --list-only "$source/"
	} | sha256
}

# MAME's memory system is compiled for 13 shapes of bus, a shape being a data width and an address shift. These copies
# have a line only for the five that our machines use. A driver that needs more is linked with the originals.
copy_for_usual_shapes() {
	local -r template='(_dispatch< ?[0-9]+, |_specific<[01], |make_[12]<)' unusual='(3, +-?[0-9]|[12], +(3|-1))[,>]'
	local file
	for file in "$1"/src/emu/emumem_{aspace,mview,hed[rw][0-3]}.cpp; do
		sed --regexp-extended "/$template$unusual/d" "$file" >"${file%.cpp}_usual.cpp"
	done
}

update_work_tree() {
	local -r staged=$cache/staged
	local patch
	rm -rf "$staged"
	rsync_source --exclude='/src/mame/*/' --chmod=u+w "$source/" "$staged"
	for patch in "${patches[@]}"; do
		patch --directory "$staged" --strip 1 --batch --forward --silent --no-backup-if-mismatch <"$patch" ||
			die "$patch does not apply to $source"
	done
	generate_m68kops "$staged" "$staged/$m68k"/{m68k_in.lst,m68kops.cpp}
	copy_for_usual_shapes "$staged"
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
	say "building MAME $mame_version in $work, with $jobs jobs"
	make_project multimaster -j "$jobs" "${libraries[@]}" | "$recipe/progress.sh" "$plan"
	rm "$work/unfinished"
}

export_results() {
	local archives archive
	mapfile -t archives < <(find "$work/scripts" -name '*.a' ! -name libprecompile.a)
	rsync --recursive --checksum --delete --prune-empty-dirs \
		--include='*/' --include='*.h' --include='*.ipp' --include='*.hxx' --exclude='*' \
		--relative "$work"/./{src,3rdparty/softfloat3} "$destination"
	rsync --checksum "${archives[@]}" "$destination/lib/"
	for archive in "$destination"/lib/*.a; do
		[[ " ${archives[*]} " == */"${archive##*/} "* ]] || rm "$archive"
	done
	sources_of multimaster >"$destination/sources"
	ln -sfn "$source" "$destination/source"
	ln -sfn "$work" "$destination/patched"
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
