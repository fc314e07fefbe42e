# license:BSD-3-Clause
# copyright-holders:multimaster contributors
"""Makes one small mistake at a time in a copy of a C file (a mutant), and
lists those that no test notices (the survivors). Run it as `make mutate`.

A survivor is either a gap in the tests or a change that has no effect, so the
exit status is 0 even if there are some. GTEST_FILTER narrows the tests.
"""

import argparse
import json
import os
import random
import re
import resource
import signal
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path
from typing import Iterator, NamedTuple

# clang-format puts spaces around binary operators, and around no others.
BINARY = {
    "==": "!=", "!=": "==", "<": "<=", "<=": "<", ">": ">=", ">=": ">",
    "&&": "||", "||": "&&", "&": "|", "|": "&", "^": "|", "<<": ">>",
    ">>": "<<", "+": "-", "-": "+", "*": "/", "/": "*", "%": "/",
    "+=": "-=", "-=": "+=", "*=": "+=", "/=": "-=", "|=": "=", "&=": "=",
    "^=": "|=",
}
CHANGES = [(rf"(?<= ){re.escape(a)}(?=\s)", b) for a, b in BINARY.items()] + [
    (r"!(?!=)|~", ""),
    (r"\+\+", "--"),
    (r"--", "++"),
    (r"\btrue\b", "false"),
    (r"\bfalse\b", "true"),
    (r"\btime_earlier\b", "time_later"),
    (r"\btime_later\b", "time_earlier"),
    (r"\bif \(", "if (1 || "),
    (r"\bif \(", "if (0 && "),
    # An assignment, a call or a jump is left out.
    (r"(?<=\t)(?!return )"
     r"[\w*][\w.>\[\]-]*(?:(?:\(| \S*= )[^;]*|\+\+|--)?;", ";"),
]
NOT_CODE = r'//.*|/\*[\s\S]*?\*/|"(?:\\.|[^"\\])*"|^#.*'
FUNCTION_BODY = r"(?<=\)\n)\{\n[\s\S]*?\n\}"

# Unoptimised, because most mutants fail sooner than they would compile.
FLAGS = ["-std=c11", "-w", "-pipe", "-fPIC", "-fno-semantic-interposition",
         "-fsanitize=bounds,shift", "-fsanitize-undefined-trap-on-error"]
QUICK_SECONDS = 0.003


class Mutant(NamedTuple):
    start: int
    end: int
    replacement: str

    def apply(self, text: str) -> str:
        return text[:self.start] + self.replacement + text[self.end:]

    def describe(self, text: str) -> str:
        number = text.count("\n", 0, self.start)
        line = self.apply(text).splitlines()[number].strip()
        old = " ".join(text[self.start:self.end].split())
        return f"{number + 1}: '{old}' became '{self.replacement}': {line}"


class Batch(NamedTuple):
    """Tests that run in one process, and how long they take unmutated."""
    seconds: float
    pattern: str


def mutants_of(text: str) -> Iterator[Mutant]:
    code = re.sub(NOT_CODE, lambda m: " " * len(m[0]), text, flags=re.M)
    for body in re.finditer(FUNCTION_BODY, code):
        for pattern, replacement in CHANGES:
            for match in re.compile(pattern).finditer(code, *body.span()):
                yield Mutant(match.start(), match.end(), replacement)


class Workshop:
    """Builds versions of one source file in a folder, and tests them."""

    def __init__(self, options: argparse.Namespace, source: Path,
                 folder: Path) -> None:
        self.source = source
        self.folder = folder
        self.tests = options.tests
        self.command = [
            *options.compiler.split(), *FLAGS, f"-I{source.parent}",
            "-shared", "-o", folder / "libchips.so", folder / source.name,
            *(o for o in options.objects if o.stem != source.stem)]

    def build(self, text: str) -> bool:
        (self.folder / self.source.name).write_text(text)
        return not subprocess.call(self.command, stderr=subprocess.DEVNULL)

    def run(self, seconds: float, *arguments: str) -> int:
        # The limit is on processor time, so a busy host changes no verdict.
        def set_limits() -> None:
            signal.setitimer(signal.ITIMER_PROF, seconds)
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30))

        return subprocess.call(
            [self.tests, "--gtest_break_on_failure", *arguments],
            env=os.environ | {"LD_LIBRARY_PATH": str(self.folder)},
            stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL,
            preexec_fn=set_limits)

    def report_of(self, argument: str) -> dict[str, dict[str, str]]:
        report = self.folder / "report.json"
        if self.run(600, argument, f"--gtest_output=json:{report}"):
            sys.exit(f"mutate: the tests of {self.source} fail as it is")
        return {f"{suite['name']}.{test['name']}": test
                for suite in json.loads(report.read_text())["testsuites"]
                for test in suite["testsuite"]}

    def is_tested_by(self, test: Path) -> bool:
        """For vme_bus.c: vme_*, and any with vme_bus or chips/vme in it."""
        family = self.source.stem.split("_")[0]
        text = test.read_text()
        return (test.name.startswith(f"{family}_")
                or self.source.stem in text or f"chips/{family}" in text)

    def plan(self) -> list[Batch]:
        """The quick tests together, then the others, cheapest first."""
        listed = self.report_of("--gtest_list_tests")
        names = [name for name, test in listed.items()
                 if self.is_tested_by(Path(test["file"]))]
        if not names:
            return []
        timed = self.report_of("--gtest_filter=" + ":".join(names))
        each = sorted(Batch(float(timed[name]["time"].rstrip("s")), name)
                      for name in names)
        quick = [batch for batch in each if batch.seconds <= QUICK_SECONDS]
        together = Batch(sum(batch.seconds for batch in quick),
                         ":".join(batch.pattern for batch in quick))
        return [together] * bool(quick) + each[len(quick):]

    def judge(self, text: str, batches: list[Batch]) -> str:
        if not self.build(text):
            return "did not compile"
        for batch in batches:
            status = self.run(0.1 + 5 * batch.seconds,
                              f"--gtest_filter={batch.pattern}")
            if status:
                # What killed this mutant is likely to kill the next.
                if batch is not batches[0]:
                    batches.remove(batch)
                    batches.insert(1, batch)
                return "timed out" if status == -signal.SIGPROF else "killed"
        return "survived"


def mutate(options: argparse.Namespace, source: Path, folder: Path) -> None:
    text = source.read_text()
    workshop = Workshop(options, source, folder)
    if not workshop.build(text):
        sys.exit(f"mutate: {source} does not compile as it is")
    batches = workshop.plan()
    if not batches:
        print(f"{source}: skipped, as no test of it was found", flush=True)
        return
    if workshop.judge(text, batches) != "survived":
        sys.exit(f"mutate: the tests of {source} are not repeatable")
    every = sorted(mutants_of(text))
    count = min(options.sample or len(every), len(every))
    verdicts: Counter[str] = Counter()
    for mutant in sorted(random.Random(options.seed).sample(every, count)):
        verdict = workshop.judge(mutant.apply(text), batches)
        verdicts[verdict] += 1
        if verdict == "survived":
            print(f"{source}:{mutant.describe(text)}", flush=True)
    totals = ", ".join(f"{verdicts[verdict]} {verdict}" for verdict in (
        "killed", "timed out", "did not compile", "survived"))
    print(f"{source}: {count} of {len(every)} mutants: {totals}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(prog="mutate", description=__doc__)
    parser.add_argument("--compiler", required=True)
    parser.add_argument("--tests", type=Path, required=True)
    parser.add_argument("--objects", type=Path, nargs="+", required=True)
    parser.add_argument("--sample", type=int, required=True)
    parser.add_argument("--seed", type=int, required=True)
    parser.add_argument("files", type=Path, nargs="+")
    options = parser.parse_args()
    if options.sample < 0:
        sys.exit("mutate: SAMPLE must be a number of mutants, or 0 for all")
    for source in options.files:
        if source.resolve() not in Path("src/chips").resolve().glob("*.c"):
            sys.exit(f"mutate: {source} is not a C file in src/chips")
    for source in options.files:
        with tempfile.TemporaryDirectory(dir=options.tests.parent) as folder:
            mutate(options, source, Path(folder))


if __name__ == "__main__":
    main()
