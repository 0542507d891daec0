"""The size at which an interval has a chosen expected width, and the width at a given size."""

from dataclasses import dataclass
from functools import partial

from exactstat.analyses.precision.designs import DESIGNS, Design
from exactstat.analyses.request import Command, blaming
from exactstat.analyses.settings import level_setting, method_setting, setting
from exactstat.analyses.shared.plans import (
    Needed,
    SizeRequest,
    by_design,
    curve_chart,
    design_setting,
)
from exactstat.checks import as_positive, one_of, show
from exactstat.discrete.methods import TESTS
from exactstat.planning.widths import WidthPlan
from exactstat.progress import Progress, ignore_progress
from exactstat.report.answer import Answer, Card
from exactstat.report.cells import Cell, Given, joined, say
from exactstat.report.model import Plot, Report, Table

_SIZE_COLUMNS = {"method": "Method", "first": "First narrow enough at", "stable": "Stays so from"}
_TERMS = {
    "width": "The mean distance between the interval's limits, over all the counts that the study "
    "could give. Any one study's interval may be wider.",
    "first": "The least size whose expected width is within the target.",
    "stable": "From this size on, every size that was checked is within the target. Plan for it.",
    "sizes": "The expected width can ripple as a study grows, so the size is two numbers.",
    "methods": "The width of each method's interval in a study of this size.",
}


@dataclass(frozen=True)
class PrecisionRequest(SizeRequest):
    key = "precision"
    title = "Precision"
    purpose = "The size of study whose interval has a chosen expected width."
    rank = 125
    questions = ("Plan a study",)
    other_names = {"Sample size for a margin of error": {}}
    methods = tuple(TESTS.values())
    command = Command("width", ("value", "width"))

    design: str = design_setting(DESIGNS)
    value: float = setting(0.3, "Expected value", "number", wording=by_design(DESIGNS, "value"))
    width: float = setting(
        0.2, "Target width", "number", "From limit to limit, which is twice the margin of error."
    )
    level: float = level_setting()
    method: str = method_setting("The interval that the study will report.", TESTS.values())
    n: float | None = setting(
        None,
        "Planned size",
        "number",
        "A number of trials or an exposure at which to give the width.",
        optional=True,
        wording=by_design(DESIGNS, "n"),
    )

    @property
    def study(self) -> Design:
        return DESIGNS[one_of(self.design, "design", DESIGNS)]

    def search(self, progress: Progress = ignore_progress) -> WidthPlan:
        with blaming(p="value", rate="value"):
            return self.study.search(
                self.value, self.width, level=self.level, method=self.method, progress=progress
            )

    def target(self) -> Cell:
        return say("width of {width}", width=Given(self.width))

    def at_size(self, n: float, progress: Progress) -> Report:
        method, widths = TESTS[one_of(self.method, "method", TESTS)], dict[str, float]()
        as_positive(self.width, "width")
        with blaming(p="value", rate="value"):
            for key in TESTS:
                progress(len(widths) / len(TESTS))
                widths[key] = self.study.width(n, self.value, level=self.level, method=key)
        cells: dict[str, Cell] = {
            "n": Given(n),
            "level": Given(self.level, percent=True),
            "method": method.label,
        }
        sentence = say(
            "At {n}, the {level} {method} interval has an expected width of {width}.",
            width=widths[method.key],
            **cells,
        )
        card = Card(
            "width",
            say("Expected width at {n}", **cells),
            widths[method.key],
            say("of the {level} {method} interval", **cells),
        )
        table = Table(
            "methods",
            f"Methods at a size of {show(n)}",
            {"method": "Method", "width": "Expected width"},
            [(TESTS[key].label, width) for key, width in widths.items()],
            tuple(TESTS.values()),
        )
        premise = say(self.study.premise, value=Given(self.value))
        return Report(
            self.title,
            self.inputs(),
            joined([premise, sentence]),
            (table,),
            values={"n": n, "widths": widths},
            answer=Answer(premise, figures=(card,), methods=(method,)),
            terms=_TERMS,
        )

    def needed(self, found: WidthPlan, n: float) -> Needed:
        method, unit = TESTS[self.method], self.study.unit
        first, stable, target = map(Given, (found.first, found.stable, self.width))
        sentence = say(
            "{unit} needed: the expected width is first at most {width} at {first}, and stays so "
            "from {stable} on.",
            unit=unit,
            width=target,
            first=first,
            stable=stable,
        )
        detail = say("for an expected width of at most {width}", width=target)
        card = Card("stable", say("{unit} needed", unit=unit), stable, detail)
        table = Table("sizes", unit, _SIZE_COLUMNS, [(method.label, first, stable)], (method,))
        caption = "The expected width at the sizes around the answer."
        chart = partial(
            curve_chart, found, found.widths, self.width, self.n, method, unit, "Expected width"
        )
        return Needed(sentence, (card,), table, Plot("widths", "Width by size", caption, chart))
