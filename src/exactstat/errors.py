"""The exceptions that exactstat raises."""

from typing import Any


class InputError(ValueError):
    """Input that cannot be analysed. The message names the cause and what is allowed.

    `argument` names the argument at fault and `index` the position of the first bad element in
    it, where they are known, so that a form can mark the place.
    """

    _failing: Any = None  # a mask of every element that broke the same rule

    def __init__(
        self, message: str, *, argument: str | None = None, index: tuple[int, ...] = ()
    ) -> None:
        super().__init__(message)
        self.argument = argument
        self.index = index
