"""Prints Markdown tables. A missed target is reported, and only a wrong answer is a failure."""

import argparse
from pathlib import Path

from benchmarks import (
    commands,
    data_set,
    engine,
    histogram_coverage,
    line_lists,
    memory,
    planning,
    reading,
    simulation,
    two_groups,
    two_medians,
    window,
)
from benchmarks.timing import Unavailable

_RACED = engine, two_groups, two_medians, simulation, planning, reading, line_lists, commands
ROWS = [*(row for part in _RACED for row in part.ROWS), *window.rows()]


def line(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def heading(*cells: str) -> None:
    print()
    line(*cells)
    print("|---" * len(cells) + "|")


def duration(seconds: float) -> str:
    unit, size = next((u, s) for u, s in (("s", 1), ("ms", 1e-3), ("µs", 0)) if seconds >= s)
    return f"{float(f'{seconds / (size or 1e-6):.3g}'):g} {unit}"


def times(ratio: float) -> str:
    return f"{float(f'{ratio:.3g}'):,g}×"


def is_chosen(work: str) -> bool:
    return any(text.casefold() in work.casefold() for text in options.rows or [""])


def speed() -> None:
    heading("Work", "Peer", "exactstat", "Peer's time", "Ratio", "Target", "")
    for row in (row for row in ROWS if is_chosen(row.work)):
        try:
            ours, theirs = row.race().run()
        except Unavailable as reason:
            line(row.work, row.peer, "", "", "", "", f"skipped: {reason}")
            continue
        if row.target > 1:
            ratios = f"{times(theirs / ours)} as fast", times(row.target)
        else:
            ratios = f"{times(ours / theirs)} as long", f"at most {times(1 / row.target)}"
        verdict = "met" if theirs / ours >= row.target else "missed"
        line(row.work, row.peer, duration(ours), duration(theirs), *ratios, verdict)


def size() -> None:
    heading("Work", "First call", "Peak memory", "Limit")
    for index, (work, _, limit) in enumerate(memory.LOADS):
        if is_chosen(work):
            seconds, megabytes = memory.measure(index)
            verdict = f"{limit:,} MB, {'met' if megabytes < limit else 'missed'}" if limit else ""
            line(work, duration(seconds), f"{megabytes:,.0f} MB", verdict)


def line_list() -> None:
    heading("Step", "Time", "Longest stall", "Peak memory so far")
    for step, seconds, stall, megabytes in data_set.measure():
        line(step, duration(seconds), duration(stall), f"{megabytes:,.0f} MB")


def coverage() -> None:
    heading("Data", *histogram_coverage.METHODS, "Target", "")
    for name, cases, (least, widest) in histogram_coverage.studies(options.ages):
        found = dict(
            zip(histogram_coverage.METHODS, histogram_coverage.measure(cases), strict=True)
        )
        covered, width = found["bin-adjusted"]
        verdict = "met" if covered >= least and width <= widest else "missed"
        cells = (f"{share:.1%} ({bins:.2f})" for share, bins in found.values())
        line(name, *cells, f"{least:.0%} ({widest})", verdict)


PARTS = {"speed": speed, "memory": size, "data-set": line_list, "coverage": coverage}
parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
parser.add_argument("--only", choices=PARTS, help="one table")
parser.add_argument(
    "--rows",
    nargs="+",
    metavar="TEXT",
    help="the rows of speed, or with --only of memory, whose work has any of these texts",
)
parser.add_argument("--ages", type=Path, help="a table of people by single years of age")
options = parser.parse_args()
usual = ["speed"] if options.rows else ["speed", "memory", "data-set"]
for name in [options.only] if options.only else usual:
    PARTS[name]()
