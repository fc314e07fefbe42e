#!/usr/bin/env bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# Tries the ways of getting and rebuilding MAME that an ordinary build does not. It needs a built cache, whose work
# tree it changes and puts back.

set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=scripts/mame/common.sh
source scripts/mame/common.sh
unset MAME_SRC

scratch=$(mktemp -d)
trap 'chmod -R u+w "$scratch"; rm -rf "$scratch"' EXIT
pristine=$(scripts/mame/source.sh)
passed=0
failed=0

check() {
	if "$@" >"$scratch/log" 2>&1; then
		passed=$((passed + 1))
		echo "ok: $*"
	else
		failed=$((failed + 1))
		cat "$scratch/log"
		echo "FAILED: $*"
	fi
}

# Runs source.sh on an empty cache, as on a machine whose mirror has no MAME.
source_from_git() {
	mkdir -p "$scratch/bin"
	ln -sf "$(type -P false)" "$scratch/bin/apt-get"
	PATH=$scratch/bin:$PATH MULTIMASTER_CACHE=$(mktemp -d -p "$scratch") MAME_GIT_URL=file://$scratch/upstream \
		scripts/mame/source.sh
}

tag_upstream() {
	local -r git=(git -C "$scratch/upstream" -c user.name=test -c user.email=test@localhost -c core.autocrlf=false)
	"${git[@]}" init --quiet && "${git[@]}" add --all --force && "${git[@]}" commit --quiet -m tree &&
		"${git[@]}" tag --force "$mame_git_tag"
}

the_tag_replaces_debian() {
	cp -r "$pristine" "$scratch/upstream" && tag_upstream && diff -r "$pristine" "$(source_from_git)"
}

what_debian_repacks_does_not_matter() {
	echo >"$scratch/upstream/3rdparty/bx/prebuilt.exe" && echo >>"$scratch/upstream/src/emu/emu.h" && tag_upstream &&
		source_from_git
}

an_altered_file_that_we_depend_on_is_refused() {
	echo >>"$scratch/upstream/src/emu/schedule.cpp" && tag_upstream && ! source_from_git &&
		grep --quiet '^src/emu/schedule.cpp: FAILED' "$scratch/log"
}

the_pinned_files_are_up_to_date() {
	scripts/mame/pin-files.sh "$pristine" | diff - scripts/mame/pinned.sha256
}

compiles_at_most() {
	(($(sed -n 's/^mame: compiling \([0-9]*\) files.*/\1/p' "$scratch/log" | tail -1) <= $1))
}

mame_src_is_used_and_left_alone() {
	cp -r "$pristine" "$scratch/own" && MAME_SRC=$scratch/own scripts/mame/build.sh "$scratch/first" &&
		compiles_at_most 1 && diff -r "$pristine" "$scratch/own"
}

has_mark() {
	grep --quiet --binary 'mark of the second checkout' "$scratch/$1/lib/libemu.a"
}

a_killed_build_of_a_new_patch_resumes() {
	cp -r scripts src "$scratch"
	cat >"$scratch/scripts/mame/patches/fixes/test.patch" <<-'EOF'
		--- a/src/emu/save.cpp
		+++ b/src/emu/save.cpp
		@@ -1,0 +2 @@
		+extern const char test_mark[] = "mark of the second checkout";
	EOF
	setsid "$scratch/scripts/mame/build.sh" "$scratch/second" &
	local -r builder=$!
	while kill -0 "$builder" && ! grep --quiet 'save.cpp' "$scratch/log"; do sleep 0.1; done

	# A killed build generates its files again. Five others depend on those, and Qt's moc writes nine.
	kill -KILL -- "-$builder" && "$scratch/scripts/mame/build.sh" "$scratch/second" && compiles_at_most 15 && has_mark second
}

another_checkout_does_not_get_that_patch() {
	scripts/mame/build.sh "$scratch/third" && ! has_mark third && ! has_mark first && has_mark second
}

check the_tag_replaces_debian
check what_debian_repacks_does_not_matter
check an_altered_file_that_we_depend_on_is_refused
check the_pinned_files_are_up_to_date
check mame_src_is_used_and_left_alone
check a_killed_build_of_a_new_patch_resumes
check another_checkout_does_not_get_that_patch

echo "$passed passed, $failed failed"
((failed == 0))
