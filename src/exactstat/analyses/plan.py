"""How large a study must be, and what power a given size has."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from exactstat.analyses.methods import DESCRIPTIONS, label
from exactstat.analyses.request import (
    Request,
    alternative_setting,
    blaming,
    method_setting,
    setting,
)
from exactstat.checks import as_fraction, as_nonnegative, as_positive, one_of, require
from exactstat.discrete.methods import TESTS
from exactstat.discrete.power import power
from exactstat.errors import InputError
from exactstat.families.binomial import Binomial
from exactstat.families.poisson import Poisson
from exactstat.planning.sample_size import SampleSize, exposure_needed, group_size, sample_size
from exactstat.planning.two_groups import two_group_power
from exactstat.progress import Progress, ignore_progress
from exactstat.report.cells import Cell, Given, Percent, joined, phrase
from exactstat.report.charts import Chart, Layer, Line, Panel, Rule
from exactstat.report.model import Plot, Report, Table


@dataclass(frozen=True)
class _Design:
    label: str
    unit: str
    search: Callable[..., SampleSize]  # takes the null value, then the true one
    power: Callable[..., Any]  # takes the size, the null value and the true one


def _proportion_power(n: float, null: float, true: float, **test: Any) -> Any:
    with blaming(p="null"):
        null_dist = Binomial(n, null)
    with blaming(p="true"):
        return power(null_dist, Binomial(n, true), **test)


def _rate_power(n: float, null: float, true: float, **test: Any) -> Any:
    means = as_nonnegative(null, "null") * n, as_nonnegative(true, "true") * n
    require(max(means) <= 1e15, n, "n", "must give at most 1e15 expected events")
    return power(*map(Poisson, means), **test)


_DESIGNS = {
    "proportion": _Design("One proportion", "Trials", sample_size, _proportion_power),
    "groups": _Design(
        "Two proportions",
        "Size of each group",
        lambda null, true, **goal: group_size(true, null, **goal),
        lambda n, null, true, **test: two_group_power(n, n, true, null, **test),
    ),
    "rate": _Design("One rate", "Exposure", exposure_needed, _rate_power),
}


@dataclass(frozen=True)
class PlanRequest(Request):
    key = "plan"
    title = "Plan"
    purpose = "The size of study that reaches a target power."

    design: str = setting(
        "proportion",
        "Study",
        "choice",
        "What the study will estimate.",
        choices={key: design.label for key, design in _DESIGNS.items()},
    )
    null: float = setting(
        0.5,
        "Null, or group 2",
        "number",
        "The null proportion or rate, or the control group's proportion.",
    )
    true: float = setting(
        0.7, "True, or group 1", "number", "The value to detect, or the other group's proportion."
    )
    power: float = setting(0.8, "Target power", "percent", "The chance of detecting it.")
    alpha: float = setting(0.05, "α", "number", "The significance level.")
    method: str = method_setting("The test that the study will use.", tuple(TESTS))
    alternative: str = alternative_setting()
    n: float | None = setting(
        None,
        "Power at n",
        "number",
        "A number of trials, group size or exposure at which to compare the methods.",
        optional=True,
    )

    def run(self, progress: Progress = ignore_progress) -> Report:
        design = _DESIGNS[one_of(self.design, "design", _DESIGNS)]
        as_fraction(self.power, "power")
        as_fraction(self.alpha, "alpha")
        one_of(self.method, "method", TESTS)
        # For two groups the library's p1 is the true value, as it is for one.
        with blaming(p0="null", rate0="null", p2="null", p1="true", rate1="true", n1="n"):
            found, obstacle = self._search(design, progress)
            n = found.stable if found and self.n is None else float(as_positive(self.n or 0, "n"))
            results = {method: self._power_and_size(design, n, method) for method in TESTS}
        at_size = phrase(
            "At ", Given(n), " its power is ", Percent(results[self.method]["power"]), "."
        )
        test = DESCRIPTIONS[self.method].test
        sentences: list[Cell] = [f"For {test}, {obstacle}."]
        tables = [
            Table(
                f"Methods at a size of {n:.15g}",
                ("Method", "Power", "Type I error"),
                [(label(method), *each.values()) for method, each in results.items()],
                tuple(TESTS),
            )
        ]
        values: dict[str, Any] = {"n": n, "methods": results}
        plots: tuple[Plot, ...] = ()
        if found:
            sentences = [
                phrase(
                    f"{design.unit} needed: {test} first has ", Given(self.power, percent=True),
                    " power at ", Given(found.first), ", and keeps it from ", Given(found.stable),
                    " on (searched up to ", Given(found.horizon), ").",
                )
            ]  # fmt: skip
            sizes = {"first": found.first, "stable": found.stable, "horizon": found.horizon}
            row: tuple[Cell, ...] = (label(self.method), *map(Given, sizes.values()))
            columns = ("Method", "First has the power at", "Keeps it from", "Searched up to")
            tables.insert(0, Table(design.unit, columns, [row], (self.method,)))
            values |= sizes
            caption = "Power saw-tooths because critical values move in whole counts."
            chart = partial(saw_tooth, found, self.power, self.method, design.unit)
            plots = (Plot("saw-tooth", "Power by size", caption, chart),)
        summary, notes = joined([*sentences, at_size]), found.notes if found else ()
        return Report(self.title, self.inputs(), summary, tuple(tables), notes, plots, values)

    def _search(self, design: _Design, progress: Progress) -> tuple[SampleSize | None, str]:
        goal = {"power": self.power, "alpha": self.alpha, "alternative": self.alternative}
        try:
            return design.search(
                self.null, self.true, method=self.method, progress=progress, **goal
            ), ""
        except InputError as error:
            # The power at a given size still has an answer.
            if self.n is None:
                raise
            return None, str(error)

    def _power_and_size(self, design: _Design, n: float, method: str) -> dict[str, float]:
        test = {"alpha": self.alpha, "method": method, "alternative": self.alternative}
        return {
            "power": design.power(n, self.null, self.true, **test),
            "size": design.power(n, self.null, self.null, **test),
        }


def saw_tooth(found: SampleSize, target: float, method: str, unit: str) -> Chart:
    sizes, powers = found.sizes, found.powers
    if (stride := sizes.size // 2000) > 1:
        # Keep each stretch's lowest and highest point, so that no tooth is lost.
        blocks = powers[: sizes.size // stride * stride].reshape(-1, stride)
        starts = stride * np.arange(len(blocks))
        kept = np.unique([starts + blocks.argmin(axis=1), starts + blocks.argmax(axis=1)])
        sizes, powers = sizes[kept], powers[kept]
    layers: tuple[Layer, ...] = (
        Line(sizes, powers, method, label(method)),
        Rule("y", target, "guide", "Target"),
        Rule("x", found.first, "data", f"First: {found.first:.15g}", "dotted"),
        Rule("x", found.stable, "accent", f"Stable: {found.stable:.15g}"),
    )
    return Chart((Panel(unit, "Power", layers, x_limits=(sizes[0], sizes[-1])),))
