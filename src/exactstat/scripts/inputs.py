"""What both languages start from: a request that is known to be good, and fixed parts."""

from importlib.resources import files
from typing import TYPE_CHECKING

from exactstat.errors import InputError
from exactstat.progress import Progress
from exactstat.report.model import Report

if TYPE_CHECKING:
    from exactstat.analyses.request import Request

MOST_VALUES = 1_000_000


def checked_report(request: "Request", progress: Progress) -> Report:
    """Run the request, which is the one sure way to validate it, if its data fit in a script."""
    shape = request.shape
    if shape and (count := shape.size(getattr(request, shape.field))) > MOST_VALUES:
        raise InputError(
            f"these data have {count:,} values, and a script can hold at most {MOST_VALUES:,}",
            argument=shape.field,
        )
    return request.run(progress)


def origin(request: "Request") -> list[str]:
    """Lines on the data set that the data came from, if they did."""
    if not (picked := request.picked):
        return []
    return [*(f"{label}: {text}" for label, text in picked.account()), *picked.source.notes]


def text_beside(module: str, name: str) -> str:
    """A file in the same folder as a module, which passes its `__name__`."""
    return files(module.rpartition(".")[0]).joinpath(name).read_text("utf-8").rstrip()
