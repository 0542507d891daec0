"""What the pages that find a study's size have in common."""

from abc import abstractmethod
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple, Protocol

import numpy as np

from exactstat.analyses.request import Request
from exactstat.analyses.settings import Wording, in_labels, setting
from exactstat.checks import Floats, as_positive, show
from exactstat.errors import InputError
from exactstat.method import Method
from exactstat.progress import Progress, ignore_progress, rest
from exactstat.report.answer import Card
from exactstat.report.cells import Cell, joined, say
from exactstat.report.charts import Chart, Layer, Line, Panel, Rule
from exactstat.report.model import Plot, Report, Table

_SEARCH = "the size that is needed"  # the part of a Report that the window waits for


class Found(Protocol):
    @property
    def first(self) -> float: ...
    @property
    def stable(self) -> float: ...
    @property
    def horizon(self) -> float: ...
    @property
    def sizes(self) -> Floats: ...
    @property
    def notes(self) -> tuple[str, ...]: ...


class Needed(NamedTuple):
    """What a search adds to the Report at one size."""

    sentence: Cell
    cards: tuple[Card, ...]
    table: Table
    plot: Plot
    values: Mapping[str, Any] = {}


class SizeRequest(Request):
    """It answers at the planned size `n`, or without one at the size that its search finds."""

    n: float | None

    @abstractmethod
    def target(self) -> Cell:
        """What the search is for, such as "power of 80%"."""

    @abstractmethod
    def search(self, progress: Progress = ignore_progress) -> Found: ...

    @abstractmethod
    def at_size(self, n: float, progress: Progress) -> Report: ...

    @abstractmethod
    def needed(self, found: Any, n: float) -> Needed: ...

    def run_quickly(self, progress: Progress = ignore_progress) -> Report:
        if self.n is None:
            return self.run(progress)
        return replace(self.at_size(self._planned(), progress), awaited=_SEARCH)

    def run(self, progress: Progress = ignore_progress) -> Report:
        try:
            found = self.search(progress)
        except InputError as error:
            if self.n is None:
                raise
            return self._out_of_reach(error, progress)
        n = found.stable if self.n is None else self._planned()
        report, needed = self.at_size(n, rest(progress, 1)), self.needed(found, n)
        # What is known at a planned size was on show before the search ended, and keeps its place.
        given = report.answer.figures
        figures = (*needed.cards, *given) if self.n is None else (*given, *needed.cards)
        sizes = {"first": found.first, "stable": found.stable, "horizon": found.horizon}
        return replace(
            report,
            summary=joined([report.summary, needed.sentence]),
            tables=(needed.table, *report.tables),
            notes=found.notes,
            plots=(needed.plot,),
            values={**report.values, **sizes, **needed.values},
            answer=replace(report.answer, figures=figures),
        )

    def _planned(self) -> float:
        return float(as_positive(self.n or 0, "n"))

    def _out_of_reach(self, error: InputError, progress: Progress) -> Report:
        """A planned size still has an answer."""
        report = self.at_size(self._planned(), progress)
        cause = in_labels(error, self.settings_in_use(self.typed()))
        template = "No size was found for the target {target}. {cause}."
        why = say(template, target=self.target(), cause=cause)
        answer = replace(report.answer, caveats=(why,))
        return replace(report, summary=joined([report.summary, why]), answer=answer)


def design_setting(designs: Mapping[str, Any], **details: Any) -> str:
    choices = {key: design.label for key, design in designs.items()}
    return setting(
        "proportion", "Study", "choice", "What the study will estimate.", choices=choices, **details
    )


def by_design(designs: Mapping[str, Any], name: str) -> Wording:
    """A setting's words in each design that renames it."""
    words = {key: design.words[name] for key, design in designs.items() if name in design.words}
    return Wording("design", words)


def curve_chart(
    found: Found,
    values: Floats,
    target: float,
    planned: float | None,
    method: Method,
    x_label: str,
    y_label: str,
) -> Chart:
    sizes = found.sizes
    if (stride := sizes.size // 2000) > 1:
        # Keep each stretch's lowest and highest point, so that no tooth is lost.
        blocks = values[: sizes.size // stride * stride].reshape(-1, stride)
        starts = stride * np.arange(len(blocks))
        kept = np.unique([starts + blocks.argmin(axis=1), starts + blocks.argmax(axis=1)])
        sizes, values = sizes[kept], values[kept]
    layers: tuple[Layer, ...] = (
        Line(sizes, values, method, method.label),
        Rule("y", target, "guide", "Target"),
        Rule("x", found.first, "data", f"First: {show(found.first)}", "dotted"),
        Rule("x", found.stable, "accent", f"Stable: {show(found.stable)}"),
    )
    low, high = sizes[0], sizes[-1]
    if planned is not None:
        layers += (Rule("x", planned, "data", f"Planned: {show(planned)}", "solid"),)
        margin = 0.03 * (max(high, planned) - min(low, planned))  # to keep it off the frame
        low, high = min(low, max(planned - margin, 0)), max(high, planned + margin)
    return Chart((Panel(x_label, y_label, layers, x_limits=(low, high)),))
