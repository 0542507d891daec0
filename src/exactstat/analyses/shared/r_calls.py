"""The calls by which an R user would get an answer, for "Copy as R"."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from exactstat.checks import significance
from exactstat.contrasts.methods import MELDED
from exactstat.discrete.methods import CENTRAL, METHODS
from exactstat.quantiles import prepare
from exactstat.quantiles.data import Censored, Frequencies, Group, Histogram
from exactstat.scripts import r
from exactstat.scripts.literals import bracketed

# How exactci and exact2x2 are asked for each method that they have.
_OPTIONS = {
    "sterne": 'tsmethod = "minlike"',
    "central": 'tsmethod = "central"',
    "blaker": 'tsmethod = "blaker"',
    "midp": 'tsmethod = "central", midp = TRUE',
}
_BINOMIAL_CALLS = {"normal": "prop.test({data}{null}, correct = FALSE{how})"}  # beyond exactci's
# exact2x2 takes the reference group first. scoreci is always two-sided, and gives both one-sided
# p-values.
_RISK_CALLS = {
    "melded": 'exact2x2::binomMeld.test({x2}, {n2}, {x1}, {n1}, parmtype = "{kind}"{rest})',
    "unconditional": 'exact2x2::uncondExact2x2({x2}, {n2}, {x1}, {n1}, parmtype = "{kind}",\n'
    '  method = "score", conf.int = TRUE{rest})',
    "normal": 'ratesci::scoreci({x1}, {n1}, {x2}, {n2}, contrast = "{initials}", skew = FALSE'
    "{theta}, level = {level:.12g})",
}
_MOST_EXPANDED = 10_000_000


def number(value: float) -> str:
    """As a person would type it."""
    return repr(float(value)).removesuffix(".0").replace("inf", "Inf")


def how(request: Any) -> str:
    """The alternative and the level, where they are not R's defaults."""
    side = f', alternative = "{request.alternative}"' if request.alternative != "two-sided" else ""
    return side + (f", conf.level = {request.level}" if request.level != 0.95 else "")


def _null(name: str, null: float | str | None) -> str:
    return "" if null is None else f", {name} = {null if isinstance(null, str) else number(null)}"


def exact_call(request: Any, function: str, data: str, name: str, null: float | str | None) -> str:
    """A call to exactci or exact2x2, whose argument `name` takes the null value."""
    options = _OPTIONS.get(request.method, _OPTIONS[CENTRAL.key])
    call = f"{function}({data}{_null(name, null)}, {options}{how(request)})"
    if request.method in _OPTIONS:
        return call
    return f"{call}  # Central, since this function lacks {METHODS[request.method].label}"


def binomial_call(request: Any, data: str, null: float | str | None) -> str:
    if call := _BINOMIAL_CALLS.get(request.method):
        return call.format(data=data, null=_null("p", null), how=how(request))
    return exact_call(request, "exactci::binom.exact", data, "p", null)


def risk_call(
    request: Any, method: str, is_ratio: bool, null: float | str | None, **counts: object
) -> str:
    """Group 1 (`x1` of `n1`) against group 2."""
    call = _RISK_CALLS.get(method, _RISK_CALLS[MELDED.key]).format(
        **counts,
        kind="ratio" if is_ratio else "difference",
        initials="RR" if is_ratio else "RD",
        rest=_null("nullparm", null) + how(request),
        theta=_null("theta0", null),
        level=request.level if request.alternative == "two-sided" else 2 * request.level - 1,
    )
    return call if method in _RISK_CALLS else f"{call}  # Melded, since R lacks the chosen method"


def shown(call: str, null: object) -> list[str]:
    """Lines that print a test, or with no null value only its interval."""
    return [f"result <- {call}", "result$conf.int" if null is None else "result"]


def _has_values(group: Group) -> bool:
    data = group.data
    is_open = isinstance(data, Histogram) and not np.isfinite(data.edges).all()
    return not (is_open or isinstance(data, Censored) or prepare(data).n > _MOST_EXPANDED)


def _values(group: Group) -> str:
    data = group.data
    if isinstance(data, Histogram):
        edges, counts = _vector(data.edges), _vector(data.counts)
        return f"evenly({edges}, {counts})"
    if isinstance(data, Frequencies):
        return f"rep({_vector(data.values)}, {_vector(data.counts)})"
    return _vector(data)


def _vector(values: Any) -> str:
    return bracketed("c(", map(number, values), ")")


def quantile_lines(
    groups: Sequence[Group], shares: Sequence[float], request: Any, *, is_paired: bool = False
) -> list[str]:
    """Each group's quantiles with the binomial limits. Nothing, unless each value is known."""
    if not all(map(_has_values, groups)):
        return []
    alpha = significance(request.level)
    tails = {"two-sided": (alpha / 2,) * 2, "greater": (alpha, 0), "less": (0, alpha)}
    lower, upper = map(number, tails[request.alternative])
    lines = []
    if any(isinstance(each.data, Histogram) for each in groups):
        lines += [
            "# Each bin is filled evenly, so these limits are Binomial, not bin-adjusted.",
            "evenly <- function(edges, counts) unlist(Map(function(from, to, n)",
            "  from + (to - from) * (seq_len(n) - 0.5) / n, head(edges, -1), edges[-1], counts))",
        ]
    listed = ",\n  ".join(map(_values, groups))
    lines += [
        f"groups <- list(\n  {listed})",
        r.statement("names(groups)", tuple(each.name for each in groups)),
        *(["groups <- list(difference = groups[[1]] - groups[[2]])"] if is_paired else []),
        "with_limits <- function(x, q, n = length(x)) {",
        f"  ranks <- c(qbinom({lower}, n, q), qbinom({upper}, n, q, lower.tail = FALSE) + 1)",
        "  c(quantile(x, q), limit = c(-Inf, sort(x), Inf)[ranks + 1])",
        "}",
    ]
    return [*lines, *(f"sapply(groups, with_limits, {number(q)})" for q in shares)]
