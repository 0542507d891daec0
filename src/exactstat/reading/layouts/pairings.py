"""Whether a batch's columns are a part and its whole, or a count and its failures.

The first sign that holds decides. Where only the order of the columns does, there is a warning.
"""

import re
from dataclasses import replace
from itertools import permutations

import numpy as np

from exactstat.checks import Floats
from exactstat.reading.frame.survey import probe
from exactstat.reading.layouts import series
from exactstat.reading.layouts.column import Column
from exactstat.reading.layouts.fields import RowsPlan, free_columns
from exactstat.reading.messages import Doubt, joined, quote
from exactstat.reading.options import NONE
from exactstat.reading.syntax import words
from exactstat.text import Flag

_ENOUGH_ROWS = 3  # to show a pattern
_MANY = 0.5
_EVERYONE = words.Words(words.TOTAL, words.EVERYONE)
_SIZE = words.Words(words.WHOLE, words.SIZE_LETTERS)


def as_proportion(plan: RowsPlan, failures: tuple[str, ...], checked: bool) -> RowsPlan:
    """Unless it is `checked`, the order of the columns is the user's."""
    if failures:
        return replace(plan, failures=NONE not in failures)
    events, trials = plan.glance("x"), plan.glance("n")
    above, reversed_ = int(np.sum(events > trials)), checked and not np.any(events < trials)
    if (in_order := _are_opposites(plan, "x", "n")) or _failures_lead(plan):
        return replace(plan if in_order or not checked else plan.swapped("x", "n"), failures=True)
    if reversed_ and _whole_leads(plan):
        return plan.swapped("x", "n")
    if _counts_failures(plan, "x", "n"):
        unsure = reversed_ and not plan.says(words.SUCCESSES, "x")
        return replace(plan, failures=True).saying(*[_whole_doubt(plan)] * unsure)
    is_total = plan.says(words.TRIALS, "n") and not plan.is_letter("n")
    if reversed_ and above >= _ENOUGH_ROWS and not is_total:
        said = _failures_doubt(plan, "The columns were swapped, since x cannot exceed n")
        return plan.swapped("x", "n").saying(said)
    return _as_written(plan, above, events.size, checked)


def _as_written(plan: RowsPlan, above: int, size: int, checked: bool) -> RowsPlan:
    if above == size:
        said = "Every row has x above n. If the columns are the other way round, give {flags}."
        plan = plan.saying(Doubt(said, flags=plan.swapped("x", "n").flags()))
    # Under a heading such as "total", a few rows with x above n are only mistakes.
    if above > _MANY * size * plan.says(words.TRIALS, "n"):
        return plan.saying(_failures_doubt(plan, "There are rows with x above n"))
    answers = plan.heading("x") == "Y" or (above and plan.says(words.Y, "x"))  # beside N
    if checked and plan.heading("n") and (answers or not _is_whole(plan, "x", "n")):
        return plan.saying(_failures_doubt(plan, "Nothing shows which column counts all trials"))
    return plan


def _failures_lead(plan: RowsPlan) -> bool:
    headed = plan.says(words.FAILURES, "x") and not plan.says(words.SUCCESSES, "x")
    return _denies(plan, "x", "n") or (headed and plan.says(words.SUCCESSES, "n"))


def _whole_leads(plan: RowsPlan) -> bool:
    capital = (plan.heading("x"), plan.heading("n")) == ("N", "n")
    return capital or plan.says(_EVERYONE, "x") or _is_fixed(plan.glance("x"), plan.glance("n"))


def _denies(plan: RowsPlan, field: str, other: str) -> bool:
    """As "uninfected" does "infected"."""
    text, denied = plan.own_words(field), plan.own_words(other)
    denials = re.finditer(rf"\b(?:{words.DENIAL.source}) ?", text)
    return any(denied == text[: each.start()] + text[each.end() :] for each in denials)


def _are_opposites(plan: RowsPlan, one: str, other: str) -> bool:
    pairs = map("/".join, permutations(map(plan.own_words, (one, other))))
    return any(map(words.OPPOSITES.fills, pairs)) or _denies(plan, other, one)


def _counts_failures(plan: RowsPlan, part: str, other: str) -> bool:
    opposite = words.DIED if plan.says(words.FAILURES, part) else words.FAILURES
    headed = plan.says(opposite, other) or _are_opposites(plan, part, other)
    parts, others = plan.glance(part), plan.glance(other)
    fixed = _is_fixed(parts + others, others)
    return (headed or fixed) and not plan.says(words.WHOLE, other)


def _is_fixed(sizes: Floats, others: Floats) -> bool:
    """Whether every row has the same size, as in a designed experiment, though others vary."""
    return bool(sizes.size >= _ENOUGH_ROWS and np.ptp(sizes) == 0 < np.ptp(others))


def _is_whole(plan: RowsPlan, part: str, other: str) -> bool:
    """Whether a heading, a fixed size, or a column of the rest or of the share shows it."""
    parts, wholes = plan.glance(part), plan.glance(other)
    if plan.says(words.WHOLE, other) or _is_fixed(wholes, parts):
        return True
    shares, rows = parts / np.maximum(wholes, 1), probe(plan.body.rows)
    rest = (plan.frame.glance(j, rows) for j in plan.body.columns if j not in plan.columns.values())
    return any(
        series.are_equal(values, wholes - parts) or series.are_rounded(values, shares)
        for values in rest
    )


def _failures_doubt(plan: RowsPlan, finding: str) -> Doubt:
    name = plan.headings.handle(plan.columns["n"])
    template = "{finding}. If {name} counts failures, give {flag}."
    return Doubt(template, flag=Flag("failures", name), finding=finding, name=quote(name))


def _whole_doubt(plan: RowsPlan) -> Doubt:
    template = "{name} was taken for successes. If it counts all trials, give {flags} {flag}."
    name, flags = quote(plan.heading("x")), plan.swapped("x", "n").flags()
    return Doubt(template, name=name, flags=flags, flag=Flag("failures", NONE))


def as_rate(plan: RowsPlan) -> RowsPlan:
    """Where no usual heading names either column, and the user has not."""
    if plan.says(words.EXPOSURE, "exposure") or not plan.heading("x"):
        return plan
    other = plan.swapped("x", "exposure")
    if not (series.are_counts(other.glance("x")) and np.all(plan.glance("x") > other.glance("x"))):
        return plan
    template = "{name} was taken for the events; with {flags} it is the exposure."
    unsure = Doubt(template, name=quote(plan.heading("x")), flags=other.flags())
    return other if plan.says(words.EXPOSURE, "x") else plan.saying(unsure)


def with_likelier_exposure(plan: RowsPlan) -> RowsPlan:
    """A column headed "time" may only number the periods, if another could be the exposure."""
    spare = free_columns(plan.frame, {*plan.columns.values()})
    rivals = [each.index for each in spare if each.says(words.EXPOSURE)]
    if rivals and series.number_rows(np.unique(plan.glance("exposure"))):
        likelier = plan.with_columns(exposure=rivals[0])
        return likelier.saying(likelier.rival("exposure", plan.columns["exposure"]))
    return plan


def as_table(plan: RowsPlan, failures: tuple[str, ...], checked: bool) -> RowsPlan:
    """Four cells, unless two columns are headed as totals and are no smaller than the others."""
    plan = _diagnosed(plan) if checked else plan
    sizes = _sizes(plan)
    parts = [plan.columns[field] for field in "abcd" if plan.columns[field] not in sizes]
    totals = plan.with_columns(a=parts[0], b=sizes[0], c=parts[1], d=sizes[1]) if sizes else plan
    if NONE in failures if failures else sizes and _misfits(totals) <= _MANY:
        return totals
    cells, plain = replace(plan, failures=True), plan.says(words.Y, "a") or not plan.heading("b")
    if plain or not checked or _counts_failures(plan, "a", "b"):
        return cells
    other = plan.swapped("a", "b").swapped("c", "d") if _misfits(plan) else plan
    if _misfits(other):
        return cells
    template = "The columns were taken for the four cells. If {b} and {d} are totals, give {flags}."
    names = {field: quote(other.heading(field)) for field in "bd"}
    flags = joined([*[other.flags()] * (other is not plan), Flag("failures", NONE)])
    return cells.saying(Doubt(template, **names, flags=flags, settled_by="failures"))


def _diagnosed(plan: RowsPlan) -> RowsPlan:
    """True positives and true negatives lie on a diagonal, whatever the order of their columns."""
    names = [words.folded(plan.heading(field)) for field in "abcd"]
    if sorted(names) != sorted(words.DIAGNOSES) or names[0][0] == names[3][0]:
        return plan
    columns = dict(zip(names, plan.columns.values(), strict=False))
    return plan.with_columns(**{f: columns[words.DIAGNOSES[i]] for i, f in enumerate("abcd")})


def _misfits(plan: RowsPlan) -> float:
    """The share of the rows whose part would be more than its whole."""
    return float(max(np.mean(plan.glance(a) > plan.glance(b)) for a, b in plan.pairs.items()))


def _sizes(plan: RowsPlan) -> list[int]:
    """The two columns that are headed as the groups' sizes, if there are two."""
    tests = (
        lambda field: plan.headings.says(words.TRIALS, plan.columns[field]),
        lambda field: _SIZE.within(plan.heading(field)) and not plan.says(words.FAILURES, "b"),
        lambda field: re.search(r"\bN\b", plan.heading(field)),  # beside "n"
    )
    for test in () if plan.says(words.Y, "a") else tests:
        if len(found := [plan.columns[field] for field in "abcd" if test(field)]) == 2:
            return found
    return []


def with_likelier_events(plan: RowsPlan) -> RowsPlan:
    """Another column may be the events, above all if that headed x or k looks like a dose."""
    events, trials = plan.glance("x"), plan.glance("n") if plan.pairs else np.inf
    lettered, spare = plan.is_letter("x"), free_columns(plan.frame, {*plan.columns.values()})
    named = (each for each in spare if lettered or each.says(words.SUCCESSES))
    if not (rivals := [each.index for each in named if _may_be_events(each, events, trials)]):
        return plan
    unfit = series.are_doses(events) or np.any(events > trials) or not series.are_counts(events)
    if lettered and unfit:
        plan, rivals = plan.with_columns(x=rivals[0]), [plan.columns["x"]]
    return plan.saying(plan.rival("x", rivals[0]))


def _may_be_events(column: Column, events: Floats, trials: Floats | float) -> bool:
    """It is within the trials, and is not just the failures."""
    values = column.values
    counts = column.is_whole and not (column.says(words.DOSE) or series.number_rows(values))
    return bool(counts and np.all(values <= trials) and np.any(values + events != trials))
