"""Workloads on data with a row for each subject."""

import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

import exactstat as es
from benchmarks.timing import Race, Row

_WORDS = np.array(["yes", "no"])


def cross_tabulation(kind: str) -> Race:
    import pandas as pd

    codes = np.random.default_rng(1).integers(0, 2, (2, 1_000_000))
    columns = [pd.Series(1 - each if kind == "int" else _WORDS[each], dtype=kind) for each in codes]
    return Race(
        lambda: es.crosstab(*columns),
        lambda: pd.crosstab(*columns).to_numpy()[::-1, ::-1],
    )


ROWS = [
    Row(f"counting a million rows of {name}", "pandas.crosstab", 1, partial(cross_tabulation, kind))
    for name, kind in (("yes and no", "str"), ("1 and 0", "int"), ("categories", "category"))
]


def wide_file(rows: int) -> Callable[[], Any]:
    """An identifier, a name, three measurements, a site and 14 yes/no columns."""
    from exactstat.analyses.crosstab.request import CrosstabRequest
    from exactstat.analyses.roles import Source
    from exactstat.records.picks import Pick

    folder, rng, step = tempfile.TemporaryDirectory(), np.random.default_rng(1), 50_000
    with Path(folder.name, "people.csv").open("w") as file:
        print("id,name,age,weight,titre,site", *(f"q{i}" for i in range(14)), sep=",", file=file)
        for ids in np.arange(rows).reshape(-1, step):
            columns = [
                ids,
                np.char.add("Person ", ids.astype(str)),
                rng.integers(0, 100, step),
                rng.normal(70, 12, step).round(1),
                rng.lognormal(0, 1, step).round(6),
                np.char.add("Site ", rng.integers(0, 30, step).astype(str)),
                *_WORDS[rng.integers(0, 2, (14, step))],
            ]
            texts = (each.astype(str).tolist() for each in columns)
            file.writelines(",".join(row) + "\n" for row in zip(*texts, strict=True))

    def analyse() -> Any:
        records = es.read_records(Path(folder.name, "people.csv"))
        return CrosstabRequest.from_data(Source("", records, {"outcome": (Pick("q0"),)})).run()

    return analyse
