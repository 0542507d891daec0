"""The kinds of row that a batch can test."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from exactstat.checks import Floats
from exactstat.counts.proportion import binom_test
from exactstat.counts.rates import poisson_test
from exactstat.counts.result import CountTest
from exactstat.counts.tables import fisher_test
from exactstat.errors import InputError

# A last, optional column gives each row its own null value.
NULL_FIELD = {"p0": ("null", "p0", "null p", "null rate", "null value", "null odds ratio")}


@dataclass(frozen=True)
class BatchDesign:
    label: str
    fields: Mapping[str, tuple[str, ...]]  # each field, and the headings that usually mean it
    null: float
    test: Callable[..., CountTest]

    def chosen(self, columns: tuple[str, ...]) -> dict[str, str]:
        """Columns given in order, by field."""
        if columns and len(columns) - len(self.fields) not in (0, 1):
            raise InputError(
                f"columns must name {', '.join(self.fields)} in that order, and then if you like "
                f"a column of null values; got {len(columns)}",
                argument="columns",
            )
        return dict(zip([*self.fields, *NULL_FIELD], columns, strict=False))


def _table_test(a: Floats, b: Floats, c: Floats, d: Floats, null: Floats, **how: Any) -> CountTest:
    return fisher_test(np.stack([a, b, c, d], axis=-1).reshape(*np.shape(a), 2, 2), null, **how)


_EVENTS = ("x", "successes", "events", "cases", "positive", "positives", "deaths", "count", "k")
DESIGNS = {
    "proportions": BatchDesign(
        "Proportions (x, n)",
        {"x": _EVENTS, "n": ("n", "trials", "total", "tested", "size")},
        0.5,
        binom_test,
    ),
    "rates": BatchDesign(
        "Rates (x, exposure)",
        {"x": _EVENTS, "exposure": ("exposure", "time", "person-years", "person years", "t")},
        1.0,
        poisson_test,
    ),
    "tables": BatchDesign(
        "2×2 tables (a, b, c, d)", {name: (name,) for name in "abcd"}, 1.0, _table_test
    ),
}
