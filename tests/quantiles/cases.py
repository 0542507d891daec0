"""Published data, hypothesis strategies and exact binomial sums for the quantile tests."""

from fractions import Fraction
from math import comb

import numpy as np
from hypothesis import strategies as st

from exactstat.quantiles import Censored, Histogram

# Days from exposure to onset of SARS-CoV-2. Gen Kuroki read the counts off a chart in an interim
# report of Japan's National Institute of Infectious Diseases (NIID).
NIID_EDGES = np.arange(15) + 0.5
ALPHA = Histogram(NIID_EDGES, [184, 177, 231, 183, 131, 64, 71, 19, 32, 13, 6, 4, 1, 2])
OMICRON = Histogram(NIID_EDGES, [19, 28, 31, 16, 11, 5, 2, 1, 0, 0, 0, 0, 0, 0])

CONOVER = [189, 233, 195, 160, 212, 176, 231, 185, 199, 213, 202, 193, 174, 166, 248]
ENVSTATS = [20.9, 9.17, 5.96, 41.5, 34.3, 19.7, 38.9, 8.18, 9.13, 28.5]

ALTERNATIVES = ("two-sided", "less", "greater")
alternatives = st.sampled_from(ALTERNATIVES)
quantiles = st.sampled_from([0.5, 0.5, 0.25, 0.9, 0.01, 0.999, 0.3])
levels = st.sampled_from([0.95, 0.5, 0.75, 0.875, 0.999, 0.2, 0.01])
tied_samples = st.lists(st.integers(-8, 8).map(float), min_size=1, max_size=40)


@st.composite
def histograms(draw, open_ends=False):
    counts = draw(
        st.lists(st.sampled_from([0, 0, 1, 2, 5, 12]), min_size=2, max_size=7).filter(any)
    )
    widths = draw(st.lists(st.integers(1, 4), min_size=len(counts), max_size=len(counts)))
    edges = np.cumsum([draw(st.integers(-5, 5)), *widths]).astype(float)
    if open_ends and draw(st.booleans()):
        edges[0] = -np.inf
    if open_ends and draw(st.booleans()):
        edges[-1] = np.inf
    return Histogram(edges, counts)


@st.composite
def censored_samples(draw, least=-8):
    """Censored values, and one sample that they could stand for."""
    truth = np.array(draw(st.lists(st.integers(least, 8), min_size=1, max_size=25)), dtype=float)
    reaches = st.lists(
        st.sampled_from([0, 0, 0, 1, np.inf]), min_size=truth.size, max_size=truth.size
    )
    return Censored(truth - draw(reaches), truth + draw(reaches)), truth


def exact(number):
    return Fraction(str(number))


def mass(n, q, counts):
    """P(Binomial(n, q) is one of `counts`), as a fraction."""
    yes, whole = exact(q).as_integer_ratio()
    return Fraction(sum(comb(n, k) * yes**k * (whole - yes) ** (n - k) for k in counts), whole**n)


def exact_ranks(n, q, level, alternative):
    tail = (1 - exact(level)) / (2 if alternative == "two-sided" else 1)
    lower = max(rank for rank in range(n + 1) if mass(n, q, range(rank)) <= tail)
    upper = min(rank for rank in range(1, n + 2) if mass(n, q, range(rank, n + 1)) <= tail)
    return 0 if alternative == "less" else lower, n + 1 if alternative == "greater" else upper


def exact_pvalue(n, q, fewest, most, alternative):
    greater, less = mass(n, q, range(most + 1)), mass(n, q, range(fewest, n + 1))
    return {"greater": greater, "less": less}.get(alternative, min(1, 2 * greater, 2 * less))
