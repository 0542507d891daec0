"""An analysis as a script on the public library. It leaves its numbers in `results`."""

from functools import singledispatch
from importlib.resources import files

import numpy as np

from exactstat.analyses.batch import BatchRequest
from exactstat.analyses.compare import CompareRequest
from exactstat.analyses.error_rates import ErrorRatesRequest
from exactstat.analyses.plan import PlanRequest
from exactstat.analyses.proportion import ProportionRequest
from exactstat.analyses.quantile import QuantileRequest
from exactstat.analyses.rate import RateRequest
from exactstat.analyses.rate_ratio import RateRatioRequest
from exactstat.analyses.request import Request
from exactstat.analyses.sign import SignRequest
from exactstat.analyses.two_by_two import FisherRequest, McNemarRequest
from exactstat.checks import significance
from exactstat.progress import Progress, ignore_progress
from exactstat.quantiles.data import Group
from exactstat.report.model import Report
from exactstat.reproduce.inputs import TestedRows, arrays, checked_report
from exactstat.reproduce.literals import bracketed, comment, python_list, python_number

_CountRequest = ProportionRequest | RateRequest | RateRatioRequest | FisherRequest | SignRequest
_HOW = "method=method, alternative=alternative"
_BATCH_CALLS = {
    "proportions": "es.binom_test(x, n",
    "rates": "es.poisson_test(x, exposure",
    "tables": "es.fisher_test(np.transpose([a, b, c, d]).reshape(-1, 2, 2)",
}
# For each design, the search for a size and the power at a size of n.
_PLAN_CALLS = {
    "proportion": ("sample_size(null, true", "power(es.Binomial(n, null), es.Binomial(n, value)"),
    "groups": ("group_size(true, null", "two_group_power(n, n, value, null"),
    "rate": ("exposure_needed(null, true", "power(es.Poisson(n * null), es.Poisson(n * value)"),
}


def python_code(request: Request, *, progress: Progress = ignore_progress) -> str:
    """A script that holds the data, prints the analysis's numbers and leaves them in `results`."""
    body = "\n".join(filter(None, _statements(request, checked_report(request, progress))))
    uses_numpy = isinstance(request, BatchRequest) or getattr(request, "fit", False)
    imports = "import exactstat as es\n" + "import numpy as np\n" * bool(uses_numpy)
    return (
        f"# exactstat: {request.title}\nfrom pprint import pprint\n\n{imports}\n{body}\n"
        "pprint(results, sort_dicts=False, width=100)\n"
    )


@singledispatch
def _statements(request: Request, report: Report) -> list[str]:
    raise TypeError(f"there is no Python script for a {type(request).__name__}")


def _part(name: str, **calls: str) -> str:
    """A fixed part of a script, with the library calls that vary in place of their names."""
    text = files("exactstat.reproduce").joinpath("python", f"{name}.txt").read_text("utf-8")
    for placeholder, call in calls.items():
        text = text.replace(placeholder, call)
    return "\n" + text.rstrip("\n")


def _assign(request: Request, *fields: str, **more: object) -> list[str]:
    values = {name: getattr(request, name) for name in fields} | more
    return [f"{name} = {_literal(value)}" for name, value in values.items()]


def _literal(value: object) -> str:
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, np.ndarray | list):
        return python_list(value)
    return python_number(value) if isinstance(value, float) else repr(value)


def _data(group: Group, indent: str = "") -> str:
    parts = arrays(group)
    lists = ", ".join(python_list(each, indent) for each in parts.values())
    return f"es.{type(group.data).__name__}({lists})" if "counts" in parts else lists


def _count(request: _CountRequest, call: str, *, sign: bool = False) -> list[str]:
    lines = _assign(request, "alternative", "level", alpha=significance(request.level))
    lines.append(_part("counts", CALL=f"es.{call}, {_HOW})" + ".signs" * sign))
    if request.seed is not None:
        lines.append(f'results["umpu"]["drawn_decision"] = umpu.decide(test.x, {request.seed})')
    return lines


@_statements.register
def _proportion(request: ProportionRequest, report: Report) -> list[str]:
    return _assign(request, "x", "n", "p") + _count(request, "binom_test(x, n, p")


@_statements.register
def _rate(request: RateRequest, report: Report) -> list[str]:
    data = _assign(request, "x", "exposure", "rate")
    return data + _count(request, "poisson_test(x, exposure, rate")


@_statements.register
def _rate_ratio(request: RateRatioRequest, report: Report) -> list[str]:
    counts, exposures = [request.x1, request.x2], [request.exposure1, request.exposure2]
    data = _assign(request, "ratio", counts=counts, exposures=exposures)
    return data + _count(request, "rate_ratio_test(counts, exposures, ratio")


@_statements.register
def _two_by_two(request: FisherRequest, report: Report) -> list[str]:
    function = "mcnemar_test" if isinstance(request, McNemarRequest) else "fisher_test"
    return [
        f"rows = {[request.row1, request.row2]!r}",
        f"columns = {[request.column1, request.column2]!r}",
        f"table = [{', '.join(map(python_list, request.table))}]",
        *_assign(request, "odds_ratio"),
        *_count(request, f"{function}(table, odds_ratio"),
    ]


@_statements.register
def _sign(request: SignRequest, report: Report) -> list[str]:
    named = dict(zip("xy", request.groups, strict=False))
    call = f"sign_test({', '.join(named)}, median=median"
    return [
        *(f"{comment(group.name)}\n{name} = {_data(group)}" for name, group in named.items()),
        *_assign(request, "median"),
        *_count(request, call, sign=True),
        _part("sign", CALL=f"es.{call}, method={request.method!r}, alternative=alternative)"),
    ]


@_statements.register
def _quantile(request: QuantileRequest, report: Report) -> list[str]:
    groups = [f"    ({group.name!r}, {_data(group, '    ')})," for group in request.groups]
    tested = request.value is not None
    fields = ["q", *["value"] * tested, "alternative", "level", *["likelihood"] * request.fit]
    parts = ["quantile", *["quantile_tests"] * tested, *["fits"] * request.fit]
    return [
        comment(request.source),
        *("groups = [", *groups, "]"),
        *_assign(request, *fields),
        *_assign(request, alpha=significance(request.level)) * tested,
        *map(_part, parts),
    ]


@_statements.register
def _batch(request: BatchRequest, report: Report) -> list[str]:
    rows = TestedRows.of(request, report)
    return [
        *map(comment, rows.left_out),
        f"rows = {python_list(rows.numbers)}",
        f"labels = {bracketed('[', map(repr, rows.labels), ']')}",
        *_assign(request, **rows.columns, null=rows.null),
        *_assign(request, "method", "alternative", "level", alpha=significance(request.level)),
        _part(
            "batch",
            CALL=f"{_BATCH_CALLS[request.design]}, null, {_HOW})",
            ADJUST=_part(request.adjust).lstrip(),
        ),
    ]


@_statements.register
def _compare(request: CompareRequest, report: Report) -> list[str]:
    fields, level = ("n", "p", "true_p", "alternative", "alpha"), significance(request.alpha)
    return [*_assign(request, *fields, level=level), _part("compare")]


@_statements.register
def _plan(request: PlanRequest, report: Report) -> list[str]:
    search, power = _PLAN_CALLS[request.design]
    lines = _assign(request, "null", "true", "alpha", "alternative")
    if "stable" in report.values:
        lines += _assign(request, "power", "method")
        lines.append(_part("plan_search", CALL=f"es.{search}, power=power, alpha=alpha, {_HOW})"))
    else:
        lines += ["\n# No size reaches the target power.\nresults = {}"]
    lines += ["n = plan.stable"] if request.n is None else _assign(request, "n")
    return [*lines, _part("plan_power", CALL=f"es.{power}, **how)")]


@_statements.register
def _error_rates(request: ErrorRatesRequest, report: Report) -> list[str]:
    return [*_assign(request, *request.settings()), _part("error_rates")]
