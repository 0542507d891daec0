"""Groups as the reader gives them, with its notes."""

from dataclasses import replace

from exactstat.formatting import counted
from exactstat.quantiles.data import Censored, Frequencies, Group, Histogram
from exactstat.reading.interface import Reading


def noted(reading: Reading) -> tuple[Group, ...]:
    """The groups, each with the notes that hold for them all."""
    return tuple(replace(group, notes=(*reading.notes, *group.notes)) for group in reading.groups)


def described(reading: Reading) -> list[str]:
    lines = []
    for group in reading.groups:
        name, data = group.name, group.data
        if isinstance(data, Histogram):
            bins = counted(data.counts.size, "bin")
            lines.append(f"{name}: a histogram of {counted(data.n, 'value')} in {bins}.")
        elif isinstance(data, Frequencies):
            lines.append(f"{name}: {counted(data.n, 'value')}, given as frequencies.")
        elif isinstance(data, Censored):
            lines.append(f"{name}: {counted(data.n, 'value')}, {data.n_censored:,} censored.")
        else:
            lines.append(f"{name}: a sample of {counted(data.size, 'value')}.")
    own = dict.fromkeys(note for group in reading.groups for note in group.notes)
    return [*lines, *reading.notes, *own]
