"""What each row and column was read as, for the import preview."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from exactstat.reading.cells import Indices, Mask


class Role(NamedTuple):
    text: str
    used: bool

    def __str__(self) -> str:
        return self.text


UNUSED = Role("not used", False)
BLANK = Role("blank", False)
HEADING = Role("heading", True)
TOTAL = Role("total", False)


def aside(reason: str) -> Role:
    return Role(f"set aside: {reason}", False)


class Roles:
    """One role for each of millions of rows, at a byte each."""

    def __init__(self, size: int) -> None:
        self._codes = np.zeros(size, np.uint8)
        self._roles = [UNUSED]

    def set(self, where: Sequence[int] | Indices | Mask | slice, role: Role) -> None:
        if role not in self._roles:
            self._roles.append(role)
        self._codes[where] = self._roles.index(role)

    def unset(self) -> Mask:
        return self._codes < 1

    def __getitem__(self, index: int) -> Role:
        return self._roles[self._codes[index]] if 0 <= index < self._codes.size else BLANK
