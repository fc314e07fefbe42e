#!/bin/busybox sh
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# The /init of `make linux`.

/bin/busybox --install -s /bin
mount -t proc proc /proc
mount -t sysfs sysfs /sys
mount -t devtmpfs devtmpfs /dev

echo 'Type "exit" to end the run.'
setsid -c sh <>/dev/ttyGF0 >&0 2>&0
halt -f
