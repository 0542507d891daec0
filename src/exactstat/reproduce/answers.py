"""Reading the lines that an R script's `report` prints."""

import re
from dataclasses import dataclass

# Users' text is printed only on lines that start with "#", so it can never pass for an answer.
_LINE = re.compile(
    r"^(\w[^=\n]*?) += (NA|NaN|-?Inf|-?\d+(?:\.\d+)?(?:e[-+]\d+)?) +\[([^\]\n]+)\] ?(.*)$",
    re.MULTILINE,
)


@dataclass(frozen=True)
class Answer:
    quantity: str
    value: float | None  # None if R gave none
    source: str  # the R function, or "definition"
    problem: str

    @property
    def missing_package(self) -> str | None:
        return self.source.split("::")[0] if self.problem.startswith("needs the package") else None


def read_answers(output: str) -> list[Answer]:
    return [
        Answer(quantity, None if value == "NA" else float(value), source, problem.strip())
        for quantity, value, source, problem in _LINE.findall(output)
    ]
