"""The result of a test, with the fields and the printed form of R's class `htest`."""

from __future__ import annotations

import textwrap
from dataclasses import dataclass
from html import escape
from typing import Any, NamedTuple

from exactstat.interval import Interval
from exactstat.rcompat.number_format import format_pvalue, format_scalar, format_vector
from exactstat.results import Result

# R wraps to under nine tenths of its 80 columns.
_LINE_LENGTH = 71
_RELATIONS = {"two.sided": "not equal to", "less": "less than", "greater": "greater than"}


class Names(NamedTuple):
    """R's `names` of the fields. The null value has the name of the estimate."""

    estimate: str = ""
    statistic: str | None = None
    parameter: str | None = None


@dataclass(frozen=True, repr=False, kw_only=True)
class HTest(Result):
    """A test's result. A field that R leaves out is None, and `conf_level` is R's attribute."""

    statistic: float | None = None
    parameter: float | None = None
    p_value: float
    conf_int: Interval | None = None
    conf_level: float | None = None
    estimate: float | None = None
    null_value: float | None = None
    alternative: str | None = None
    method: str
    data_name: str
    notes: tuple[str, ...] = ()
    _names: Names

    def __repr__(self) -> str:
        lines = [
            "",
            f"\t{self.method}",
            "",
            f"data:  {self.data_name}",
            *self._summary_lines(),
            *self._hypothesis_lines(),
            *self._interval_lines(),
            *self._estimate_lines(),
            "",
        ]
        return "\n".join(lines)

    def _own_level(self) -> float:
        return self.conf_level or super()._own_level()

    def _columns(self, level: float) -> dict[str, Any]:
        if self.conf_int:
            self._require_own_level(level)
        low, high = self.conf_int or (None, None)
        interval = {"low": low, "high": high, "level": self.conf_level}
        names = "statistic", "parameter", "method", "alternative"
        rest = {name: getattr(self, name) for name in names} | {"null": self.null_value}
        return {"estimate": self.estimate, **interval, "pvalue": self.p_value, **rest}

    def _repr_html_(self) -> str:
        notes = "".join(f"<p>{escape(note)}</p>" for note in self.notes)
        return f"<pre>{escape(repr(self))}</pre>{notes}"

    def _summary_lines(self) -> list[str]:
        named = (self._names.statistic, self.statistic), (self._names.parameter, self.parameter)
        parts = [
            f"{name} = {format_scalar(value, 5)}" for name, value in named if value is not None
        ]
        summary = ", ".join([*parts, f"p-value {format_pvalue(self.p_value)}"])
        return textwrap.wrap(summary, _LINE_LENGTH, break_on_hyphens=False)

    def _hypothesis_lines(self) -> list[str]:
        if self.alternative is None or self.null_value is None:
            return []
        relation = f"{_RELATIONS[self.alternative]} {format_scalar(self.null_value)}"
        return [f"alternative hypothesis: true {self._names.estimate} is {relation}"]

    def _interval_lines(self) -> list[str]:
        if self.conf_int is None or self.conf_level is None:
            return []
        return [
            f"{format_scalar(100 * self.conf_level)} percent confidence interval:",
            " " + " ".join(format_vector(self.conf_int)),
        ]

    def _estimate_lines(self) -> list[str]:
        if self.estimate is None:
            return []
        column = self._names.estimate, format_scalar(self.estimate)
        width = max(map(len, column))
        return ["sample estimates:", *(f"{text:>{width}} " for text in column)]
