"""Prints Markdown tables. A missed target is reported, and only a wrong answer is a failure."""

import argparse
from pathlib import Path

import numpy as np

from benchmarks import (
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
from benchmarks.timing import Unavailable, timed

TURNS = 5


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


def speed_line(work: str, peer: str, ours: float, theirs: float, target: float) -> None:
    verdict = "met" if theirs / ours >= target else "missed"
    line(work, peer, duration(ours), duration(theirs), times(theirs / ours), times(target), verdict)


def speed() -> None:
    heading("Work", "Peer", "exactstat", "Peer's time", "Speed", "Target", "")
    for row in (
        r for part in (engine, two_groups, two_medians, reading, line_lists) for r in part.ROWS
    ):
        race = row.race(1)
        try:
            # In turns, so that a busy spell on the machine does not fall on one side only.
            turns = [(race.peer(), timed(race.ours)) for _ in range(TURNS)]
        except Unavailable as reason:
            line(row.work, row.peer, "", "", "", times(row.target), f"skipped: {reason}")
            continue
        theirs, ours = (
            min(side, key=lambda each: each.seconds) for side in zip(*turns, strict=True)
        )
        expected = np.ravel(theirs.answer)
        found = race.compared(ours.answer)[: expected.size]
        np.testing.assert_allclose(found, expected, race.relative, race.absolute, err_msg=row.work)
        speed_line(row.work, row.peer, ours.seconds, theirs.seconds, row.target)
    seconds = (100_000 * each for each in simulation.measure())
    speed_line("100,000 simulated histograms, n = 40", "a loop over quantile_test", *seconds, 100)


def searches() -> None:
    heading("`group_size`", "Answer", "Search", "One power", "Time", "Target", "")
    for p1, p2, ratio, method in planning.SEARCHES:
        answer, search, power = planning.measure(p1, p2, ratio, method, TURNS)
        work, most = f"{p1} against {p2}, ratio {ratio}, {method}", planning.MOST_POWERS
        timings = duration(search), duration(power), times(search / power), times(most)
        line(work, f"{answer:,}", *timings, "met" if search / power <= most else "missed")


def size() -> None:
    heading("Work", "First call", "Peak memory", "Limit")
    for index, (work, _, limit) in enumerate(memory.LOADS):
        seconds, megabytes = memory.measure(index)
        verdict = f"{limit:,} MB, {'met' if megabytes < limit else 'missed'}" if limit else ""
        line(work, duration(seconds), f"{megabytes:,.0f} MB", verdict)


def responsiveness() -> None:
    heading("Wait", "exactstat", "Bare window", "Time", "Aim", "")
    waits = ("launch to first result", 1.5), ("keystroke to table and plot", 2)
    for (work, aim), (ours, bare) in zip(waits, window.measure(), strict=True):
        verdict = "met" if ours / bare <= aim else "missed"
        line(work, duration(ours), duration(bare), times(ours / bare), times(aim), verdict)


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


PARTS = {
    "speed": speed,
    "planning": searches,
    "memory": size,
    "window": responsiveness,
    "data-set": line_list,
    "coverage": coverage,
}
parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
parser.add_argument("--only", choices=PARTS)
parser.add_argument("--ages", type=Path, help="a table of people by single years of age")
options = parser.parse_args()
for name, part in PARTS.items():
    if options.only in (None, name):
        part()
