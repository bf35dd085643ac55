#!/usr/bin/env python3
"""Times espalier-cli against `mona`, as whole processes, and prints a Markdown table.

The formulas are generated here for both programs. With --corpus, each NAME.espalier of a folder is also run against
NAME.mona: `universal` if the name starts with "horn", else `empty`. Times are CPU seconds (user plus system).
The exit status is 1 if the verdicts differ or a target is missed.
"""

import argparse
import shutil
import statistics
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

sys.dont_write_bytecode = True
from versus_libvata import Run, run  # noqa: E402

# In MONA's trees every node may lack children, and the set A stands for the label a.
MONA_HEAD = "m2l-tree;\nvar2 A;\npred ch(var1 x, var1 y) = y = x.0 | y = x.1;\n"


@dataclass(frozen=True)
class Case:
    name: str
    command: str
    ours: Path
    theirs: Path


@dataclass(frozen=True)
class Dialect:
    """How one program spells what the families need."""

    some_node: str
    some_sets: str
    every_node: str
    child: str
    is_a: str
    implies: str
    iff: str


ESPALIER = Dialect("exists {}.", "exists {}.", "forall {}.", "child({}, {})", "label({}, a)", "->", "<->")
MONA = Dialect("ex1 {}:", "ex2 {}:", "all1 {}:", "ch({}, {})", "{} in A", "=>", "<=>")


def chain(levels: list[int], d: Dialect) -> str:
    """An a lies so many levels below an a, with a node for each level, quantified in the given order."""
    text = f"{d.some_node.format(f'x{levels[0]}')} {d.is_a.format(f'x{levels[0]}')}"
    for old, new in zip(levels, levels[1:]):
        text += f" & {d.some_node.format(f'x{new}')} {d.child.format(f'x{min(old, new)}', f'x{max(old, new)}')}"
    return f"{text} & {d.is_a.format(f'x{levels[-1]}')}"


def both_ends(size: int, d: Dialect) -> str:
    """The chain from the top says the same as the chain from the bottom."""
    levels = list(range(size + 1))
    return f"({chain(levels, d)}) {d.iff} ({chain(levels[::-1], d)})"


def with_sets(size: int, d: Dialect) -> str:
    """The chain says the same as a formula with a set for each level."""
    parts = [f"({d.every_node.format('x')} x in L0 {d.implies} {d.is_a.format('x')})"]
    for at in range(1, size + 1):
        below = f"{d.some_node.format('y')} {d.child.format('x', 'y')} & y in L{at - 1}"
        parts.append(f"({d.every_node.format('x')} x in L{at} {d.iff} ({below}))")
    parts.append(f"({d.some_node.format('x')} x in L{size} & {d.is_a.format('x')})")
    levels = ", ".join(f"L{at}" for at in range(size + 1))
    return f"({chain(list(range(size + 1)), d)}) {d.iff} ({d.some_sets.format(levels)} {' & '.join(parts)})"


# All are valid, which shows only once every one of the 2^size states of both sides has been compared.
FAMILIES = {"both-ends": (both_ends, (7, 8, 9)), "with-sets": (with_sets, (4, 5, 6))}


def own_cases(folder: Path) -> Iterator[Case]:
    for family, (make, sizes) in FAMILIES.items():
        for size in sizes:
            name = f"{family}-{size}"
            case = Case(name, "universal", folder / f"{name}.espalier", folder / f"{name}.mona")
            alphabet = "a/0 b/0 a/1 b/1 a/2 b/2"
            case.ours.write_text(f"formula F {{\n  alphabet: {alphabet}\n  holds: {make(size, ESPALIER)}\n}}\n")
            case.theirs.write_text(f"{MONA_HEAD}{make(size, MONA)};\n")
            yield case


def corpus_cases(folder: Path) -> Iterator[Case]:
    for path in sorted(folder.glob("*.espalier"), key=lambda one: (one.stem.split("-")[0], len(one.stem), one.stem)):
        yield Case(path.stem, "universal" if path.stem.startswith("horn") else "empty", path, path.with_suffix(".mona"))


def agree(case: Case, ours: Run, theirs: Run) -> bool:
    says_yes = "Formula is valid" if case.command == "universal" else "Formula is unsatisfiable"
    return theirs.status == 0 and ours.status == (0 if says_yes in theirs.output else 1)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cli", type=Path, help="the espalier-cli to time")
    parser.add_argument("--corpus", type=Path)
    parser.add_argument("--cap", type=float, default=60, help="CPU seconds for each run")
    arguments = parser.parse_args()
    mona = shutil.which("mona") or sys.exit("mona is not installed")

    print("| Formula | Question | Espalier s | MB | MONA s | MB | MONA / Espalier |\n|---|---|--:|--:|--:|--:|--:|")
    ratios: list[float] = []
    is_good = True
    with tempfile.TemporaryDirectory() as folder:
        for case in [*(corpus_cases(arguments.corpus) if arguments.corpus else ()), *own_cases(Path(folder))]:
            ours = run([str(arguments.cli.resolve()), case.command, str(case.ours)], arguments.cap)
            theirs = run([mona, "-q", str(case.theirs)], arguments.cap)
            ratios.append(theirs.seconds / ours.seconds)
            note = "" if agree(case, ours, theirs) else f" (statuses {ours.status} and {theirs.status}: no agreement)"
            is_good = is_good and not note and ours.megabytes < 1000
            print(f"| {case.name}{note} | `{case.command}` | {ours.seconds:.3f} | {ours.megabytes:.0f} "
                  f"| {theirs.seconds:.3f} | {theirs.megabytes:.0f} | {ratios[-1]:.1f} |", flush=True)
    mean = statistics.geometric_mean(ratios)
    print(f"\nMONA takes {mean:.1f} times as long in the geometric mean, and at least {min(ratios):.1f} times.")
    return 0 if is_good and mean >= 1 and min(ratios) >= 1 / 3 else 1


if __name__ == "__main__":
    sys.exit(main())
