"""Workloads on data with a row for each subject."""

from functools import partial
from pathlib import Path

import numpy as np

import exactstat as es
from benchmarks.timing import Race, Row

SUBJECTS = 1_000_000
_WORDS = np.array(["yes", "no"])


def cross_tabulation(kind: str) -> Race:
    import pandas as pd

    codes = np.random.default_rng(1).integers(0, 2, (2, SUBJECTS))
    columns = [pd.Series(1 - each if kind == "int" else _WORDS[each], dtype=kind) for each in codes]
    return Race(
        lambda: es.crosstab(*columns),
        lambda: pd.crosstab(*columns).to_numpy()[::-1, ::-1],
    )


ROWS = [
    Row(f"counting a million rows of {name}", "pandas.crosstab", 1, partial(cross_tabulation, kind))
    for name, kind in (("yes and no", "str"), ("1 and 0", "int"), ("categories", "category"))
]


def write_line_list(path: Path) -> None:
    """A name, two answers, five more as 1/0, four categories, two counts and six measurements."""
    rng, size = np.random.default_rng(1), SUBJECTS // 10

    def words(*levels: str) -> list[str]:
        return rng.choice(levels, size).tolist()

    with path.open("w") as file:
        for start in range(0, SUBJECTS, size):
            columns = {
                "id": [f"P{row:07}" for row in range(start, start + size)],
                "ill": words("yes", "no", "no", ""),
                "salad": words("Y", "N"),
                **{f"food{j}": words("1", "0") for j in range(5)},
                "sex": words("F", "M"),
                **{f"place{j}": words(*(f"ward {i}" for i in range(30))) for j in range(3)},
                **{name: words(*map(str, range(90))) for name in ("age", "visits")},
                **{
                    f"lab{j}": [f"{x:.3f}" for x in rng.gamma(3, 2, size).tolist()]
                    for j in range(6)
                },
            }
            file.write("" if start else ",".join(columns) + "\n")
            file.writelines(",".join(row) + "\n" for row in zip(*columns.values(), strict=True))
