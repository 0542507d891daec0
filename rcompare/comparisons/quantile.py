"""Sample quantiles, against R's `quantile`."""

from numpy.random import Generator

import exactstat as es
from rcompare import cases
from rcompare.cases import pick
from rcompare.model import Case, Comparison, one_by_one
from rcompare.tolerances import relative

INTERPOLATION = relative(1e-12, "Both sides interpolate between the same two values.", floor=1)


def _share(rng: Generator) -> float:
    return pick(rng, (0.5, 0.25, 0.95, int(rng.integers(1, 100)) / 100, rng.uniform(0.001, 0.999)))


def _samples(rng: Generator) -> list[Case]:
    def draw() -> Case:
        n = cases.size(rng, 1000)
        x = pick(rng, (rng.normal(size=n), rng.lognormal(3, 1, n), rng.poisson(3, n)))
        return {"x": x.tolist(), "q": _share(rng)}

    return [draw() for _ in range(500)]


def _frequencies(rng: Generator) -> list[Case]:
    def draw() -> Case:
        values = rng.normal(size=cases.size(rng, 30)).round(2)
        counts = rng.integers(cases.size(rng, 100) + 1, size=values.size)
        counts[rng.integers(values.size)] += 1
        return {"values": values.tolist(), "counts": counts.tolist(), "q": _share(rng)}

    return [draw() for _ in range(300)]


COMPARISONS = (
    Comparison(
        function="quantile",
        quantity="of a sample",
        cases=_samples,
        ours=one_by_one(lambda x, q: es.quantile_interval(x, q).estimate),
        r_code="quantile(x, q)",
        tolerance=INTERPOLATION,
    ),
    Comparison(
        function="quantile",
        quantity="of values with frequencies",
        cases=_frequencies,
        ours=one_by_one(
            lambda values, counts, q: (
                es.quantile_interval(es.Frequencies(values, counts), q).estimate
            )
        ),
        r_code="quantile(rep(values, counts), q)",
        tolerance=INTERPOLATION,
    ),
)
