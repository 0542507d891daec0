"""How long work reports its progress and is stopped."""

from collections.abc import Callable

# Called between chunks of work with the fraction done, from 0 to 1. It may raise to stop the work.
Progress = Callable[[float], None]


class Cancelled(Exception):
    """Raised by a progress callback to abandon the work."""


class _Unwatched:
    """The callback of a caller who is not watching. As a default, `help` shows it by name."""

    def __call__(self, fraction: float) -> None:
        pass

    def __repr__(self) -> str:
        return "ignore_progress"


ignore_progress: Progress = _Unwatched()


def portion(progress: Progress, index: int, count: int) -> Progress:
    """The callback for step `index` of `count` equal steps."""
    return lambda fraction: progress((index + fraction) / count)


def rest(progress: Progress, done: float) -> Progress:
    """The callback for all that follows the fraction `done`."""
    return lambda fraction: progress(done + (1 - done) * fraction)
