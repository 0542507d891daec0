"""The exceptions that exactstat raises."""

from typing import Any, Self

from exactstat.text import Field, Flag, Message, as_message


class InputError(ValueError):
    """Input that cannot be analysed. The message names the cause and what is allowed.

    `argument` names the argument at fault and `index` the position of the first bad element in
    it, where they are known, so that a form can mark the place.
    """

    _is_no_number = False  # the value is missing, or of another kind
    _failing: Any = None  # a mask of every element that broke the same rule

    def __init__(
        self, message: str, *, argument: str | None = None, index: tuple[int, ...] = ()
    ) -> None:
        super().__init__(str(message))
        self.message = as_message(message)
        self.argument = argument
        self.index = index

    @classmethod
    def about(cls, argument: str, template: str, /, **values: Any) -> Self:
        """An error whose template calls the argument at fault `{name}`."""
        return cls(Message(template, name=Field(argument), **values), argument=argument)

    @property
    def flag(self) -> Flag | None:
        """The reader's option that would help, if the message names one."""
        return next((name for name in self.message.names() if isinstance(name, Flag)), None)
