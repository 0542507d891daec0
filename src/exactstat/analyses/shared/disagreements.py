"""Why the p-values of a comparison fall on different sides of α."""

from typing import NamedTuple

from exactstat.analyses.shared.comparison import Comparison
from exactstat.discrete.methods import CENTRAL, UMPU
from exactstat.formatting import listed
from exactstat.method import Method
from exactstat.report.cells import Cell, joined, say


class _Hypothesis(NamedTuple):
    words: Cell
    rejected: dict[Method, bool]  # by each method on the page, the headline's first


def disagreements(comparison: Comparison) -> tuple[list[Cell], list[Cell]]:
    """Sentences to stand beside the answer, and further reasons for the notes."""
    hypotheses, caveats, notes = _hypotheses(comparison), list[Cell](), list[Cell]()
    for key, (words, rejected) in hypotheses.items():
        yes, no = ([m.label for m in rejected if rejected[m] is side] for side in (True, False))
        if not (yes and no):
            continue
        # Central and, at no difference, melded take the whole exact tail. The others depart.
        plain = {rejects for method, rejects in rejected.items() if not method.departure}
        if not plain and key == _key_of(comparison):
            plain = {comparison.found.by_method[CENTRAL].rejects}
        reasons = [m.departure for m, rejects in rejected.items() if rejects not in plain]
        template = "The methods disagree: {null} is rejected by {yes}, but not by {no}."
        caveats.append(
            joined([say(template, null=words, yes=listed(yes), no=listed(no)), *reasons[:1]])
        )
        if reasons[1:]:
            notes.append(joined(["More on why the methods disagree.", *reasons[1:]]))
    return caveats + _between(list(hypotheses.values())), notes


def _between(hypotheses: list[_Hypothesis]) -> list[Cell]:
    for first in hypotheses:
        for second in (each for each in hypotheses if each is not first):
            if any(first.rejected.values()) and not all(second.rejected.values()):
                template = (
                    "Some p-values fall on different sides of α because they test different "
                    "things: one tests {first}, and another {second}."
                )
                return [say(template, first=first.words, second=second.words)]
    return []


def _key_of(comparison: Comparison) -> str:
    """The conditional test's hypothesis. Every measure's "no difference" has the empty key."""
    return "" if comparison.found.test.null == 1 else comparison.key


def _hypotheses(comparison: Comparison) -> dict[str, _Hypothesis]:
    found, headline, hypotheses = comparison.found, comparison.headline, dict[str, _Hypothesis]()
    for each in dict.fromkeys([headline, None, *comparison.contrasts]):
        if each:
            measure, results = each.measure, each.results
            key = "" if measure.null == measure.scale.neutral else measure.key
            first = [method for method in (each.method, *results) if method in results]
            rejected: dict[Method, bool] = {
                method: verdict.rejects for method in first if (verdict := results[method].verdict)
            }
        else:
            key, rejected = _key_of(comparison), _conditional(comparison) if found.is_tested else {}
        if rejected:
            new = _Hypothesis(comparison.hypothesis(each), {})
            hypotheses.setdefault(key, new).rejected.update(rejected)
    return hypotheses


def _conditional(comparison: Comparison) -> dict[Method, bool]:
    found = comparison.found
    rejected = {found.method: found.headline.rejects}
    if not comparison.headline:
        rejected |= {method: each.rejects for method, each in found.by_method.items()}
    if comparison.shows_umpu and found.is_certain:
        rejected[UMPU] = found.chance == 1
    return rejected
