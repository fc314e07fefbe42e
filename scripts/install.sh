#!/usr/bin/env bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# install.sh library|all|remove: installs what has been built under DESTDIR and PREFIX, or takes it out again.

set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=scripts/caller.sh
source scripts/caller.sh

prefix=$(caller_path "${USER_PREFIX:-/usr/local}")
top=${USER_DESTDIR:+$(caller_path "$USER_DESTDIR")}$prefix
docs=share/doc/multimaster

# Each list calls `$1 MODE SOURCE DESTINATION` for its files.
library_files() {
	local file
	"$1" 644 build/libmultimaster.a lib/libmultimaster.a
	"$1" 644 <(describe_package) lib/pkgconfig/multimaster.pc
	for file in multimaster.h $(sed -n 's/^#include "\(.*\)"/\1/p' src/chips/multimaster.h); do
		"$1" 644 "src/chips/$file" "include/multimaster/$file"
	done
	for file in README.md LICENSE $(find docs examples -type f ! -name '*.1'); do
		"$1" 644 <(installed_form "$file") "$docs/$file"
	done
}

# The source is not installed, so a link into it becomes the file's name.
installed_form() {
	local -r link='\[([^]]*)\]\((\.\./)*((firmware|scripts|src|tests|tools)/[^)]*)\)'
	if [[ $1 == *.md ]]; then
		sed --null-data --regexp-extended "s#$link#\\1 (\`\\3\` in the source)#g" "$1"
	else
		cat "$1"
	fi
}

emulator_files() {
	"$1" 755 build/multimaster bin/multimaster
	"$1" 644 docs/multimaster.1 share/man/man1/multimaster.1
}

describe_package() {
	cat <<-END
		prefix=${prefix// /\\ }
		includedir=\${prefix}/include
		libdir=\${prefix}/lib

		Name: multimaster
		Description: Models of the MC68452, 8289, SN74LS2001 and 68000 bus arbiters, and of the MC68851
		Version: $(scripts/version.sh)
		Cflags: -I\${includedir}
		Libs: -L\${libdir} -lmultimaster
	END
}

put() {
	install -D -m "$1" "$2" "$top/$3"
}

take() {
	rm -f "$top/$3"
}

check_writable() {
	local folder=$top
	while [[ ! -e $folder ]]; do
		folder=$(dirname "$folder")
	done
	[[ -d $folder && -w $folder ]] || refuse "cannot write in $folder: use sudo, or choose another PREFIX"
}

check_writable
case $1 in
library)
	library_files put
	echo "installed the library in $top"
	;;
all)
	library_files put
	emulator_files put
	echo "installed the emulator and the library in $top"
	;;
remove)
	library_files take
	emulator_files take
	for folder in "$top/include/multimaster" "$top/$docs"; do
		[[ ! -d $folder ]] || find "$folder" -type d -empty -delete
	done
	;;
esac
