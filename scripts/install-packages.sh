#!/usr/bin/env bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# install-packages.sh GROUP...: installs the Debian packages that are missing from these groups.

set -euo pipefail

declare -A groups=(
	[c]='gcc libc6-dev'
	[core]='gcc g++ libc6-dev libgtest-dev libgmock-dev libmpfr-dev'
	[mame]='g++ git patch python3 rsync xz-utils pkgconf mold zlib1g-dev libexpat1-dev libflac-dev libfontconfig-dev
		libjpeg-dev libpugixml-dev libsdl2-dev libsdl2-ttf-dev libsqlite3-dev libutf8proc-dev libxi-dev
		libxinerama-dev libzstd-dev libdw-dev qt6-base-dev qt6-qpa-plugins'
	[clang]='clang-22'
	[stack]='libboost-context-dev'
	[mingw]='g++-mingw-w64-x86-64-posix'
	[firmware]='gcc-m68k-linux-gnu nasm'
	[linux]='linux-source-6.1 gcc-m68k-linux-gnu libc6-dev-m68k-cross flex bison bc bzip2 cpio'
	[newlib]='newlib-source gcc-m68k-linux-gnu xz-utils'
	[test]='python3 git pkgconf groff-base gtkwave srecord gdb-multiarch zstd libatomic-ops-dev xvfb xauth xdotool hatari libdsk-utils'
	[tree]='patch'
	[bench]='time'
	[lint]='clang-format-22 clang-tidy-22 flake8 mypy shellcheck'
	[fuzz]='clang libclang-rt-dev'
)

wanted=()
for group; do
	read -r -d '' -a packages <<<"${groups[$group]}" || true
	wanted+=("${packages[@]}")
done

if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
	echo "This is not Debian. If the build fails, install your system's packages for: ${wanted[*]}" >&2
	exit 0
fi

find_missing() {
	local package
	missing=()
	for package in "${wanted[@]}"; do
		# shellcheck disable=SC2016
		[[ $(dpkg-query --show --showformat='${db:Status-Status}\n' "$package" 2>/dev/null) == installed* ]] ||
			missing+=("$package")
	done
}

find_missing
((${#missing[@]})) || exit 0

# A parallel make asks for several groups at once, and apt serves one caller at a time.
exec 9<"$0"
flock 9
find_missing
((${#missing[@]})) || exit 0

as_root=(env DEBIAN_FRONTEND=noninteractive)
if (($(id -u) != 0)); then
	command -v sudo >/dev/null || { echo "As root, run: apt-get install ${missing[*]}" >&2; exit 1; }
	as_root=(sudo "${as_root[@]}")
fi

echo "installing ${missing[*]}" >&2
"${as_root[@]}" apt-get -qq update
"${as_root[@]}" apt-get -qq -o DPkg::Lock::Timeout=600 install --yes --no-install-recommends "${missing[@]}" >/dev/null
