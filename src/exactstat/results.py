"""What every result offers: flat columns for a data frame, and a display in a notebook."""

from collections.abc import Iterable, Sequence
from dataclasses import fields
from html import escape
from math import prod
from typing import Any, NamedTuple

import numpy as np

from exactstat.checks import as_fraction, show
from exactstat.errors import InputError
from exactstat.formatting import (
    UNDERFLOW_NOTE,
    counted,
    format_interval,
    format_level,
    format_log_probability,
    format_number,
    printed,
)
from exactstat.origin import Axes, Traced

USUAL_LEVEL = 0.95
_MOST_SHOWN = 20
# Displaying a larger array must not wait for all of its intervals.
_MOST_WITH_INTERVALS = 10_000


class Summary(NamedTuple):
    title: str
    rows: Sequence[tuple[str, str]]
    notes: Iterable[str]


class Result(Traced):
    """A dataclass, whose columns are by default the fields that it shows."""

    def to_dict(self, level: float | None = None) -> dict[str, Any]:
        """Flat columns for pandas or polars: a value each, or for arrays one for each element.

        `level` is that of `low` and `high`. It is 0.95 unless the result has its own.
        """
        level = self._own_level() if level is None else as_fraction(level, "level")
        unit = {"unit": self.unit} if self.unit else {}
        notes = " ".join(self._notes_at(level))
        return flat(self._columns(level) | unit | {"notes": notes}, self._origin.axes)

    def _own_level(self) -> float:
        return getattr(self, "level", USUAL_LEVEL)

    def _require_own_level(self, level: float) -> None:
        if level != self._own_level():
            template = "{name} must be {own}, at which this interval was computed, got {got}"
            raise InputError.about("level", template, own=show(self._own_level()), got=show(level))

    def _columns(self, level: float) -> dict[str, Any]:
        shown = (each.name for each in fields(self) if each.repr)  # type: ignore[arg-type]
        return {name: getattr(self, name) for name in shown if name[0] != "_" and name != "notes"}

    def _notes_at(self, level: float) -> Iterable[str]:
        return getattr(self, "notes", ())

    def _summary(self) -> Summary | None:
        """The result in words, if it is a single one that has them."""
        return None

    def __str__(self) -> str:
        if summary := self._summary():
            rows = (f"{name}: {value}" for name, value in summary.rows)
            return printed(summary.title, rows, summary.notes)
        return repr(self)

    def _repr_html_(self) -> str:
        if summary := self._summary():
            return html_table(summary.title, (), summary.rows, summary.notes)
        level = self._own_level()
        return self._html_of(self._columns(level), self._notes_at(level))

    def _html_of(self, columns: dict[str, Any], notes: Iterable[str]) -> str:
        table = {k: v if np.ndim(v) else [v] for k, v in flat(columns, self._origin.axes).items()}
        size = len(next(iter(table.values())))
        texts = {name: list(map(_text, each[:_MOST_SHOWN])) for name, each in table.items()}
        if "log_pvalue" in texts:
            del texts["log_pvalue"]
            texts["pvalue"] = list(map(format_log_probability, table["log_pvalue"][:_MOST_SHOWN]))
        if size > _MOST_SHOWN:
            notes = [*notes, f"These are {_MOST_SHOWN} of {counted(size, 'row')}; to_dict has all."]
        return html_table(type(self).__name__, texts, zip(*texts.values(), strict=True), notes)


class Inference(Result):
    """A test with an estimate and a matching interval."""

    def _facts(self) -> dict[str, Any]:
        """The columns that come after the estimate, the interval and the p-value."""
        return {}

    def _underflow_notes(self) -> tuple[str, ...]:
        test: Any = self
        return (UNDERFLOW_NOTE,) if np.any((test.pvalue == 0) & (test.log_pvalue > -np.inf)) else ()

    def __repr__(self) -> str:
        test: Any = self
        return self._repr(method=test.method, alternative=test.alternative)

    def _repr(self, **facts: object) -> str:
        """The estimate and the p-value, after these facts about the test."""
        test: Any = self
        p = test.pvalue if np.ndim(test.pvalue) else format_log_probability(test.log_pvalue, 7)
        shown = "".join(f"{name}={value!r}, " for name, value in facts.items())
        return f"{type(self).__name__}({shown}estimate={test.estimate!r}, pvalue={p})"

    def _summary_of(
        self, title: str, *facts: tuple[str, str], interval: str = "confidence interval"
    ) -> Summary:
        """These rows about the test, and then its answers."""
        test: Any = self
        rows = [
            *facts,
            ("estimate", format_number(test.estimate)),
            ("p-value", format_log_probability(test.log_pvalue)),
            (f"{format_level(USUAL_LEVEL)} {interval}", self._interval_text()),
        ]
        title = f"{title} ({test.method}, {test.alternative})"
        return Summary(title, rows, self._notes_at(USUAL_LEVEL))

    def _interval_text(self) -> str:
        test: Any = self
        return format_interval(test.confidence_interval())

    def _columns(self, level: float | None) -> dict[str, Any]:
        test: Any = self
        columns = {"estimate": test.estimate}
        if level is not None:
            columns |= test.confidence_interval(level)._asdict() | {"level": level}
        names = "pvalue", "log_pvalue", "method", "alternative"
        return columns | {name: getattr(test, name) for name in names} | self._facts()

    def _repr_html_(self) -> str:
        if np.size(getattr(self, "pvalue", 0)) <= _MOST_WITH_INTERVALS:
            return super()._repr_html_()
        note = f"So many {format_level(USUAL_LEVEL)} intervals are left for to_dict to compute."
        return self._html_of(self._columns(None), [*self._origin.notes, note])


def flat(columns: dict[str, Any], axes: Axes) -> dict[str, Any]:
    """Python scalars, or else columns of one length, led by the labels of the elements."""
    shape = np.broadcast_shapes(*map(np.shape, columns.values()))
    if not shape:
        return {name: np.asarray(value).item() for name, value in columns.items()}
    table: dict[str, Any] = {}
    for place, axis in zip(range(-len(axes), 0), axes, strict=True):
        if axis is None or len(shape) < -place or len(axis.labels) != shape[place]:
            continue
        labels, positions = list(axis.labels), np.indices(shape)[place].ravel().tolist()
        for depth, name in enumerate(axis.names):
            key = name or "label"
            while key in columns or key in table:
                key += "_"
            table[key] = [labels[i][depth] if axis.names[1:] else labels[i] for i in positions]
    for name, value in columns.items():
        is_repeated = value is None or isinstance(value, str)
        spread = [value] * prod(shape) if is_repeated else np.broadcast_to(value, shape).flatten()
        table[name] = spread
    return table


def html_table(
    title: str, heading: Iterable[str], rows: Iterable[Iterable[str]], notes: Iterable[str]
) -> str:
    def line(cells: Iterable[str], tag: str) -> str:
        return "<tr>" + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in cells) + "</tr>"

    lines = [line(heading, "th")] * bool(heading) + [line(row, "td") for row in rows]
    remarks = "".join(f"<p>{escape(note)}</p>" for note in notes)
    # These classes keep a notebook from typesetting what lies between two dollar signs.
    return (
        f'<div class="tex2jax_ignore mathjax_ignore"><p><strong>{escape(title)}</strong></p>'
        f"<table>{''.join(lines)}</table>{remarks}</div>"
    )


def _text(value: Any) -> str:
    return format_number(value) if isinstance(value, float) else "" if value is None else str(value)
