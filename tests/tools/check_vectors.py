# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# check_vectors.py FILE...: each is strict JSON, with its label and the right
# hashes, and its cases reach every pin and event.

import json
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

Record = dict[str, Any]

# Both the named and the random cases must have these.
EVENTS = {
    "mc68452": "released_early",
    "m68000-arbitration": "begins held_off",
    "i8289": "",
    "sn74ls2001": "no_grant no_answer",
    "mc68851-arbitration": "read write rmc runs waits retry BERR bus",
    "mc68851-translation": "read write rmc runs BERR bus store exception cli "
    "stored a1 PMOVE PLOADR PLOADW PTESTR PTESTW PFLUSH PFLUSHS PFLUSHA "
    "PFLUSHR PVALID full_atc psr_B psr_L psr_S psr_A psr_W psr_I psr_M psr_G "
    "psr_C",
}


def require(holds: object, complaint: str) -> None:
    if not holds:
        sys.exit(complaint)


def hash_of(case: Record) -> str:
    rest = {key: case[key] for key in case if key != "hash"}
    value = 0xCBF29CE484222325
    for byte in json.dumps(rest, separators=(",", ":")).encode():
        value = (value ^ byte) * 0x100000001B3 & 0xFFFFFFFFFFFFFFFF
    return f"{value:016x}"


def step_events(step: Record) -> Iterator[str]:
    yield from (key for key in step if step[key])
    yield from (step[key] for key in ("op", "result") if key in step)
    if step.get("begins") is False:
        yield "held_off"
    for place, name in enumerate("BLSAWIMGC" if "psr" in step else ""):
        if int(step["psr"], 16) & 0x8000 >> place:
            yield "psr_" + name


def case_events(case: Record) -> Iterator[str]:
    if len(case["final"].get("atc", [])) == 64:
        yield "full_atc"
    pins = {side: set(case["initial"].get(side, [])) for side in ("in", "out")}
    for step in case["steps"]:
        yield from step_events(step)
        for side in pins.keys() & step.keys():
            before, after = pins[side], set(step[side])
            pins[side] = after
            yield from (f"{side} {pin} on" for pin in after - before)
            yield from (f"{side} {pin} off" for pin in before - after)
            if "TO-" in after - before:
                yield "no_answer" if "BEN" in after else "no_grant"


def check(path: Path) -> None:
    file = json.loads(path.read_text(encoding="ascii"))
    label = [file[key] for key in ("format", "version", "set", "source")]
    require(label == ["multimaster-vectors", 1, path.stem, "model"], "label")
    require("not from hardware" in file["notice"], "no notice")
    require(file["left_out"], "nothing left out")

    names = {case["name"] for case in file["cases"]}
    require(len(names) == len(file["cases"]), "two cases share a name")
    seen: dict[str, set[str]] = {"named": set(), "random": set()}
    for case in file["cases"]:
        require(case["hash"] == hash_of(case), "wrong hash: " + case["name"])
        kind = "random" if case["name"].startswith("random ") else "named"
        seen[kind].update(case_events(case))

    events = set(EVENTS[file["set"]].split())
    missed = events - seen["named"]
    require(not missed, f"{path}: the named cases miss {missed}")
    events |= {f"in {pin} on" for pin in file.get("inputs", [])}
    for pin in file.get("outputs", []):
        events |= {f"out {pin} on", f"out {pin} off"}
    missed = events - seen["random"]
    require(not missed, f"{path}: the random cases miss {missed}")


for argument in sys.argv[1:]:
    check(Path(argument))
print(len(sys.argv) - 1, "sets")
