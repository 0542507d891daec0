"""A table as one sample, or as pairs."""

from typing import Any

from exactstat.analyses.importing import Import, Imported
from exactstat.analyses.request import Request
from exactstat.analyses.shared.group_imports import described, noted
from exactstat.analyses.shared.groups import arrays
from exactstat.analyses.sign.request import SignRequest
from exactstat.errors import InputError
from exactstat.progress import Progress
from exactstat.reading.cells import Cells
from exactstat.reading.interface import read_groups, read_pairs
from exactstat.reading.options import ReadOptions
from exactstat.text import Flag, Message


def from_file(
    cells: Cells, options: ReadOptions, settings: dict[str, Any], progress: Progress, paired: bool
) -> Request:
    reading = (read_pairs if paired else read_groups)(cells, options, progress=progress)
    if (count := len(reading.groups)) > 1 and not paired:
        template = "there are {count} groups; pick one with {flag}, or test two with --paired"
        raise InputError(Message(template, count=count, flag=Flag("columns")))
    return SignRequest(noted(reading), **settings, warnings=reading.warnings)


def _pairs(cells: Cells, options: ReadOptions, progress: Progress) -> Imported:
    reading = read_groups(cells, options, progress=progress) if cells.n_columns == 1 else None
    if not reading or len(reading.groups) > 1 or "counts" in arrays(reading.groups[0]):
        reading = read_pairs(cells, options, progress=progress)
    return Imported([SignRequest(noted(reading))], described(reading), reading)


IMPORTS = (Import("pairs", "Pairs or one sample, for the sign test", _pairs),)
