# shellcheck shell=bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# One change to the MAME tree in the current folder, made whole or not at all.
#
# A caller claims paths, and leaves in $draft what each should hold, or nothing. The tree is first written when the
# draft is committed: as a journal, which this run or the next then carries out.

# shellcheck source=scripts/mame/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/../mame/common.sh"
# shellcheck source=scripts/caller.sh
source "$(dirname "${BASH_SOURCE[0]}")/../caller.sh"
export LC_ALL=C

journal=.multimaster-journal
declare -A claimed=() checksum=()

# In place of caller.sh's
refuse() {
	die "$*; nothing was changed"
}

# MAME_TREE comes in the environment, so that neither make nor a shell reads it as code.
enter_tree() {
	[[ -n ${MAME_TREE:-} ]] || refuse "name your MAME source tree, as MAME_TREE=folder"
	tree=$(caller_path "$MAME_TREE")
	[[ -f $tree/makefile && -f $tree/src/emu/emu.h && -f $tree/src/mame/mame.lst ]] ||
		refuse "$tree is not a whole MAME source tree"
	cd "$tree" || exit
	exec 9<.
	flock 9

	draft=$(mktemp -d)
	trap 'rm -rf "$draft"' EXIT
	if [[ -f $journal/plan ]]; then
		say "finishing an interrupted run"
		carry_out_journal
	fi
	[[ ! -d $journal ]] || rm -rf "$journal"
}

# The mode is looked at too, as root may write to anything.
require_writable() {
	local path
	path=$(find -H "$@" -maxdepth 0 \( ! -writable -o ! -perm /222 \) -print -quit)
	[[ -z $path ]] || refuse "$tree/$path is not writable"
}

# Claims files of MAME's, which start in the draft as they are in the tree.
borrow() {
	local path present=()
	for path; do
		[[ -z ${claimed[$path]:-} ]] || continue
		claimed[$path]=1
		[[ -e $path || -L $path ]] || continue
		[[ -f $path && ! -L $path ]] || refuse "$tree/$path is not a plain file"
		present+=("$path")
	done
	((${#present[@]})) || return 0
	! path=$(grep --files-with-matches $'\r$' "${present[@]}") ||
		refuse "$tree/${path%%$'\n'*} has CRLF line ends: check the tree out with core.autocrlf=false and core.eol=lf"
	require_writable "${present[@]}"
	for path in "${present[@]}"; do
		[[ -d $draft/${path%/*} ]] || mkdir -p "$draft/${path%/*}"
		cp --preserve=mode,ownership "$path" "$draft/$path"
	done
}

# Fills `checksum` for those of the files that exist.
take_checksums() {
	local path sum present=()
	for path; do
		unset 'checksum[$path]'
		[[ ! -f $path ]] || present+=("$path")
	done
	((${#present[@]})) || return 0
	sha256sum --zero -- "${present[@]}" >"$draft/sums"
	while read -r -d '' sum path; do
		checksum[$path]=$sum
	done <"$draft/sums"
	rm "$draft/sums"
}

# Files that stay the same are left alone, so that MAME does not rebuild them. Sets `changes` to the number of others.
commit() {
	local path folder action plan=() same=()
	local -A folders=([.]=1)
	local paths=("${!claimed[@]}")
	take_checksums "${paths[@]}" "${paths[@]/#/"$draft/"}"

	for path in "${paths[@]}"; do
		if [[ ${checksum[$path]:-} == "${checksum[$draft/$path]:-}" ]]; then
			same+=("$draft/$path")
			continue
		fi
		[[ -f $draft/$path ]] && action='write' || action='delete'
		plan+=("$action ${checksum[$path]:-none} $path")
		folder=./$path
		until folder=${folder%/*} && [[ -e $folder || -L $folder ]]; do :; done
		[[ -d $folder ]] || refuse "$tree/${folder#./} is in the way of a folder of ours"
		folders[${folder#./}]=1
	done
	changes=${#plan[@]}
	((changes)) || return 0
	require_writable "${!folders[@]}"

	rm -f "${same[@]}"
	mkdir "$journal"
	if ! cp --recursive --preserve=mode,ownership "$draft" "$journal/new" ||
		! printf '%s\n' "${plan[@]}" | sort --key 3 >"$journal/plan.part"; then
		rm -rf "$journal"
		refuse "could not write to $tree"
	fi
	mv "$journal/plan.part" "$journal/plan"
	carry_out_journal
}

# A step is done once its new file has left the journal, or its old one the tree.
carry_out_journal() {
	local action before path folder paths advice deletions=()
	local -A writes=() emptied=()
	mapfile -t paths < <(cut -d' ' -f3- "$journal/plan")
	take_checksums "${paths[@]}"

	while read -r action before path; do
		if [[ $action == write && -f $journal/new/$path ]]; then
			writes[${path%/*}]+=$journal/new/$path$'\n'
			advice="merge $journal/new/$path into it, and delete that copy"
		elif [[ $action == delete ]]; then
			emptied[${path%/*}]=1
			[[ -f $path ]] || continue
			deletions+=("$path")
			advice="move it out of the tree"
		else
			continue
		fi
		[[ ${checksum[$path]:-none} == "$before" ]] || refuse "$tree/$path has changed since the interruption: $advice"
	done <"$journal/plan"

	for folder in "${!writes[@]}"; do
		mkdir -p "$folder"
		mapfile -t paths <<<"${writes[$folder]%$'\n'}"
		mv --force --target-directory "$folder" "${paths[@]}"
	done
	rm -f "${deletions[@]}"
	for folder in "${!emptied[@]}"; do
		while [[ ! -d $folder && $folder == */* ]]; do folder=${folder%/*}; done
		rmdir --parents "$folder" 2>/dev/null || true
	done
	rm "$journal/plan"
	rm -rf "$journal"
}
