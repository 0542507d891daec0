"""Running one comparison and judging its cases."""

from dataclasses import dataclass

import numpy as np

from rcompare.embedded import Failure
from rcompare.model import DEFAULT_SEED, Answer, Case, Comparison, Definition
from rcompare.session import RSession

AGREES, R_IS_WRONG, DISAGREES, SKIPPED = "agrees", "R is wrong", "disagrees", "skipped"


@dataclass(frozen=True)
class Judged:
    """One case. `difference` is None where one side raised an error, which is then its answer."""

    case: Case
    ours: Answer
    theirs: Answer
    difference: float | None
    meets_definition: bool | None
    verdict: str

    def __str__(self) -> str:
        missed = "\n  ours does not meet the definition" if self.meets_definition is False else ""
        return (
            f"{self.case}\n  ours: {plain(self.ours)}\n  R:    {plain(self.theirs)}\n"
            f"  difference: {self.difference}{missed}"
        )


@dataclass(frozen=True)
class Outcome:
    comparison: Comparison
    judged: tuple[Judged, ...] = ()
    skipped: str | None = None

    def having(self, verdict: str) -> list[Judged]:
        """The cases with this verdict, the largest difference first and errors last."""
        chosen = (each for each in self.judged if each.verdict == verdict)
        return sorted(chosen, key=_size, reverse=True)

    @property
    def largest(self) -> Judged | None:
        """The case with the largest difference, whichever side is at fault."""
        return max(self.judged, key=_size, default=None)

    @property
    def verdict(self) -> str:
        return SKIPPED if self.skipped else DISAGREES if self.having(DISAGREES) else AGREES


def compare(comparison: Comparison, r: RSession, seed: int = DEFAULT_SEED) -> Outcome:
    """Raises Unavailable if R, rpy2 or the comparison's package does not load."""
    r.require(*comparison.packages)
    cases = comparison.draw(seed)
    answers = zip(cases, _ours(comparison, cases), r.run(comparison.r_code, cases), strict=True)
    return Outcome(comparison, tuple(judge(comparison, *each) for each in answers))


def judge(comparison: Comparison, case: Case, ours: Answer, theirs: Answer) -> Judged:
    tolerance, definition, fault = comparison.tolerance, comparison.definition, comparison.r_fault
    if isinstance(theirs, list):
        theirs = np.array(theirs)
    if isinstance(ours, Exception):
        return Judged(case, ours, theirs, None, None, DISAGREES)
    r_stopped = isinstance(theirs, Failure)
    difference = None if r_stopped else tolerance.measure(ours, theirs, case)
    meets = _meets(definition, ours, case) if definition else None
    verdict = DISAGREES
    if meets is not False:
        if not r_stopped and difference <= tolerance.limit:
            verdict = AGREES
        elif fault:
            meets = _meets(fault.definition, ours, case)
            if meets and (r_stopped or not _meets(fault.definition, theirs, case)):
                verdict = R_IS_WRONG
    return Judged(case, ours, theirs, difference, meets, verdict)


def _meets(definition: Definition, answer: Answer, case: Case) -> bool:
    try:
        return bool(definition.holds(answer, case))
    except ArithmeticError:  # a wrong answer can lie where the equation has no meaning
        return False


def plain(answer: Answer) -> list[float] | str:
    if isinstance(answer, Exception):
        return f"error: {answer}"
    return answer if isinstance(answer, str) else answer.tolist()


def _ours(comparison: Comparison, cases: list[Case]) -> list[Answer]:
    """Our answers. An error is traced to its cases by halving, and becomes their answer."""
    try:
        return comparison.ours(cases)
    except Exception as error:
        if len(cases) == 1:
            return [error]
    half = len(cases) // 2
    halves = _ours(comparison, cases[:half]) + _ours(comparison, cases[half:])
    if any(isinstance(answer, Exception) for answer in halves):
        return halves
    return [RuntimeError("these cases fail together, though not apart")] * len(cases)


def _size(judged: Judged) -> float:
    return -1.0 if judged.difference is None else judged.difference
