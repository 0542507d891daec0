"""How each method finds its limits. The records in `methods` name these."""

import math
from dataclasses import dataclass
from functools import cached_property

from exactstat.checks import Floats
from exactstat.families.law import DOWN, UP
from exactstat.formatting import counted
from exactstat.interval import Interval
from exactstat.quantiles import wording
from exactstat.quantiles.bootstrap import bootstrap_point
from exactstat.quantiles.forms import Ranking
from exactstat.quantiles.histograms import CumulatedHistogram
from exactstat.quantiles.prepared import AnyForm
from exactstat.quantiles.ranks import Ranks, limit_ranks, nyblom_weight, tail_share
from exactstat.quantiles.samples import Sample

Limits = tuple[Interval, list[str]]


@dataclass(frozen=True)
class Question:
    """Which interval is wanted, and of what data."""

    data: AnyForm
    q: float
    alpha: float
    alternative: str

    @property
    def tail(self) -> float:
        return tail_share(self.alpha, self.alternative)

    @cached_property
    def ranks(self) -> Ranks:
        return limit_ranks(self.data.n, self.q, self.alpha, self.alternative)


def read_limits(ranking: Ranking, ranks: Ranks) -> Interval:
    return Interval(float(ranking.read(ranks.lower, DOWN)), float(ranking.read(ranks.upper, UP)))


def rank_limits(asked: Question, ranking: Ranking) -> Limits:
    data, ranks = asked.data, asked.ranks
    notes = wording.unbounded_notes(data.n, asked.q, asked.alpha, asked.alternative, ranks)
    for rank, side in ((ranks.lower, DOWN), (ranks.upper, UP)):
        if 1 <= rank <= data.n:
            notes += data.limit_notes((rank - 0.5) / data.n, side)
    return read_limits(ranking, ranks), notes


def interpolated_limits(asked: Question, sample: Ranking) -> Limits:
    assert isinstance(sample, Sample)

    def limit(rank: int, side: Floats) -> float:
        inner = rank - int(side)
        if not (1 <= rank <= sample.n and 1 <= inner <= sample.n):
            return float(sample.read(rank, side))
        weight = nyblom_weight(sample.n, asked.q, rank, asked.tail, upper=inner < rank)
        return float(sample.interpolate(rank, inner, weight, side))

    limits = Interval(limit(asked.ranks.lower, DOWN), limit(asked.ranks.upper, UP))
    return limits, rank_limits(asked, sample)[1]


def bootstrap_limits(asked: Question, _: Ranking) -> Limits:
    data, limits, notes = asked.data, [-math.inf, math.inf], []
    # The bootstrap never leaves the data's range, even where the quantile may well lie outside.
    if any(asked.ranks.missing(data.n, asked.alternative)):
        notes.append(
            f"With {counted(data.n, 'value')} the bootstrap interval is too short: "
            "the exact one is unbounded at this level."
        )
    for index, (side, without) in enumerate([(DOWN, "less"), (UP, "greater")]):
        if asked.alternative != without:
            share = bootstrap_point(data.n, asked.q, asked.tail, side)
            limits[index] = float(data.quantile_bounds(share)[index])
            notes += data.limit_notes(share, side)
    return Interval(*limits), notes


def narrowness_notes(data: CumulatedHistogram, q: float, limits: Interval) -> list[str]:
    """A warning where an interval that takes bins as evenly filled is finer than they are."""
    low, high = map(float, data.bin_at(data.n * q))
    if math.isfinite(limits.low) and math.isfinite(limits.high):
        width, subject = limits.high - limits.low, "The interval is narrower than"
    else:
        width = 2 * min(abs(limit - data.quantile(q)) for limit in limits)
        subject = "The limit's distance from the estimate is under half of"
    if not width < high - low < math.inf:
        return []
    return [
        f"{subject} {wording.bin_name(low, high)}, so it rests on values being spread evenly "
        "within bins. Only the bin-edges interval keeps its level whatever their spread."
    ]
