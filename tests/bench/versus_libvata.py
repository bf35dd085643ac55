#!/usr/bin/env python3
"""Times espalier-cli against libvata's `vata`, as whole processes, and prints Markdown tables.

CASES is a file with a JSON object a line, whose "ask" is ["included", A, B] with paths relative to that file.
Commands with one operand run on every file in the folders of those paths.
Times are CPU seconds (user plus system), which a loaded machine disturbs least.
"""

import argparse
import contextlib
import json
import math
import os
import resource
import statistics
import sys
import tempfile
from dataclasses import asdict, dataclass
from pathlib import Path

UPWARD = ("-o", "dir=up,sim=no")
DOWNWARD = ("-o", "dir=down,sim=yes,rec=no")
# Our command, the peer's, and how many operands they take.
OPERATIONS = {
    "inclusion": ("included", "incl", 2),
    "intersection": ("intersect", "isect", 2),
    "union": ("union", "union", 2),
    "witness": ("empty", "witness", 1),
    "reduction": ("reduce", "red", 1),
}
EXPONENTIAL = ("determinize", "minimize")
Operands = tuple[str, ...]


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float
    #: The exit status; negative for a signal, such as the one at the cap.
    status: int
    #: The start of the output.
    output: str


def run_once(command: list[str], cap: float) -> Run:
    """Runs a command with its output in a file, and stops it after `cap` seconds of CPU time."""
    with tempfile.TemporaryFile() as output:
        pid = os.posix_spawn(command[0], command, os.environ, file_actions=[(os.POSIX_SPAWN_DUP2, output.fileno(), 1)])
        limit_cpu(pid, cap)
        _, status, usage = os.wait4(pid, 0)
        output.seek(0)
        start = output.read(200).decode(errors="replace")
    return Run(usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024, os.waitstatus_to_exitcode(status), start)


def limit_cpu(pid: int, cap: float) -> None:
    seconds = math.ceil(cap)
    with contextlib.suppress(ProcessLookupError):
        resource.prlimit(pid, resource.RLIMIT_CPU, (seconds, seconds))


def run(command: list[str], cap: float) -> Run:
    """The best of three runs, or a single one if that takes over a fifth of a second."""
    runs = [run_once(command, cap)]
    if runs[0].seconds < 0.2:
        runs += [run_once(command, cap) for _ in range(2)]
    return min(runs, key=lambda one: one.seconds)


class Peer:
    """Runs `vata`, or recalls the run from the cache file."""

    def __init__(self, program: str, cache: Path | None, cap: float) -> None:
        self.program = program
        self.cache = cache
        self.cap = cap
        self.known = json.loads(cache.read_text()) if cache and cache.exists() else {}

    def run(self, arguments: Operands, cap: float) -> Run:
        key = " ".join(arguments)
        if key not in self.known:
            self.known[key] = asdict(run([self.program, *arguments], cap))
            if self.cache:
                self.cache.write_text(json.dumps(self.known))
        return Run(**self.known[key])

    def best(self, command: str, operands: Operands) -> Run:
        if command != "incl":
            return self.run((command, *operands), self.cap)
        upward = self.run((command, *UPWARD, *operands), self.cap)
        downward = self.run((command, *DOWNWARD, *operands), upward.seconds)
        return min(upward, downward, key=lambda one: (one.status != 0, one.seconds))


def compare(name: str, cli: str, peer: Peer, cases: list[Operands], verbose: bool) -> str:
    """One row of the table. Exits if espalier-cli fails, or the two disagree about an inclusion."""
    command, peer_command, _ = OPERATIONS[name]
    pairs = []
    for operands in cases:
        ours, theirs = run([cli, command, *operands], peer.cap), peer.best(peer_command, operands)
        if ours.status not in (0, 1):
            sys.exit(f"{command} {operands} exited with {ours.status}")
        if name == "inclusion" and theirs.status == 0 and (theirs.output.strip() == "1") != (ours.status == 0):
            sys.exit(f"the verdicts on {operands} differ")
        if verbose:
            names = " ".join(Path(operand).name for operand in operands)
            print(f"{name} {names}: {ours.seconds:.4f} {theirs.seconds:.4f}", file=sys.stderr)
        pairs.append((ours, theirs))
    our_total = sum(ours.seconds for ours, _ in pairs)
    peer_total = sum(theirs.seconds for _, theirs in pairs)
    ratios = [theirs.seconds / ours.seconds for ours, theirs in pairs]
    unfinished = sum(theirs.status != 0 for _, theirs in pairs)
    return (
        f"| {name} | {len(pairs)} | {peer_total:.2f} s | {our_total:.3f} s | {peer_total / our_total:.1f}× "
        f"| {statistics.median(ratios):.1f}× | {min(ratios):.1f}× "
        f"| {max(ours.megabytes for ours, _ in pairs):.0f} MB | {unfinished} |"
    )


def count_finished(command: str, cli: str, files: list[Operands], verbose: bool) -> str:
    """How many automata an exponential construction finishes within 10 s of CPU time."""
    runs = []
    for (file,) in files:
        runs.append(run_once([cli, command, file], 10))
        if verbose:
            print(command, Path(file).name, runs[-1], file=sys.stderr)
    finished = [one for one in runs if one.status == 0]
    slowest = max((one.seconds for one in finished), default=0)
    return (
        f"| {command} | {len(finished)} of {len(runs)} | {sum(one.status == 3 for one in runs)} "
        f"| {slowest:.2f} s | {max(one.megabytes for one in runs):.0f} MB |"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("vata", help="a release build of libvata's command-line program")
    parser.add_argument("cli", help="espalier-cli")
    parser.add_argument("cases", type=Path)
    parser.add_argument("--cache", type=Path, help="a file that keeps the peer's times between runs")
    parser.add_argument("--cap", type=float, default=60, help="CPU seconds after which a run is stopped")
    parser.add_argument("--only", nargs="+", choices=[*OPERATIONS, *EXPONENTIAL], default=[*OPERATIONS, *EXPONENTIAL])
    parser.add_argument("--verbose", action="store_true", help="print each case on standard error")
    options = parser.parse_args()

    asks = [json.loads(line)["ask"] for line in options.cases.read_text().splitlines()]
    pairs = [tuple(str((options.cases.parent / path).resolve()) for path in ask[1:3]) for ask in asks]
    folders = {Path(path).parent for pair in pairs for path in pair}
    files: list[Operands] = sorted((str(path),) for folder in folders for path in folder.iterdir() if path.is_file())
    peer = Peer(options.vata, options.cache, options.cap)

    print("| Operation | Cases | libvata | Espalier | In total | Median | Worst | Peak memory | Peer stopped |")
    print("|---|--:|--:|--:|--:|--:|--:|--:|--:|")
    for name, (_, _, operand_count) in OPERATIONS.items():
        if name in options.only:
            print(compare(name, options.cli, peer, pairs if operand_count == 2 else files, options.verbose), flush=True)
    print("\n| Command | Finished in 10 s | Stopped at a size limit | Slowest finished | Peak memory |")
    print("|---|--:|--:|--:|--:|")
    for command in EXPONENTIAL:
        if command in options.only:
            print(count_finished(command, options.cli, files, options.verbose), flush=True)


if __name__ == "__main__":
    main()
