#!/usr/bin/env python3
# license:BSD-3-Clause
# copyright-holders:multimaster contributors
"""draw-trace.py TRACE NANOSECONDS SIGNAL...: prints a VCD trace as SVG.

It shows that long a time around the first moment at which the bus goes to a
master that had to wait for another. A signal is named as `BUSY` or
`master1.AEN`.
"""

import sys
from collections import defaultdict
from collections.abc import Iterator

Changes = list[tuple[int, str]]

LEFT, WIDTH, ROW, SWING = 150, 700, 26, 14


def read_changes(path: str) -> Iterator[tuple[int, str, str]]:
    names: dict[str, str] = {}
    scopes: list[str] = []
    time = 0
    with open(path, encoding="ascii") as trace:
        for first, *rest in filter(None, map(str.split, trace)):
            if first == "$scope":
                scopes.append(rest[1])
            elif first == "$upscope":
                scopes.pop()
            elif first == "$var":
                names[rest[2]] = ".".join(scopes[1:] + [rest[3]])
            elif first[0] == "#":
                time = int(first[1:])
            elif first[0] == "b":
                bits = first[1:]
                number = str(int(bits, 2)) if bits.isdigit() else ""
                yield time, names[rest[0]], number
            elif first[0] != "$":
                yield time, names[first[1:]], first[0]


def find_hand_over(path: str, length: int) -> tuple[int, dict[str, Changes]]:
    changes: dict[str, Changes] = defaultdict(list)
    blocked: set[str] = set()
    owner = ""
    start = None
    for time, name, value in read_changes(path):
        if start is not None and time >= start + length:
            return start, changes
        if name == "owner":
            owner = value
            if owner in blocked and start is None and time > length:
                start = time - length // 2
        elif name.endswith(".waiting"):
            master = name.removeprefix("master").removesuffix(".waiting")
            blocked.discard(master)
            if value == "1" and owner not in ("", master):
                blocked.add(master)
        changes[name].append((time, value))
    sys.exit(f"{path}: no master waits for another")


def draw_text(x: int, y: int, text: str, anchor: str = "middle") -> None:
    print(f'<text x="{x}" y="{y}" text-anchor="{anchor}">{text}</text>')


def draw_row(name: str, changes: Changes, top: int) -> None:
    """The changes are at positions in the picture, not at times."""
    baseline = top + SWING - 2
    draw_text(8, baseline, name, "start")
    ends = [x for x, _ in changes[1:]] + [LEFT + WIDTH]
    points = []
    for (left, value), right in zip(changes, ends):
        if left == right or not value:
            continue
        if name == "owner":
            print(f'<path d="M{left} {top}H{right}v{SWING}H{left}z"',
                  'fill="#def" stroke="#036"/>')
            draw_text((left + right) // 2, baseline, value)
        else:
            y = top if value == "1" else top + SWING
            points.append(f"{left},{y} {right},{y}")
    print(f'<polyline points="{" ".join(points)}"',
          'fill="none" stroke="#036" stroke-width="1.5"/>')


def main(path: str, length: int, signals: list[str]) -> None:
    start, changes = find_hand_over(path, length)
    bottom = ROW * len(signals) + 10
    print('<svg xmlns="http://www.w3.org/2000/svg" font-family="monospace"',
          f'font-size="12" width="{LEFT + WIDTH + 40}" height="{bottom + 24}"',
          '><rect width="100%" height="100%" fill="white"/>')
    for tick in range(9):
        x = LEFT + tick * WIDTH // 8
        print(f'<path d="M{x} 4V{bottom}" stroke="#ddd"/>')
        draw_text(x, bottom + 14, f"{tick * length // 8} ns")
    for row, name in enumerate(signals):
        if name not in changes:
            sys.exit(f"{path} has no signal {name}")
        placed = [(LEFT + max(time - start, 0) * WIDTH // length, value)
                  for time, value in changes[name]]
        draw_row(name, placed, 10 + row * ROW)
    print("</svg>")


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]), sys.argv[3:])
