#!/usr/bin/env python3
"""Measures ack997 on files with the shapes of real ones, beside its peers. docs/performance.md has the method.

usage: benches/compare.py [--megabytes N] [--runs N] [PART...]
"""

import argparse
import statistics
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

from measure import (
    HERE,
    OURS,
    PYTHON,
    ROOT,
    SPLITTER,
    WORK,
    Command,
    build,
    cpu_seconds,
    install_peers,
    least_of,
    load,
    peak_mebibytes,
    run,
    saved,
)
from shapes import SHAPES

# The peers that build a tree take a minute and gigabytes for 100 MB, so they get less.
TREE_MEGABYTES = 5
PYX12_MEGABYTES = 0.5
MAILBOX_FILES = 10_000
ONE_CLAIM = ROOT / "tests/cases/hipaa-valid-837p.edi"


def ack(file: Path) -> Command:
    return [OURS, "ack", file, "--kind", "auto"]


def timed(runs: int, commands: list[Command]) -> list[float]:
    return least_of(runs, [partial(cpu_seconds, command) for command in commands])


def gzipped(file: Path) -> Path:
    return saved(f"{file.stem}.gz", ["gzip", "-c", file])


def megabytes_of(file: Path) -> float:
    return file.stat().st_size / 1e6


def row(name: str, *cells: str) -> None:
    print(f"{name:36}" + "".join(f"{cell:>18}" for cell in cells), flush=True)


def shapes(size: int, runs: int) -> None:
    row("ack, in MB per CPU second", "valid", "the splitter", "share of it", "a tenth faulty", "all with warnings")
    for shape in SHAPES:
        files = [load(size, shape), load(size, shape, "--faulty", "0.1"), load(size, shape, "--warnings")]
        seconds = timed(runs, [[SPLITTER, files[0]], *map(ack, files)])
        split, valid, *others = (megabytes_of(file) / took for file, took in zip([files[0], *files], seconds, strict=True))
        row(shape, f"{valid:.0f}", f"{split:.0f}", f"{valid / split:.2f}", *(f"{speed:.0f}" for speed in others))


def forms(size: int, runs: int) -> None:
    plain = load(size, "810")
    others = {
        "wrapped at 80 columns": load(size, "810", "--wrap", "80"),
        "in UTF-16": load(size, "810", "--encoding", "utf-16"),
        "in gzip": gzipped(plain),
        "with accents in UTF-8": load(size, "810", "--text", "accented"),
        "with accents in Windows-1252": load(size, "810", "--text", "accented", "--encoding", "cp1252"),
        "with padded text": load(size, "810", "--text", "padded"),
        "with long line items": load(size, "810", "--text", "long"),
        "each in an interchange": load(size, "810", "--apart"),
    }
    base, *seconds = timed(runs, [ack(file) for file in [plain, *others.values()]])
    row("The same 810s", "share of plain")
    for name, took in zip(others, seconds, strict=True):
        row(name, f"{base / took:.2f}")


def commands(size: int, runs: int) -> None:
    row("Times as long as check", "mask", "fix", "show", "explain")
    for shape in ("850", "810", "210", "837"):
        for name, file in (("valid", load(size, shape)), ("a tenth faulty", load(size, shape, "--faulty", "0.1"))):
            reply = saved(f"{file.stem}.reply", ack(file))
            others: list[Command] = [[OURS, command, file] for command in ("mask", "fix", "show")]
            check, *seconds = timed(runs, [[OURS, "check", file], *others, [OURS, "explain", reply, "--original", file]])
            row(f"{shape}, {name}", *(f"{took / check:.1f}" for took in seconds))


def memory(size: int, _runs: int) -> None:
    row("Peak memory in MiB", "check", "ack")
    kinds = [(), ("--faulty", "0.1"), ("--warnings",)]
    files = [load(size, shape, *flags) for flags in kinds for shape in SHAPES]
    files += [gzipped(load(size, "810")), load(size, "214", "--faulty", "0.5", "--warnings")]
    files += [load(size, shape, "--apart") for shape in ("850", "214", "837")]
    for file in [*files, load(10 * size, "850"), load(10 * size, "837"), load(10 * size, "214", "--faulty", "0.1")]:
        row(file.name, f"{peak_mebibytes([OURS, 'check', file]):.1f}", f"{peak_mebibytes(ack(file)):.1f}")


def small(_size: int, runs: int) -> None:
    for file in (ROOT / "tests/cases/clean-850.edi", ONE_CLAIM):
        times = []
        for _ in range(200):
            start = time.perf_counter()
            cpu_seconds(ack(file))
            times.append(time.perf_counter() - start)
        print(f"{file.name}, start to exit: {1000 * statistics.median(times):.1f} ms")

    # Nothing is deleted between runs: ext4 is slow to create files just after many were deleted.
    with tempfile.TemporaryDirectory(dir=WORK) as folder:
        inbox = Path(folder, "inbox")
        run(sys.executable, HERE / "make_mailbox.py", inbox, str(2 * MAILBOX_FILES))
        Path(folder, "answered").mkdir()
        for reply in inbox.glob("*.997"):
            reply.rename(Path(folder, "answered", reply.name))
        outs = [Path(folder, f"out{number}") for number in range(runs)]
        seconds = min(cpu_seconds([OURS, "ack", inbox, "--out-dir", out, "--state", out.with_suffix(".json")]) for out in outs)
    print(f"A mailbox of {MAILBOX_FILES} files: {seconds:.1f} s of CPU")


def peers(size: int, runs: int) -> None:
    install_peers()
    orders, few_orders = load(size, "850"), load(TREE_MEGABYTES, "850")
    claims, few_claims = (saved(f"claims-{n}.edi", [sys.executable, HERE / "make_claims.py", str(n)]) for n in (size, PYX12_MEGABYTES))
    # These print the time that their work took, without their start-up.
    printing: list[tuple[str, Path, Path, Command]] = [
        ("node-x12, a tree", orders, few_orders, ["node", HERE / "peers/node-x12.mjs", WORK / "node_modules/node-x12", few_orders]),
        ("mock-edi, check and 997", orders, few_orders, [PYTHON, HERE / "peers/mock_edi.py", few_orders]),
        ("pyx12, guide and 999", claims, few_claims, [PYTHON, HERE / "peers/pyx12_check.py", few_claims, ONE_CLAIM]),
    ]
    row("In MB per CPU second", "the peer", "ack997", "times the peer")
    for name, ours, theirs, command in printing:
        our_time, their_time = least_of(runs, [partial(cpu_seconds, ack(ours)), partial(printed_seconds, command)])
        our_speed, their_speed = megabytes_of(ours) / our_time, megabytes_of(theirs) / their_time
        row(name, f"{their_speed:.2f}", f"{our_speed:.0f}", f"{our_speed / their_speed:.0f}")


def printed_seconds(command: Command) -> float:
    return float(run(*command))


PARTS: dict[str, Callable[[int, int], None]] = {part.__name__: part for part in (shapes, forms, commands, memory, small, peers)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)}; all by default")
    parser.add_argument("--megabytes", type=int, default=100)
    parser.add_argument("--runs", type=int, default=5)
    options = parser.parse_args()
    if unknown := set(options.parts) - set(PARTS):
        parser.error(f"there is no part named {min(unknown)}")
    build()
    for name in options.parts or PARTS:
        PARTS[name](options.megabytes, options.runs)
        print()


if __name__ == "__main__":
    main()
