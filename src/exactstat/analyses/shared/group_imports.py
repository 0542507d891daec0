"""Groups as the reader gives them, with its notes."""

from collections.abc import Sequence
from dataclasses import replace

from exactstat.formatting import counted
from exactstat.quantiles.data import Censored, Frequencies, Group, Histogram


def noted(groups: Sequence[Group], shared: Sequence[str] = ()) -> tuple[Group, ...]:
    """The groups, each with the notes that hold for them all."""
    return tuple(replace(group, notes=(*shared, *group.notes)) for group in groups)


def described(groups: Sequence[Group], shared: Sequence[str] = ()) -> list[str]:
    lines = []
    for group in groups:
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
    return [*lines, *shared, *dict.fromkeys(note for group in groups for note in group.notes)]
