"""An analysis as an R script: its data and settings, and then fixed parts.

The parts print each number with `report`, under the key by which `rcheck` compares it.
"""

import re
from dataclasses import dataclass, replace
from itertools import starmap
from typing import TYPE_CHECKING

import numpy as np

from exactstat.checks import significance
from exactstat.progress import Progress, ignore_progress
from exactstat.scripts import literals
from exactstat.scripts.inputs import checked_report, origin, text_beside
from exactstat.scripts.literals import bracketed, r_assignment, r_number, r_string

if TYPE_CHECKING:
    from exactstat.analyses.request import Request

_IN_ASCII = str.maketrans({"“": '"', "”": '"', "≥": ">=", "≤": "<="})


@dataclass(frozen=True)
class Script:
    data: list[str]
    steps: list[str]
    uncompared: str  # a sentence on what R has no counterpart for

    def code(self, title: str) -> str:
        heading = f"{title.replace('×', 'x')}: a check of exactstat's numbers in R."
        lines = [comment(heading), comment(self.uncompared), "", *filter(None, self.data)]
        if any("0x1." in line for line in self.data):
            lines.insert(2, "# Numbers that R might misread in their last bit are in hexadecimal.")
        return "\n\n".join(["\n".join(lines), *parts(__name__, "report"), *self.steps]) + "\n"


def r_code(request: "Request", *, progress: Progress = ignore_progress) -> str:
    """A script that holds the data and prints R's own answers. Base R is enough to run it."""
    script: Script = request.part("scripts").r_script(request, checked_report(request, progress))
    data = [*map(comment, origin(request)), *script.data]
    return replace(script, data=data).code(request.title)


def r_lines(request: "Request", *, progress: Progress = ignore_progress) -> str:
    """The answer in a few lines of R's usual functions, or if it has none, the whole script."""
    report, write = (
        checked_report(request, progress),
        getattr(request.part("scripts"), "r_lines", None),
    )
    if not (lines := write and write(request, report)):
        return r_code(request, progress=progress)
    packages = sorted(set(re.findall(r"^[^#\"\n]*?(\w+)::", "\n".join(lines), re.MULTILINE)))
    needs = [f"# install.packages({bracketed('c(', map(r_string, packages), ')')})"]
    return "\n".join([*map(comment, origin(request)), *(needs if packages else []), *lines]) + "\n"


def comment(text: str) -> str:
    return literals.comment(text.translate(_IN_ASCII), ascii_only=True)


def parts(module: str, *names: str) -> list[str]:
    """Fixed parts that lie beside `module`."""
    return [text_beside(module, f"{name}.R") for name in names]


def assign(request: object, /, *fields: str, **more: object) -> list[str]:
    """The fields and then the other values. A level brings its alpha with it."""
    values = {name: getattr(request, name) for name in fields} | more
    if "alternative" in values:
        values["alternative"] = str(values["alternative"]).replace("-", ".")
    if isinstance(level := values.get("level"), float):
        values["alpha"] = significance(level)
    return list(starmap(statement, values.items()))


def statement(target: str, value: object) -> str:
    """An array or a list is of numbers, and a tuple is of text."""
    if isinstance(value, np.ndarray | list):
        return r_assignment(target, list(map(r_number, value)))
    return f"{target} <- {_literal(value)}"


def _literal(value: object) -> str:
    if value is None:
        return "NULL"
    if isinstance(value, str):
        return r_string(value)
    if isinstance(value, tuple):
        return bracketed("c(", map(r_string, value), ")")
    if isinstance(value, bool):
        return str(value).upper()
    number = float(value)  # type: ignore[arg-type]
    text = r_number(number)
    return f"{text}  # {number!r}" if "0x" in text else text
