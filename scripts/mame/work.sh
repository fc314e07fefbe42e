# shellcheck shell=bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# The patched copy of MAME in the cache, and how to run its makefiles. Each subtarget has a Lua file in this folder.

# shellcheck source=scripts/mame/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"
unset MAKEFLAGS MFLAGS MAKELEVEL CFLAGS CXXFLAGS CPPFLAGS LDFLAGS

options=(SUBTARGET=multimaster NOWERROR=1 OPTIMIZE=2 USE_QTDEBUG=1 LAYOUTS=
	NO_USE_{MIDI,PORTAUDIO,PULSEAUDIO,PIPEWIRE}'=1'
	USE_SYSTEM_LIB_{EXPAT,ZLIB,ZSTD,JPEG,FLAC,SQLITE3,UTF8PROC,PUGIXML}'=1')

# Clang takes half as long as GCC over MAME's templates.
compiler=${MAME_CXX:-clang++-22}
[[ -n ${MAME_CXX:-} ]] || "$recipe/../install-packages.sh" clang || die "cannot install Clang 22; export MAME_CXX=g++"
command -v "$compiler" >/dev/null || die "there is no $compiler; install it, or export MAME_CXX=g++"

toolchain=$("$compiler" --version | sed -n 1p; g++ --version | sed -n 1p; g++ -dumpmachine)
work=$cache/build-$(sha256 <<<"$toolchain ${options[*]}" | cut -c1-12)

projects_of() {
	echo "build/projects/sdl/mame$1/gmake-linux"
}

# generate_makefiles SUBTARGET OPTION...
generate_makefiles() {
	local -r log=$work/generate.log
	make -C "$work" "${options[@]}" "SUBTARGET=$1" "${@:2}" CC=gcc CXX=g++ REGENIE=1 -j "${jobs:?}" \
		generate "$(projects_of "$1")/Makefile" >"$log" 2>&1 && return
	cat "$log" >&2
	rm -rf "$work"/3rdparty/genie/{bin,build/*/obj}
	die "could not generate MAME's makefiles"
}

# make_project SUBTARGET ARGUMENT...
make_project() {
	local -r wrapper='bash ../../../../../scripts/target/mame/compile.sh'
	make -C "$work/$(projects_of "$1")" --no-print-directory config=release CC="$wrapper gcc" CXX="$wrapper $compiler" "${@:2}"
}

# Prints "PROJECT FILE" for each source file that a subtarget's makefiles can compile.
sources_of() {
	(cd "$work/$(projects_of "$1")" && grep --only-matching --perl-regexp '^\$\(OBJDIR\)/\S+\.o: (\.\./)+\K\S+' -- *.make) |
		sed 's/\.make:/ /'
}
