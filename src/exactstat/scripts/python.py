"""An analysis as a script on the public library. It leaves its numbers in `results`."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from exactstat.progress import Progress, ignore_progress
from exactstat.scripts.inputs import checked_report, origin, text_beside
from exactstat.scripts.literals import comment, python_list, python_number

if TYPE_CHECKING:
    from exactstat.analyses.request import Request

HOW = "method=method, alternative=alternative"


@dataclass(frozen=True)
class Script:
    statements: list[str]
    uses_numpy: bool = False


def python_code(request: "Request", *, progress: Progress = ignore_progress) -> str:
    """A script that holds the data, prints the analysis's numbers and leaves them in `results`."""
    script: Script = request.part("scripts").python_script(
        request, checked_report(request, progress)
    )
    body = "\n".join(filter(None, script.statements))
    imports = "import exactstat as es\n" + ("import numpy as np\n" if script.uses_numpy else "")
    heading = "\n".join([f"# exactstat: {request.title}", *map(comment, origin(request))])
    return (
        f"{heading}\nfrom pprint import pprint\n\n{imports}\n{body}\n"
        "pprint(results, sort_dicts=False, width=100)\n"
    )


def part(module: str, name: str, **calls: str) -> str:
    """A fixed part that lies beside `module`, with the calls that vary in place of their names."""
    text = text_beside(module, f"{name}.txt")
    for placeholder, call in calls.items():
        text = text.replace(placeholder, call)
    return "\n" + text


def assign(request: object, /, *fields: str, **more: object) -> list[str]:
    """Statements that set the request's fields, and then the other values."""
    values = {name: getattr(request, name) for name in fields} | more
    return [f"{name} = {_literal(value)}" for name, value in values.items()]


def _literal(value: object) -> str:
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, np.ndarray | list):
        return python_list(value)
    return python_number(value) if isinstance(value, float) else repr(value)
