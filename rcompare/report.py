"""A validation run as plain data, and that data as JSON or HTML."""

import json
import math
import platform
import textwrap
from datetime import UTC, datetime
from importlib import metadata
from typing import Any

import jinja2

import exactstat
from rcompare.run import AGREES, DISAGREES, R_IS_WRONG, SKIPPED, Judged, Outcome, plain

NOTHING_COMPARED = "nothing compared"


def summarize(outcomes: list[Outcome], r_versions: dict[str, str], seed: int) -> dict[str, Any]:
    verdicts = {outcome.verdict for outcome in outcomes}
    return {
        "verdict": next((v for v in (DISAGREES, AGREES) if v in verdicts), NOTHING_COMPARED),
        "date": datetime.now(UTC).isoformat(timespec="seconds"),
        "platform": platform.platform(),
        "seed": seed,
        "versions": {
            "exactstat": exactstat.__version__,
            "Python": platform.python_version(),
            **{name: metadata.version(name) for name in ("numpy", "scipy", "mpmath")},
            **r_versions,
        },
        "cases": sum(len(outcome.judged) for outcome in outcomes),
        "skipped": [outcome.comparison.name for outcome in outcomes if outcome.verdict == SKIPPED],
        "comparisons": [_comparison(outcome) for outcome in outcomes],
    }


def _comparison(outcome: Outcome) -> dict[str, Any]:
    comparison, tolerance = outcome.comparison, outcome.comparison.tolerance
    fault = comparison.r_fault
    return {
        "function": comparison.function,
        "quantity": comparison.quantity,
        "verdict": outcome.verdict,
        "skipped": outcome.skipped,
        "cases": len(outcome.judged),
        "r_code": textwrap.dedent(comparison.r_code).strip(),
        "tolerance": {
            "limit": tolerance.limit,
            "scale": tolerance.scale,
            "reason": tolerance.reason,
        },
        "definition": comparison.definition and comparison.definition.statement,
        "r_fault": fault and {"description": fault.description, "test": fault.definition.statement},
        "largest": _case(outcome.largest),
        "largest_agreeing": _case(next(iter(outcome.having(AGREES)), None)),
        "r_is_wrong": list(map(_case, outcome.having(R_IS_WRONG))),
        "disagreements": list(map(_case, outcome.having(DISAGREES))),
    }


def _case(judged: Judged | None) -> dict[str, Any] | None:
    return judged and {
        "input": judged.case,
        "ours": plain(judged.ours),
        "r": plain(judged.theirs),
        "difference": judged.difference,
        "ours_meets_definition": judged.meets_definition,
    }


def as_json(summary: dict[str, Any]) -> str:
    return json.dumps(_strict(summary), indent=1, ensure_ascii=False, allow_nan=False) + "\n"


def _strict(value: Any) -> Any:
    """JSON has no infinity or NaN, and null would not say which it was, so they become text."""
    if isinstance(value, dict):
        return {key: _strict(item) for key, item in value.items()}
    if isinstance(value, list):
        return list(map(_strict, value))
    return str(value) if isinstance(value, float) and not math.isfinite(value) else value


def as_html(summary: dict[str, Any]) -> str:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("rcompare", "."),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["difference"] = format_difference
    return environment.get_template("report.html.jinja").render(summary)


def format_difference(difference: float | None) -> str:
    return "error" if difference is None else f"{difference:.2g}"
