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
read -r consoles </sys/class/tty/console/active
setsid -c sh <>"/dev/${consoles##* }" >&0 2>&0
halt -f
