# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# Runs guest.elf on a pipe or a pseudo-terminal. A test's own lines follow.

import fcntl
import os
import resource
import signal
import socket  # noqa: F401
import subprocess
import termios
import time  # noqa: F401

resource.setrlimit(resource.RLIMIT_CORE, (0, 0))


def start(*options, **streams):
    streams.setdefault("stderr", subprocess.DEVNULL)
    command = "mp68k -bus x2 -program guest.elf -video none -sound none"
    command += " -noreadconfig -seconds_to_run 60"
    emulator = os.environ["ROOT"] + "/build/multimaster"
    return subprocess.Popen([emulator, *command.split(), *options], **streams)


def take_terminal():
    os.setsid()
    fcntl.ioctl(0, termios.TIOCSCTTY, 0)
    for number in (signal.SIGINT, signal.SIGHUP):
        signal.signal(number, signal.SIG_DFL)


class Terminal:
    def __init__(self, *options):
        self.ours, self.theirs = os.openpty()
        self.settings = termios.tcgetattr(self.theirs)
        streams = dict.fromkeys(("stdin", "stdout", "stderr"), self.theirs)
        self.run = start(*options, preexec_fn=take_terminal, **streams)

    def type(self, keys):
        os.write(self.ours, keys)

    def expect(self, ending):
        seen = b""
        while not seen.endswith(ending):
            seen += os.read(self.ours, 1)
        return seen

    def is_restored(self):
        return termios.tcgetattr(self.theirs) == self.settings
