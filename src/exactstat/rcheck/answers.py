"""Reading the lines that an R script's `report` prints."""

import re
from dataclasses import dataclass

# Users' text is printed only on lines that start with "#", so it can never pass for an answer.
_LINE = re.compile(
    r"^([\w.-]+) += (NA|NaN|-?Inf|-?\d+(?:\.\d+)?(?:e[-+]\d+)?) +\[([^\]\n]+)\]"
    r"(?: \[(missing|failed)\] ?(.*))?\s*?$",
    re.MULTILINE,
)
DEFINITION = "definition"  # the source of a number that base R works out from its definition


@dataclass(frozen=True)
class Answer:
    key: str
    value: float | None  # None if R gave none
    source: str  # the R function, or DEFINITION
    is_missing: bool  # its package is not installed
    problem: str  # R's own words

    @property
    def package(self) -> str:
        return self.source.rpartition("::")[0]


def read_answers(output: str) -> list[Answer]:
    return [
        Answer(key, None if value == "NA" else float(value), source, why == "missing", said.strip())
        for key, value, source, why, said in _LINE.findall(output)
    ]
