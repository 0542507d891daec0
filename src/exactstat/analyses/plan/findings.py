"""A plan's numbers as a Report."""

from collections.abc import Mapping
from functools import partial
from typing import TYPE_CHECKING, Any

from exactstat.analyses.shared.plans import Needed, curve_chart
from exactstat.checks import show
from exactstat.discrete.methods import TESTS
from exactstat.planning.search import SampleSize
from exactstat.report.answer import Answer, Card, in_a_sentence, known_name
from exactstat.report.cells import Cell, Given, Percent, joined, say
from exactstat.report.model import Plot, Report, Table

if TYPE_CHECKING:
    from exactstat.analyses.plan.request import PlanRequest

_SIZE_COLUMNS = {
    "method": "Method",
    "first": "First has the power at",
    "stable": "Keeps it from",
    "horizon": "Searched up to",
}
_SIDES = {
    "two-sided": "The test is two-sided, at α = {alpha}.",
    "less": "The test is one-sided, at α = {alpha}, in favour of a lower value.",
    "greater": "The test is one-sided, at α = {alpha}, in favour of a higher value.",
}
_TERMS = {
    "first": "The least size that has the target power. Some larger ones may fall short of it.",
    "stable": "From this size on, every size that was searched has the target power. Plan for it.",
    "horizon": "The search stopped here, and larger studies were not checked.",
    "group2": "The size or exposure of group 2 when group 1 is large enough to keep the power.",
    "sizes": "Power saw-tooths as a study grows, so the size that is needed is two numbers.",
    "methods": "What each test would do in a study of this size. Choose one before the study.",
}


def at_size(plan: "PlanRequest", n: float, powers: Mapping[str, Mapping[str, float]]) -> Report:
    method, power = TESTS[plan.method], Percent(powers[plan.method]["power"])
    size, known_as = _size(plan, n), plan.study.known_as.get(plan.method, "")
    test, amount = in_a_sentence(method, known_as), _amount(plan, n)
    sentence = say("With {n}, {test} has {power} power.", n=amount, test=test, power=power)
    error = Percent(powers[plan.method]["size"])
    name = known_name(method, known_as)
    detail = say("{method}, with a type I error of {error}", method=name, error=error)
    premise = joined(
        [
            say(plan.study.premise, true=Given(plan.true), null=Given(plan.null)),
            say(_SIDES[plan.alternative], alpha=Given(plan.alpha)),
        ]
    )
    table = Table(
        "methods",
        f"Methods at a size of {show(n)}",
        {"method": "Method", "power": "Power", "size": "Type I error"},
        [(TESTS[key].label, *each.values()) for key, each in powers.items()],
        tuple(TESTS.values()),
    )
    values: dict[str, Any] = {"n": n, "methods": powers}
    if plan.study.second:
        values["group2"] = {"n": plan.group_sizes(n)[1]}
    card = Card("power", say("Power at {n}", n=size), power, detail)
    answer = Answer(premise, figures=(card,), methods=(method,), known_as=plan.study.known_as)
    summary = joined([premise, sentence])
    return Report(
        plan.title, plan.inputs(), summary, (table,), values=values, answer=answer, terms=_TERMS
    )


def needed(plan: "PlanRequest", found: SampleSize, n: float) -> Needed:
    method, second, target = TESTS[plan.method], plan.study.second, Given(plan.power, percent=True)
    unit = heading = plan.study.unit
    if second and plan.ratio != 1:
        unit, heading = second.unit, second.both
    cards = [
        Card(
            "stable",
            say("{unit} needed", unit=heading),
            _size(plan, found.stable),
            say("for at least {power} power", power=target),
        )
    ]
    if found.first != found.stable:
        first = _size(plan, found.first)
        cards.append(Card("first", "First enough at", first, "but some larger are not"))
    values = {}
    if second:
        firsts = {"n": n, "first": found.first, "stable": found.stable}
        values["group2"] = {key: plan.group_sizes(size)[1] for key, size in firsts.items()}
    columns, numbers = _SIZE_COLUMNS, [found.first, found.stable, found.horizon]
    if plan.ratio != 1:
        columns = columns | {"group2": "Group 2, to keep it"}
        numbers.append(values["group2"]["stable"])
    row: tuple[Cell, ...] = (method.label, *map(Given, numbers))
    caption = "Power saw-tooths because critical values move in whole counts."
    chart = partial(curve_chart, found, found.powers, plan.power, plan.n, method, unit, "Power")
    table = Table("sizes", unit, columns, [row], (method,))
    plot = Plot("saw-tooth", "Power by size", caption, chart)
    return Needed(_in_words(plan, found, n), tuple(cards), table, plot, values)


def _in_words(plan: "PlanRequest", found: SampleSize, n: float) -> Cell:
    """It follows the sentence that gives the power at `n`."""
    enough = say(
        "This size meets the target of {power} power, as does every larger one that was checked, "
        "up to {horizon}."
        if n == found.stable
        else "The target of {power} power is met with {stable}, and at every larger size that was "
        "checked, up to {horizon}.",
        power=Given(plan.power, percent=True),
        stable=_amount(plan, found.stable),
        horizon=_amount(plan, found.horizon),
    )
    smaller = say(
        "The search found no smaller size that meets it."
        if found.first == found.stable
        else "It is first met with {first}, but not at every size above that.",
        first=_amount(plan, found.first),
    )
    return joined([enough, smaller])


def _amount(plan: "PlanRequest", n: float) -> Cell:
    return plan.study.amount(*plan.group_sizes(n))


def _size(plan: "PlanRequest", n: float) -> Cell:
    if plan.ratio == 1:
        return Given(n)
    first, second = map(Given, plan.group_sizes(n))
    return say("{first} and {second}", first=first, second=second)
