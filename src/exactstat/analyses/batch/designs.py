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
    python_call: str  # up to the null value
    r_family: str  # the part of the R script that defines its study
    r_counts: str

    def chosen(self, columns: tuple[str, ...]) -> dict[str, str]:
        """Columns given in order, by field."""
        if columns and len(columns) - len(self.fields) not in (0, 1):
            raise InputError.about(
                "columns",
                "{name} must name {fields} in that order, and then if you like a column of null "
                "values; got {got}",
                fields=", ".join(self.fields),
                got=len(columns),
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
        "es.binom_test(x, n",
        "binomial",
        "x[i], n[i]",
    ),
    "rates": BatchDesign(
        "Rates (x, exposure)",
        {"x": _EVENTS, "exposure": ("exposure", "time", "person-years", "person years", "t")},
        1.0,
        poisson_test,
        "es.poisson_test(x, exposure",
        "poisson",
        "x[i], exposure[i]",
    ),
    "tables": BatchDesign(
        "2×2 tables (a, b, c, d)",
        {name: (name,) for name in "abcd"},
        1.0,
        _table_test,
        "es.fisher_test(np.transpose([a, b, c, d]).reshape(-1, 2, 2)",
        "fisher",
        "rbind(c(a[i], b[i]), c(c[i], d[i]))",
    ),
}
