"""How large a study must be, and what power a given size has."""

from dataclasses import dataclass
from functools import partial

from exactstat.analyses.plan.charts import saw_tooth
from exactstat.analyses.plan.designs import DESIGNS, Design
from exactstat.analyses.request import Command, Request, blaming
from exactstat.analyses.settings import Wording, alternative_setting, method_setting, setting
from exactstat.checks import as_fraction, as_positive, one_of
from exactstat.discrete.methods import TESTS
from exactstat.errors import InputError
from exactstat.planning.search import SampleSize
from exactstat.progress import Progress, ignore_progress
from exactstat.report.cells import Cell, Given, Percent, joined, say
from exactstat.report.model import Plot, Report, Table

_SIZE_COLUMNS = {
    "method": "Method",
    "first": "First has the power at",
    "stable": "Keeps it from",
    "horizon": "Searched up to",
}


def _by_design(name: str) -> Wording:
    return Wording("design", {key: design.words[name] for key, design in DESIGNS.items()})


@dataclass(frozen=True)
class PlanRequest(Request):
    key = "plan"
    title = "Plan"
    purpose = "The size of study that reaches a target power."
    rank = 120
    questions = ("Plan a study",)
    other_names = {"Sample size and power": {}}
    methods = tuple(TESTS.values())
    command = Command("power", ("null", "true"))

    design: str = setting(
        "proportion",
        "Study",
        "choice",
        "What the study will estimate.",
        choices={key: design.label for key, design in DESIGNS.items()},
    )
    null: float = setting(
        0.5,
        "Null, or group 2",
        "number",
        "The null proportion or rate, or the control group's proportion.",
        wording=_by_design("null"),
    )
    true: float = setting(
        0.7,
        "True, or group 1",
        "number",
        "The value to detect, or the other group's proportion.",
        wording=_by_design("true"),
    )
    power: float = setting(0.8, "Target power", "percent", "The chance of detecting it.")
    alpha: float = setting(0.05, "α", "number", "The significance level.")
    method: str = method_setting("The test that the study will use.", TESTS.values())
    alternative: str = alternative_setting()
    n: float | None = setting(
        None,
        "Power at n",
        "number",
        "A number of trials, group size or exposure at which to compare the methods.",
        optional=True,
        wording=_by_design("n"),
    )

    def run(self, progress: Progress = ignore_progress) -> Report:
        design = DESIGNS[one_of(self.design, "design", DESIGNS)]
        as_fraction(self.power, "power")
        as_fraction(self.alpha, "alpha")
        one_of(self.method, "method", TESTS)
        # For two groups the library's p1 is the true value, as it is for one.
        with blaming(p0="null", rate0="null", p2="null", p1="true", rate1="true", n1="n"):
            found, obstacle = self._search(design, progress)
            n = found.stable if found and self.n is None else float(as_positive(self.n or 0, "n"))
            results = {method: self._power_and_size(design, n, method) for method in TESTS}
        method = TESTS[self.method]
        at_size = say(
            "At {n} its power is {power}.", n=Given(n), power=Percent(results[method.key]["power"])
        )
        powers = Table(
            "methods",
            f"Methods at a size of {n:.15g}",
            {"method": "Method", "power": "Power", "size": "Type I error"},
            [(TESTS[key].label, *each.values()) for key, each in results.items()],
            tuple(TESTS.values()),
        )
        values = {"n": n, "methods": results}
        if not found:
            summary = joined([f"For {method.name}, {obstacle}.", at_size])
            return Report(self.title, self.inputs(), summary, (powers,), values=values)
        sizes = {"first": found.first, "stable": found.stable, "horizon": found.horizon}
        given = {key: Given(size) for key, size in sizes.items()}
        needed = say(
            "{unit} needed: {test} first has {power} power at {first}, and keeps it from {stable} "
            "on (searched up to {horizon}).",
            unit=design.unit,
            test=method.name,
            power=Given(self.power, percent=True),
            **given,
        )
        row: tuple[Cell, ...] = (method.label, *given.values())
        caption = "Power saw-tooths because critical values move in whole counts."
        chart = partial(saw_tooth, found, self.power, method, design.unit)
        return Report(
            self.title,
            self.inputs(),
            joined([needed, at_size]),
            (Table("sizes", design.unit, _SIZE_COLUMNS, [row], (method,)), powers),
            found.notes,
            (Plot("saw-tooth", "Power by size", caption, chart),),
            values | sizes,
        )

    def _search(self, design: Design, progress: Progress) -> tuple[SampleSize | None, str]:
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

    def _power_and_size(self, design: Design, n: float, method: str) -> dict[str, float]:
        test = {"alpha": self.alpha, "method": method, "alternative": self.alternative}
        return {
            "power": design.power(n, self.null, self.true, **test),
            "size": design.power(n, self.null, self.null, **test),
        }
