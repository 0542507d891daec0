"""The kinds of row that a batch can test."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from exactstat.checks import Floats
from exactstat.contrasts.result import ContrastTest
from exactstat.contrasts.risks import risk_difference_test, risk_ratio_test
from exactstat.contrasts.scales import DIFFERENCE, RATIO, Scale
from exactstat.counts.proportion import binom_test
from exactstat.counts.rates import poisson_test
from exactstat.counts.result import CountTest
from exactstat.counts.tables import fisher_test
from exactstat.errors import InputError

# A last, optional column gives each row its own null value.
NULL_FIELD = {"p0": ("null", "p0", "null p", "null rate", "null value", "null odds ratio")}
AnyResult = CountTest | ContrastTest


@dataclass(frozen=True)
class BatchDesign:
    label: str
    fields: Mapping[str, tuple[str, ...]]  # each field, and the headings that usually mean it
    measure: str
    null: float  # the command's default
    test: Callable[..., AnyResult]
    python_call: str  # up to the null value
    r_family: str  # the part of the R script that defines its study
    r_counts: str
    r_function: str  # for "Copy as R", with the name of its null value
    r_null: str
    is_ratio: bool = False
    null_setting: str = "null"
    is_conditional: bool = True  # it has the methods of one count, and a UMPU test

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


def _table_test(test: Callable[..., AnyResult], *columns: Floats, **how: Any) -> AnyResult:
    *cells, null = columns
    return test(np.stack(cells, axis=-1).reshape(*np.shape(cells[0]), 2, 2), null, **how)


_TABLES = "np.transpose([a, b, c, d]).reshape(-1, 2, 2)"
_R_TABLE = "rbind(c(a[i], b[i]), c(c[i], d[i]))"
_EVENTS = ("x", "successes", "events", "cases", "positive", "positives", "deaths", "count", "k")
_EXPOSURES = ("exposure", "time", "person-years", "t", "py", "pyrs", "pyears", "population", "pop")
_CELLS = {
    "a": ("a", "ai", "n11", "tpos"),
    "b": ("b", "bi", "n12", "tneg"),
    "c": ("c", "ci", "n21", "cpos"),
    "d": ("d", "di", "n22", "cneg"),
}
DESIGNS = {
    "proportions": BatchDesign(
        "Proportions (x, n)",
        {"x": _EVENTS, "n": ("n", "trials", "total", "tested", "size")},
        "Proportion",
        0.5,
        binom_test,
        "es.binom_test(x, n",
        "binomial",
        "x[i], n[i]",
        "exactci::binom.exact",
        "p",
    ),
    "rates": BatchDesign(
        "Rates (x, exposure)",
        {"x": _EVENTS, "exposure": _EXPOSURES},
        "Rate",
        1.0,
        poisson_test,
        "es.poisson_test(x, exposure",
        "poisson",
        "x[i], exposure[i]",
        "exactci::poisson.exact",
        "r",
    ),
    "tables": BatchDesign(
        "2×2 tables (a, b, c, d)",
        _CELLS,
        "Odds ratio",
        1.0,
        partial(_table_test, fisher_test),
        f"es.fisher_test({_TABLES}",
        "fisher",
        _R_TABLE,
        "exact2x2::exact2x2",
        "or",
        is_ratio=True,
    ),
}


def _risks(name: str, test: Callable[..., ContrastTest], scale: Scale) -> BatchDesign:
    return replace(
        DESIGNS["tables"],
        measure=f"Risk {scale.name}",
        null=scale.neutral,
        test=partial(_table_test, test),
        python_call=f"es.{test.__name__}({_TABLES}",
        r_family="risk",
        r_counts=f"{_R_TABLE}, {scale.name}_scale",
        is_ratio=scale.is_ratio,
        null_setting=name,
        is_conditional=False,
    )


# By design and measure. Only tables have a choice, and the others leave the measure at its default.
VARIANTS = {(key, "odds-ratio"): design for key, design in DESIGNS.items()} | {
    ("tables", "risk-ratio"): _risks("risk_ratio", risk_ratio_test, RATIO),
    ("tables", "risk-difference"): _risks("risk_difference", risk_difference_test, DIFFERENCE),
}
