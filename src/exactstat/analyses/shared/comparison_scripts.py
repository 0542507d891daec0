"""What the scripts of a comparison add to those of its conditional test.

They go by a Report's values, which say which measures it has, and by which methods.
"""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from exactstat.analyses.shared.count_excuses import Scale
from exactstat.analyses.shared.count_scripts import count_quantities, shared_parts
from exactstat.contrasts.methods import METHODS
from exactstat.method import Method
from exactstat.rcheck.quantities import Quantities, Quantity, limits, magnitude_of, within
from exactstat.scripts import python, r

Values = Mapping[str, Any]

_ESTIMATE_MAGNITUDE = 1e-3  # R subtracts two rounded risks
# Limits are roots, or the ends of a search, that are known to this share of the interval's size.
_ROOT_MAGNITUDE, _SEARCH_MAGNITUDE = 1e3, 1e5


def comparison_statements(values: Values, key: str, calls: Mapping[str, str]) -> list[str]:
    """`key` is the conditional measure's. `calls` has the others, with NULL for the null value."""
    lines = [
        python.part(
            __name__, "comparison", CONDITIONAL=repr(key), CHOSEN=repr(values[key]["method"])
        )
    ]
    for name in (each for each in calls if each in values):
        null, chosen = values[name]["null"], values[name]["method"]
        methods = list(dict.fromkeys([chosen, *values[name]["methods"]]))
        call = calls[name].replace("NULL, ", "" if null is None else "null, ")
        lines += [
            *python.assign(None, null=null, methods=tuple(methods)),
            f"results[{name!r}] = measure(lambda method: {call}, methods, null)",
        ]
    return lines


def share_statements(key: str, shares: str) -> list[str]:
    """`shares` is Python for each group's count and total."""
    return [
        'results["groups"] = []',
        f"for x, n in {shares}:",
        '    test = es.binom_test(x, n, method="central") if 0 < n <= 1e15 else None',
        '    found = {"interval": test and test.confidence_interval(level)}',
        f'    results["groups"].append({{{key!r}: x / n if n else float("nan"), **found}})',
    ]


def with_contrasts(
    script: r.Script, values: Values, parts: list[str], studies: Mapping[str, str], groups: str
) -> r.Script:
    """`studies` has R for each measure's study by `method`, and `groups` R for group i's limits."""
    keys = 'limits_of(paste0("group", i), "central")'
    known = [float(i) for i, each in enumerate(values["groups"], 1) if each["interval"]]
    steps = [
        r.statement("groups", known),
        f'for (i in groups) report({keys}, "definition", {groups})',
    ]
    for name in (each for each in studies if each in values):
        steps += [
            *r.assign(None, null=values[name]["null"], methods=tuple(values[name]["methods"])),
            "for (method in methods) {",
            f"  study <- {studies[name]}",
            f'  check_contrast(key("{name}", method), study, null)',
            "}",
            f'report("{name}.estimate", "definition", study$estimate)',
        ]
    return replace(
        script, steps=[*script.steps, *shared_parts("contrasts"), *parts, "\n".join(steps)]
    )


def share_limits(x: str, n: str) -> str:
    """R for the Clopper-Pearson limits of group i, given R for both groups' counts and totals."""
    return (
        f"with(list(x = {x}[i], n = {n}[i]),\n"
        "  c(qbeta(alpha / 2, x, n - x + 1), qbeta(alpha / 2, x + 1, n - x, lower.tail = FALSE)))"
    )


def comparison_quantities(
    values: Values, key: str, names: Mapping[str, str], level: float, scale: Scale = float
) -> Quantities:
    """`key` is the conditional measure's, and `names` has the others' names."""
    yield from count_quantities({**values[key], "umpu": values["umpu"]}, level, scale)
    for number, group in enumerate(values["groups"], 1):
        pieces = [group["interval"]] if group["interval"] else []
        yield from limits(f"group{number}.central", f"Group {number}", *pieces)
    for name in (each for each in names if each in values):
        yield from within(name, names[name], _measure(values[name]))


def _measure(found: Values) -> Quantities:
    for key, numbers in found["methods"].items():
        yield from contrast_quantities({**numbers, "estimate": found["estimate"]}, METHODS[key])


def contrast_quantities(found: Values, method: Method) -> Quantities:
    """The estimate and interval by one method, and its p-value if it has one."""
    yield "estimate", Quantity("Estimate", found["estimate"], _ESTIMATE_MAGNITUDE)
    searched = _ROOT_MAGNITUDE if METHODS[method.key].test.monotone else _SEARCH_MAGNITUDE
    magnitude = searched * magnitude_of(found["interval"])
    yield from limits(method.key, method.label, found["interval"], magnitude=magnitude)
    if found.get("pvalue") is not None:
        yield f"{method.key}.pvalue", Quantity(f"{method.label} p-value", found["pvalue"])
