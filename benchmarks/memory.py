"""Time and peak memory, each in a process of its own: `python -m benchmarks.memory INDEX`."""

import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

import exactstat as es
from benchmarks.engine import ROWS, many_pvalues, pvalue_floor, stratified_tables
from benchmarks.line_lists import write_line_list


def file_of_values(count: int) -> Callable[[], Any]:
    from exactstat.analyses.quantile.request import QuantileRequest

    folder, rng = tempfile.TemporaryDirectory(), np.random.default_rng(1)
    with Path(folder.name, "values.csv").open("w") as file:
        for _ in range(count // 100_000):
            file.writelines(f"{value:.5f}\n" for value in rng.gamma(3, 2, 100_000).tolist())

    return lambda: QuantileRequest(es.read(Path(folder.name, "values.csv")).groups, value=5).run()


def line_list() -> Callable[[], Any]:
    from exactstat.analyses.crosstab.request import CrosstabRequest
    from exactstat.analyses.roles import Source
    from exactstat.records.picks import Pick

    folder = tempfile.TemporaryDirectory()
    write_line_list(Path(folder.name, "people.csv"))

    def analyse() -> Any:
        records = es.read_records(Path(folder.name, "people.csv"))
        return CrosstabRequest.from_data(Source("", records, {"outcome": (Pick("ill"),)})).run()

    return analyse


def strata(count: int, size: int) -> Callable[[], Any]:
    tables = stratified_tables(count, size, spread=0.5)

    def analyse() -> Any:
        test = es.stratified_odds_ratio_test(tables)
        return test.estimate, test.confidence_set(), test.umpu(), test.fuzzy_interval()

    return analyse


# Each with a function that sets the work up, and its limit in MB if it has one.
LOADS: list[tuple[str, Callable[[], Callable[[], Any]], float | None]] = [
    *(
        (f"10 × ({row.work})", lambda row=row: row.race(10).ours, None)
        for row in ROWS
        if row.race is not pvalue_floor
    ),
    ("ten million p-values", lambda: many_pvalues(100).ours, 2000),
    ("a p-value, n = 1e9", lambda: lambda: es.pvalue(es.Binomial(1e9, 0.3), 300_030_000), 200),
    ("a UMPU test, n = 1e9", lambda: lambda: es.umpu(es.Binomial(1e9, 0.3)), 200),
    ("10,000 strata, about 20 a group", lambda: strata(10_000, 20), 1000),
    ("10 strata, about a million a group", lambda: strata(10, 10**6), 1000),
    ("10,000 strata, about a million a group", lambda: strata(10_000, 10**6), 1000),
    ("reading and analysing a million values", lambda: file_of_values(10**6), None),
    ("reading and analysing ten million values", lambda: file_of_values(10**7), 2000),
    ("reading and cross-tabulating a million rows by 20", line_list, 2000),
]


def measure(index: int) -> tuple[float, float]:
    """Seconds for the first call, and the whole process's peak resident MB."""
    printed = subprocess.check_output([sys.executable, "-m", __name__, str(index)], text=True)
    seconds, megabytes = map(float, printed.split())
    return seconds, megabytes


def peak_megabytes() -> float:
    status = Path("/proc/self/status")
    if not status.exists():
        return float("nan")
    return int(status.read_text().split("VmHWM:")[1].split()[0]) * 1024 / 1e6


if __name__ == "__main__":
    dir(es)  # loads the library, which is no part of the first call
    work = LOADS[int(sys.argv[1])][1]()
    start = time.perf_counter()
    work()
    print(time.perf_counter() - start, peak_megabytes())
