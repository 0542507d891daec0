"""An analysis as an R script: its data and settings, and then fixed parts from the folder r."""

from dataclasses import dataclass
from functools import singledispatch
from importlib.resources import files
from itertools import starmap

import numpy as np

from exactstat.analyses.batch import BatchRequest
from exactstat.analyses.compare import CompareRequest
from exactstat.analyses.error_rates import ErrorRatesRequest
from exactstat.analyses.methods import label
from exactstat.analyses.plan import PlanRequest
from exactstat.analyses.proportion import ProportionRequest
from exactstat.analyses.quantile import QuantileRequest
from exactstat.analyses.rate import RateRequest
from exactstat.analyses.rate_ratio import RateRatioRequest
from exactstat.analyses.request import Request
from exactstat.analyses.sign import SignRequest
from exactstat.analyses.two_by_two import FisherRequest, McNemarRequest
from exactstat.checks import significance
from exactstat.planning.sample_size import exposure_needed
from exactstat.progress import Progress, ignore_progress
from exactstat.quantiles.data import Group, Histogram
from exactstat.report.model import Report
from exactstat.reproduce.inputs import TestedRows, arrays, checked_report
from exactstat.reproduce.literals import comment, r_assignment, r_number, r_string, r_vector
from exactstat.reproduce.uncompared import uncompared

_BATCH_STUDIES = {
    "proportions": ("binomial", "x[i], n[i]"),
    "rates": ("poisson", "x[i], exposure[i]"),
    "tables": ("fisher", "rbind(c(a[i], b[i]), c(c[i], d[i]))"),
}
# R's name for each population, and its arguments after the first.
_POPULATIONS = {
    "uniform": ("unif", ""),
    "normal": ("norm", ""),
    "gamma": ("gamma", ", shape = 2"),
    "exponential": ("exp", ""),
    "lognormal": ("lnorm", ""),
}


@dataclass(frozen=True)
class _Script:
    data: list[str]
    steps: list[str]


def r_code(request: Request, *, progress: Progress = ignore_progress) -> str:
    """A script that holds the data and prints R's own answers. Base R is enough to run it."""
    return script_for(request, checked_report(request, progress))


def script_for(request: Request, report: Report) -> str:
    script = _script(request, report)
    title = f"{request.title.replace('×', 'x')}: a check of exactstat's numbers in R."
    lines = [_comment(title), _comment(uncompared(request)), "", *filter(None, script.data)]
    if any("0x1." in line for line in script.data):
        lines.insert(2, "# Numbers that R might misread in their last bit are in hexadecimal.")
    return "\n\n".join(["\n".join(lines), *_parts("report"), *script.steps]) + "\n"


@singledispatch
def _script(request: Request, report: Report) -> _Script:
    raise TypeError(f"there is no R script for a {type(request).__name__}")


def _comment(text: str) -> str:
    return comment(text, ascii_only=True)


def _parts(*names: str) -> list[str]:
    folder = files("exactstat.reproduce").joinpath("r")
    return [folder.joinpath(f"{name}.R").read_text("utf-8").rstrip() for name in names]


def _assign(request: Request, *fields: str, **more: object) -> list[str]:
    """The fields and then the other values. A level brings its alpha with it."""
    values = {name: getattr(request, name) for name in fields} | more
    if "alternative" in values:
        values["alternative"] = str(values["alternative"]).replace("-", ".")
    if isinstance(level := values.get("level"), float):
        values["alpha"] = significance(level)
    return list(starmap(_statement, values.items()))


def _statement(target: str, value: object) -> str:
    if isinstance(value, np.ndarray | list):
        return r_assignment(target, list(map(r_number, value)))
    return f"{target} <- {_literal(value)}"


def _literal(value: object) -> str:
    if value is None:
        return "NULL"
    if isinstance(value, str):
        return r_string(value)
    if isinstance(value, bool):
        return str(value).upper()
    number = float(value)  # type: ignore[arg-type]
    text = r_number(number)
    return f"{text}  # {number!r}" if "0x" in text else text


def _count(request: Request, data: list[str], family: str, study: str, *remarks: str) -> _Script:
    steps = [*map(_comment, remarks), f"study <- {family}_study({study})"]
    steps.append('report("Estimate", study$stats, study$estimate())')
    return _Script(
        data + _assign(request, "alternative", "level"),
        [*_parts("definitions", family, "methods"), "\n".join(steps), *_parts("counts")],
    )


@_script.register
def _proportion(request: ProportionRequest, report: Report) -> _Script:
    return _count(request, _assign(request, "x", "n", "p"), "binomial", "x, n, p")


@_script.register
def _rate(request: RateRequest, report: Report) -> _Script:
    data = _assign(request, "x", "exposure", "rate")
    return _count(request, data, "poisson", "x, exposure, rate")


@_script.register
def _rate_ratio(request: RateRatioRequest, report: Report) -> _Script:
    data = _assign(request, "x1", "exposure1", "x2", "exposure2", "ratio")
    study = (
        "x1, x1 + x2, ratio * exposure1 / (ratio * exposure1 + exposure2),\n"
        "                        function(p) p / (1 - p) * exposure2 / exposure1"
    )
    remark = "Given the total, x1 is binomial. This is how poisson.test compares two rates."
    return _count(request, data, "binomial", study, remark)


@_script.register
def _two_by_two(request: FisherRequest, report: Report) -> _Script:
    data = [
        f"cells <- rbind({', '.join(map(r_vector, request.table))})",
        f"rownames(cells) <- c({r_string(request.row1)}, {r_string(request.row2)})",
        f"colnames(cells) <- c({r_string(request.column1)}, {r_string(request.column2)})",
        *_assign(request, "odds_ratio"),
    ]
    if not isinstance(request, McNemarRequest):
        return _count(request, data, "fisher", "cells, odds_ratio")
    study = (
        "cells[1, 2], cells[1, 2] + cells[2, 1], odds_ratio / (1 + odds_ratio),\n"
        "                        function(p) p / (1 - p)"
    )
    remark = "Given the number of discordant pairs, the top right cell is binomial."
    return _count(request, data, "binomial", study, remark)


@_script.register
def _sign(request: SignRequest, report: Report) -> _Script:
    first, *others = request.groups
    data = [_comment(first.name), *_assign(request, first=arrays(first)["values"])]
    data += [_comment(other.name) for other in others]
    data += _assign(
        request,
        second=others[0].data if others else 0,
        paired=bool(others),
        counts=arrays(first).get("counts"),
        null=request.median,
        method=label(request.method),
    )
    return _Script(
        data + _assign(request, "alternative", "level"),
        _parts("definitions", "binomial", "methods", "ranked", "sign", "counts"),
    )


def _group(number: int, group: Group) -> str:
    target = f"groups[[{number}]]"
    parts = [_statement(f"{target}${name}", each) for name, each in arrays(group).items()]
    return "\n".join([f"{target} <- list(name = {r_string(group.name)})", *parts])


@_script.register
def _quantile(request: QuantileRequest, report: Report) -> _Script:
    binned = [isinstance(group.data, Histogram) for group in request.groups]
    fields = "q", "alternative", "level", "fit", *["likelihood"] * request.fit
    groups = ["groups <- list()", *starmap(_group, enumerate(request.groups, 1))]
    forms = ["ranked", "sample"] * (not all(binned)) + ["histogram"] * any(binned)
    return _Script(
        [_comment(request.source), *groups, *_assign(request, *fields, null=request.value)],
        _parts("quantile_tests", "quantile_limits", *forms, *["fits"] * request.fit, "groups"),
    )


@_script.register
def _batch(request: BatchRequest, report: Report) -> _Script:
    rows = TestedRows.of(request, report)
    family, counts = _BATCH_STUDIES[request.design]
    adjustment = {"holm": "holm", "bh": "BH"}[request.adjust]
    data = [
        *map(_comment, rows.left_out),
        r_assignment("labels", list(map(r_string, rows.labels))),
        *_assign(request, rows=rows.numbers, **rows.columns, null=rows.null),
        *_assign(request, "alternative", "level", method=label(request.method)),
        *_assign(request, adjustment=adjustment),
    ]
    study = f"study_of <- function(i) {family}_study({counts}, null{'[i]' * np.ndim(rows.null)})"
    return _Script(data, [*_parts("definitions", family, "methods"), study, *_parts("batch")])


@_script.register
def _compare(request: CompareRequest, report: Report) -> _Script:
    data = _assign(request, "n", "alpha", "alternative", null=request.p, true=request.true_p)
    return _Script(data, _parts("definitions", "compare"))


@_script.register
def _plan(request: PlanRequest, report: Report) -> _Script:
    fields, n = ("null", "true", "alpha", "alternative"), report.values["n"]
    data = _assign(request, *fields, target=request.power, method=label(request.method), n=n)
    data.append(_searched_sizes(request, report) if "stable" in report.values else "sizes <- NULL")
    return _Script(data, _parts("definitions", f"power_{request.design}", "plan"))


def _searched_sizes(request: PlanRequest, report: Report) -> str:
    """R is too slow for the whole search, so it repeats the stretches around the two answers."""
    step = 1.0
    if request.design == "rate":
        goal = {name: getattr(request, name) for name in ("power", "alpha", "alternative")}
        sizes = exposure_needed(request.null, request.true, method=request.method, **goal).sizes
        step = float(f"{sizes[1] - sizes[0]:.1g}")
    first, stable, horizon = (
        round(report.values[k] / step) for k in ("first", "stable", "horizon")
    )
    wide, most = (10, 300) if request.design == "groups" else (100, 30_000)
    reach = wide if horizon <= most else 2
    ranges = (f"{max(1, size - reach)}:{min(size + reach, horizon)}" for size in (first, stable))
    return f"sizes <- union({', '.join(ranges)})" + f" * {r_number(step)}" * (step != 1)


@_script.register
def _error_rates(request: ErrorRatesRequest, report: Report) -> _Script:
    law, arguments = _POPULATIONS[request.population]
    data = _assign(request, "n", "q", "alpha", "alternative", "bin_width")
    data.append(f"population_cdf <- function(x) p{law}(x{arguments})")
    data.append(f"population_quantile <- function(p) q{law}(p{arguments})")
    return _Script(data, _parts("quantile_tests", "error_rates"))
