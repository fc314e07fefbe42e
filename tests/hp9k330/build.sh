#!/usr/bin/env bash
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# build.sh stock|ours: builds MAME's hp9k330, with its own MMU or with our 68851, and a ROM for it.

set -euo pipefail
cd "$(dirname "$0")/../.."
folder=$PWD/build/hp9k330/$1
mame=build/mame/source/src

mkdir -p "$folder"
install -m 644 -t "$folder" "$mame/mame/hp/hp9k_3xx.cpp" "$mame"/devices/bus/hp_dio/{hp_dio,hp98644}.{h,cpp}
if [[ $1 == ours ]]; then
	awk '/^--- / { wanted = /hp9k_3xx/ } wanted' scripts/tree/pmmu-machines.patch | patch --silent --directory "$folder" --strip 4
fi
patch --silent --no-backup-if-mismatch --directory "$folder" --strip 1 <tests/hp9k330/machine.patch

# Only the serial card stays, so the sound goes too. The others need ROMs, or bring some 200 of MAME's files with them.
sed -i -E -e '/#include "(hp98|human)|option_add|_SLOT\(config.*", (true|false)\)/ { /98644/ !d }' \
	-e 's/MACHINE_NOT_WORKING/& | MACHINE_NO_SOUND_HW/' "$folder"/{hp_dio,hp9k_3xx}.cpp

make --silent -o mame "executable=$folder/emulator" "DRIVER=$folder/hp9k_3xx.cpp"

# MAME only warns of a ROM with the wrong checksum.
chips=("$folder"/hp9k330/1818-441{6,7}.bin)
mkdir -p "$folder/hp9k330"
m68k-linux-gnu-gcc -m68020 -c -o "$folder/boot.o" firmware/linux/hp9k330_boot.S
for lane in 0 1; do
	m68k-linux-gnu-objcopy -O binary --interleave=2 --byte="$lane" "$folder/boot.o" "${chips[lane]}"
	truncate --size 64K "${chips[lane]}"
done
