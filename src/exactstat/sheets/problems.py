"""Where typed input is invalid, so that each place can be marked."""

from collections.abc import Sequence
from dataclasses import dataclass

from exactstat.errors import InputError


@dataclass(frozen=True)
class Problem:
    """`place` is a setting's name, a (row, column) of the sheet, or None for the whole."""

    message: str
    place: str | tuple[int, int] | None = None


class InvalidInput(InputError):
    def __init__(self, problems: Sequence[Problem]) -> None:
        super().__init__(problems[0].message)
        self.problems = tuple(problems)
