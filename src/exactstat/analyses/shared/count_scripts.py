"""The scripts of a test of one count, and the numbers of it that R is asked for."""

from collections.abc import Mapping
from typing import Any

from exactstat.analyses.shared.count_excuses import Scale, limit_excuse, loose_fuzzy, loose_root
from exactstat.checks import significance
from exactstat.discrete.methods import METHODS
from exactstat.interval import Interval
from exactstat.method import Method
from exactstat.rcheck.quantities import Quantities, Quantity, limits, magnitude_of
from exactstat.scripts import python, r
from exactstat.scripts.literals import comment, python_list, r_string, r_vector

# R's gamma is the share of a point's mass that is left of alpha, which is known to about 1e-12.
_GAMMA_MAGNITUDE = 1e3
BINOMIAL_UNCOMPARED = (
    "R has no counterpart for the gaps in a confidence set, the fuzzy interval, the seeded UMPU "
    "decision and a one-sided fuzzy p-value."
)


def null_value(request: Any, name: str) -> tuple[dict[str, float], str]:
    """The null value, or else a stand-in, with a comment that says so."""
    if (null := getattr(request, name)) is not None:
        return {name: null}, ""
    return {name: 0.5}, f"Nothing is tested. The functions need a {name}, but the limits ignore it."


def count_statements(request: Any, call: str, null: str) -> list[str]:
    """Python that runs `call` for every method. `null` names the field of the null value."""
    value, remark = null_value(request, null)
    lines = [comment(remark), *python.assign(request, **value)]
    lines += python.assign(request, "alternative", "level", alpha=significance(request.level))
    part = "intervals" if remark else "counts"
    lines.append(python.part(__name__, part, METHODS=repr(tuple(METHODS)), CALL=call))
    if request.seed is not None and not remark:
        lines.append(f'results["umpu"]["drawn_decision"] = umpu.decide(test.x, {request.seed})')
    return lines


def table_statements(request: Any) -> list[str]:
    return [
        f"rows = {[request.row1, request.row2]!r}",
        f"columns = {[request.column1, request.column2]!r}",
        f"table = [{', '.join(map(python_list, request.table))}]",
    ]


def shared_parts(*names: str) -> list[str]:
    return r.parts(__name__, *names)


def count_script(
    request: Any,
    data: list[str],
    null: str,
    family: str,
    study: str,
    uncompared: str,
    remark: str = "",
) -> r.Script:
    """R that checks every method on `<family>_study(<study>)`."""
    steps = [r.comment(remark), f"study <- {family}_study({study})"]
    steps.append('report("estimate", study$stats, study$estimate())')
    value, untested = null_value(request, null)
    settings = r.assign(request, "alternative", "level", methods=tuple(METHODS))
    return r.Script(
        [*data, r.comment(untested), *r.assign(request, **value), *settings],
        [
            *shared_parts("definitions", family, "methods"),
            "\n".join(filter(None, steps)),
            *shared_parts("intervals" if untested else "counts"),
        ],
        uncompared,
    )


def table_data(request: Any) -> list[str]:
    return [
        f"cells <- rbind({', '.join(map(r_vector, request.table))})",
        f"rownames(cells) <- c({r_string(request.row1)}, {r_string(request.row2)})",
        f"colnames(cells) <- c({r_string(request.column1)}, {r_string(request.column2)})",
    ]


def count_quantities(values: Mapping[str, Any], level: float, scale: Scale = float) -> Quantities:
    """`scale` turns a limit into the number that R searched for."""
    yield "estimate", Quantity("Estimate", values["estimate"], excuse=loose_root)
    for key, found in values["methods"].items():
        name, excuse = METHODS[key].label, limit_excuse(METHODS[key], level, scale)
        yield from limits(key, name, *found["set"], excuse=excuse)
        if "pvalue" not in found:
            continue
        yield f"{key}.pvalue", Quantity(f"{name} p-value", found["pvalue"])
        for side, critical in zip(("lower", "upper"), found["critical_values"], strict=True):
            yield f"{key}.critical.{side}", Quantity(f"{name} {side} critical value", critical)
        yield f"{key}.size", Quantity(f"{name} type I error", found["size"])
    if "pvalue" in values:
        yield from _umpu(values["umpu"])


def method_quantities(
    found: Mapping[str, Any], method: Method, level: float, scale: Scale = float
) -> Quantities:
    """One row's estimate and interval by one method, and its p-value if it has one."""
    yield "estimate", Quantity("Estimate", found["estimate"], excuse=loose_root)
    if found.get("pvalue") is not None:
        yield f"{method.key}.pvalue", Quantity(f"{method.label} p-value", found["pvalue"])
    excuse = limit_excuse(method, level, scale)
    yield from limits(method.key, method.label, found["interval"], excuse=excuse)


def chance_quantities(chance: float | None, magnitude: float = _GAMMA_MAGNITUDE) -> Quantities:
    yield "umpu.phi", Quantity("UMPU P(reject)", chance, magnitude)


def homogeneity_quantities(found: Mapping[str, Any]) -> Quantities:
    for key, label in (("statistic", "Chi-squared"), ("pvalue", "p-value")):
        yield f"homogeneity.{key}", Quantity(f"Homogeneity: {label}", found[key], 1.0)


def _umpu(umpu: Mapping[str, Any]) -> Quantities:
    # With huge counts the last digit of the null value moves the mean, and gamma with it.
    magnitude = _GAMMA_MAGNITUDE + 1e-3 * magnitude_of(Interval(umpu["lower"], umpu["upper"]))
    yield from chance_quantities(umpu["rejection_probability"], magnitude)
    for side in ("lower", "upper"):
        end, gamma = umpu[side], umpu[f"gamma_{side}"]
        # An end that is always rejected is the same test as the next one in with a gamma of 0.
        if not gamma < 1 - 1e-8:
            end = gamma = None
        yield f"umpu.{side}.end", Quantity(f"UMPU {side} end", end)
        yield f"umpu.{side}.gamma", Quantity(f"UMPU {side} gamma", gamma, magnitude)
    for end in ("low", "high"):
        value = umpu["fuzzy_pvalue"][end]
        yield f"fuzzy.{end}", Quantity(f"Fuzzy p-value {end}", value, excuse=loose_fuzzy)
