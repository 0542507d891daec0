"""One record for each method of comparing two risks."""

from dataclasses import dataclass

from exactstat import references
from exactstat.checks import MAX_COUNT
from exactstat.contrasts.inversion import OneSidedTest
from exactstat.contrasts.melded import MeldedRisks
from exactstat.contrasts.score import ScoreTest
from exactstat.contrasts.unconditional import UnconditionalTest
from exactstat.method import GREEN, ORANGE, SKY, Method


@dataclass(frozen=True, kw_only=True, eq=False)
class ContrastMethod(Method):
    test: OneSidedTest
    largest_group: float = 2 * MAX_COUNT
    largest_unasked: float = 2 * MAX_COUNT  # beyond this, a report has it only if it is chosen
    is_slow: bool = False  # whether it can take longer than a page should wait


MELDED = ContrastMethod(
    key="melded",
    label="Melded",
    name="the melded test",
    description="An exact test that combines the two groups' own exact limits. With no difference "
    "as the null value, its p-value is the Central one.",
    details="It works at any size, and its interval holds no value that it rejects. That it keeps "
    "its level has been shown by computation, not proved. Like the Central test it is cautious in "
    "small groups.",
    references=(references.FAY_PROSCHAN_BRITTAIN,),
    colour=ORANGE,
    exact=True,
    test=MeldedRisks(),
)
UNCONDITIONAL = ContrastMethod(
    key="unconditional",
    label="Unconditional",
    name="the unconditional exact test",
    description="Chan and Zhang's exact test, which trials often report. With no difference as "
    "the null value it is Barnard's test.",
    details="It takes the greatest probability of so extreme a score, over every pair of risks "
    "that the null value allows. It does not hold the number of events fixed, and usually has more "
    "power than the melded test.\n\n"
    "Its p-value does not change steadily with the null value, so its interval can hold values "
    "that it rejects.",
    references=(references.CHAN_ZHANG,),
    departure="The unconditional test orders all the possible tables by their scores, and does not "
    "hold the number of events fixed.",
    colour=GREEN,
    exact=True,
    test=UnconditionalTest(),
    largest_group=50_000,
    largest_unasked=2_000,
    is_slow=True,
)
SCORE = ContrastMethod(
    key="normal",
    label="Normal",
    name="Miettinen and Nurminen's score test",
    description="Miettinen and Nurminen's score test, a normal approximation. It can reject too "
    "often in small groups.",
    references=(references.MIETTINEN_NURMINEN,),
    departure="The score test is a normal approximation, and need not keep its level.",
    colour=SKY,
    exact=False,
    test=ScoreTest(),
)

METHODS = {method.key: method for method in (MELDED, UNCONDITIONAL, SCORE)}
