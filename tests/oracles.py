"""Slow, plain versions of the definitions, in exact or 50-digit arithmetic."""

import json
from fractions import Fraction
from itertools import combinations
from math import comb
from pathlib import Path

import mpmath
from hypothesis import strategies as st

import exactstat as es

FAMILIES = {
    "binomial": es.Binomial,
    "poisson": es.Poisson,
    "hypergeometric": es.Hypergeometric,
    "negative_binomial": es.NegativeBinomial,
}
METHODS = ("sterne", "central", "blaker", "midp", "normal")
TESTS = ("umpu", *METHODS)
ALTERNATIVES = ("two-sided", "less", "greater")
TIE = 1 + Fraction(1, 10**7)


def reference(name):
    text = (Path(__file__).parent / "data" / f"{name}.jsonl").read_text()
    return [json.loads(line) for line in text.splitlines()]


def masses(dist):
    """The pmf as fractions; an infinite support is cut where the rest is below 1e-40."""
    values = [Fraction(repr(value)) for value in vars(dist).values()]
    if isinstance(dist, es.Binomial):
        n, p = int(values[0]), values[1]
        weights = {k: comb(n, k) * p**k * (1 - p) ** (n - k) for k in range(n + 1)}
    elif isinstance(dist, es.Hypergeometric):
        white, black, draws = map(int, values[:3])
        weights = {
            k: comb(white, k) * comb(black, draws - k) * values[3] ** k
            for k in range(max(0, draws - black), min(white, draws) + 1)
        }
    else:
        weights, k = {0: Fraction(1)}, 0
        while k < 3 or weights[k] > Fraction(1, 10**42):
            gain = values[0] if len(values) == 1 else (k + values[0]) * (1 - values[1])
            weights[k + 1] = weights[k] * gain / (k + 1)
            k += 1
    total = sum(weights.values())
    return {k: weight / total for k, weight in weights.items()}


def brute_pvalue(f, x, method, alternative):
    below, above, total = {}, {}, 0
    for k, mass in f.items():
        above[k] = 1 - total
        total += mass
        below[k] = total
    tails = below[x], above[x]
    if method == "midp":
        tails = below[x] - f[x] / 2, above[x] - f[x] / 2
    if method == "normal":
        mean = sum(k * mass for k, mass in f.items())
        variance = sum((k - mean) ** 2 * mass for k, mass in f.items())
        z = float(x - mean) / float(variance) ** 0.5 if variance else 0
        tails = mpmath.ncdf(z), mpmath.ncdf(-z)
    if alternative != "two-sided":
        return float(tails[alternative == "greater"])
    if method == "sterne":
        return float(sum(mass for mass in f.values() if mass <= f[x] * TIE))
    if method == "blaker":
        return float(sum(f[k] for k in f if min(below[k], above[k]) <= min(tails) * TIE))
    return float(min(1, 2 * min(tails)))


def brute_umpu(f, alpha):
    """φ by trying every pair of ends."""
    mean = sum(k * mass for k, mass in f.items())
    if mean in f and alpha >= 1 - f[mean]:
        return {k: 1 - (1 - alpha) / f[k] if k == mean else 1 for k in f}
    for lower, upper in combinations(f, 2):
        outside = [k for k in f if not lower <= k <= upper]
        spare = alpha - sum(f[k] for k in outside)
        moment = sum((k - mean) * f[k] for k in outside)
        at_lower = (spare * (upper - mean) + moment) / (upper - lower)
        gammas = {lower: at_lower / f[lower], upper: (spare - at_lower) / f[upper]}
        if all(0 <= gamma <= 1 for gamma in gammas.values()):
            return {k: gammas.get(k, int(k in outside)) for k in f}
    raise AssertionError("no pair of ends gives an unbiased test")


methods, alternatives = st.sampled_from(METHODS), st.sampled_from(ALTERNATIVES)
percents = st.integers(1, 99).map(lambda i: i / 100)
alphas = st.sampled_from([0.001, 0.01, 0.05, 0.1, 0.25, 0.5, 0.8, 0.99])
binomials = st.builds(es.Binomial, st.integers(1, 30), percents)
hypergeometrics = st.builds(
    lambda a, b, c, d, odds: es.Hypergeometric(a + b, c + d, a + c, odds),
    *[st.integers(0, 14)] * 4,
    st.sampled_from([1.0, 0.01, 0.3, 0.9, 2.0, 15.0]),
)
finite_distributions = binomials | hypergeometrics
distributions = (
    finite_distributions
    | st.builds(es.Poisson, st.integers(1, 200).map(lambda i: i / 10))
    | st.builds(es.NegativeBinomial, st.integers(1, 8), st.sampled_from([0.4, 0.5, 0.75, 0.9]))
)

# Names that would do harm if they were taken for markup, formulas, mathematics or code.
HOSTILE_NAMES = ("<b>x</b>", "=1+1", "$5-$10", 'a"); q("', "_a|b\\c", "日本語と中文")
