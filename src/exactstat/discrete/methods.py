"""One record for each test of a count. A method is added here and nowhere else."""

from collections import ChainMap
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from exactstat import references
from exactstat.checks import Floats, check_test
from exactstat.discrete.jumps import BlakerSet, JumpingSet, SterneSet
from exactstat.discrete.orderings import (
    blaker_log_pvalue,
    blaker_peak,
    sterne_log_pvalue,
    sterne_peak,
)
from exactstat.discrete.tails import EXACT_TAIL, MID_TAIL, NORMAL_TAIL, Tail
from exactstat.discrete.umpu import Ends, fuzzy_limits, umpu_ends
from exactstat.families.law import Law
from exactstat.method import BLUE, GREEN, ORANGE, PINK, SKY, VERMILION, Method


@dataclass(frozen=True)
class Jumps:
    """A two-sided p-value that takes in whole counts, and so jumps as the parameter moves."""

    log_pvalue: Callable[[Law, Floats], Floats]
    peak: Callable[[Law], Floats]  # a count whose p-value is 1; it falls away on both sides
    confidence_set: type[JumpingSet]


@dataclass(frozen=True, kw_only=True, eq=False)
class CountMethod(Method):
    """A test that rejects when its p-value is at most α."""

    tail: Tail
    jumps: Jumps | None  # with None, the two-sided p-value is twice the smaller tail


@dataclass(frozen=True, kw_only=True, eq=False)
class RandomizedMethod(Method):
    """A test that rejects with a probability, and whose interval is fuzzy."""

    ends: Callable[[Law, Floats, str], Ends]
    limits: Callable[[Law, Floats, float, str], tuple[Floats, Floats, Floats, Floats]]


AnyTest = CountMethod | RandomizedMethod

UMPU = RandomizedMethod(
    key="umpu",
    label="UMPU",
    name="the UMPU test",
    description="The uniformly most powerful unbiased test. It uses all of α by deciding its two "
    "borderline counts by chance.",
    details="*Unbiased* means that it is never less likely to reject a false null value than a "
    "true one. Among all such tests with a type I error of α, it has the most power against every "
    "alternative at once.\n\n"
    "It rejects every count outside its two ends, none between them, and the ends themselves with "
    "probabilities γ. See *Randomized tests* and *Fuzzy p-values and intervals*.\n\n"
    "A biased test can have more power on one side, and pays for it on the other. With a "
    "one-sided alternative this is the uniformly most powerful test.",
    references=(references.GEYER_MEEDEN,),
    departure="The UMPU test shares α between the two tails unequally, so as to be unbiased.",
    colour=VERMILION,
    exact=True,
    ends=umpu_ends,
    limits=fuzzy_limits,
)
STERNE = CountMethod(
    key="sterne",
    label="Sterne",
    name="Sterne's exact test",
    description="An exact test that adds up the probabilities of all counts that are no likelier "
    "than the one seen. It gives R's default p-value.",
    details="R computes it in `binom.test`, `poisson.test` and `fisher.test`, and it is also "
    "called *minlike*.\n\n"
    "Its type I error never exceeds α, and its interval tends to be the shortest of the exact "
    "ones. R prints this p-value beside the Central interval, which can contradict it; here it "
    "has its own.",
    references=(references.STERNE, references.FAY),
    departure="Sterne's test adds up the counts that are no likelier than the one seen, instead of "
    "doubling a tail.",
    colour=BLUE,
    exact=True,
    tail=EXACT_TAIL,
    jumps=Jumps(sterne_log_pvalue, sterne_peak, SterneSet),
)
CENTRAL = CountMethod(
    key="central",
    label="Central",
    name="the equal-tailed exact test",
    description="An exact test whose p-value is twice the smaller tail. Its interval is Clopper "
    "and Pearson's for a proportion, and Garwood's for a rate.",
    details="Each side's error is held to α/2, so use it when the direction matters as much as "
    "the finding. It is the most cautious method: its type I error is often far below α.",
    references=(references.FAY,),
    colour=ORANGE,
    exact=True,
    tail=EXACT_TAIL,
    jumps=None,
)
BLAKER = CountMethod(
    key="blaker",
    label="Blaker",
    name="Blaker's exact test",
    description="An exact test that adds to the smaller tail the largest opposite tail that does "
    "not exceed it. Its interval lies within the Central one.",
    details="Its type I error never exceeds α. Its results are usually very close to Sterne's.",
    references=(references.BLAKER,),
    departure="Blaker's test adds an opposite tail to the one seen, instead of doubling it.",
    colour=GREEN,
    exact=True,
    tail=EXACT_TAIL,
    jumps=Jumps(blaker_log_pvalue, blaker_peak, BlakerSet),
)
MID_P = CountMethod(
    key="midp",
    label="Mid-p",
    name="the mid-p test",
    description="The Central test, with the count that was seen given half its weight. Its type I "
    "error is near α on average, but exceeds α for some null values.",
    details="It is therefore not exact. Many epidemiologists prefer it to the caution of the "
    "exact methods.",
    references=(references.LANCASTER,),
    departure="The mid-p test gives the count that was seen only half its weight.",
    colour=PINK,
    exact=False,
    tail=MID_TAIL,
    jumps=None,
)
NORMAL = CountMethod(
    key="normal",
    label="Normal",
    name="the normal approximation",
    description="The score test, an approximation with no continuity correction. For a proportion "
    "its interval is Wilson's.",
    details="The distance of the count from its null mean, in standard deviations, is referred to "
    "the normal curve.\n\n"
    "It can reject far too often when the expected count is small. The **Compare** page shows by "
    "how much.",
    departure="The normal test is an approximation, and need not keep its level.",
    colour=SKY,
    exact=False,
    tail=NORMAL_TAIL,
    jumps=None,
)

METHODS = {method.key: method for method in (STERNE, CENTRAL, BLAKER, MID_P, NORMAL)}
# A live view of all the tests. A ChainMap lists its last mapping first.
TESTS: Mapping[str, AnyTest] = ChainMap[str, Any](METHODS, {UMPU.key: UMPU})


def checked_method(method: str, alternative: str) -> CountMethod:
    check_test(method, alternative, METHODS)
    return METHODS[method]


def checked_test(method: str, alternative: str) -> AnyTest:
    check_test(method, alternative, TESTS)
    return TESTS[method]
