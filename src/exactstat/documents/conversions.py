"""New analyses from data that were read or typed."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

from exactstat.analyses.proportion import ProportionRequest
from exactstat.analyses.quantile import HistogramRequest, request_for
from exactstat.documents.analysis import Analysis
from exactstat.documents.sheet import Column
from exactstat.errors import InputError
from exactstat.quantiles import bin_sample, prepare
from exactstat.quantiles.data import Frequencies, Group, Histogram
from exactstat.reading.messages import listing, quote

_MISSING = {"", "na", "n/a", "nan", "null", "-", "?", "."}
_YES = {"yes", "y", "true", "t", "1", "positive", "pos", "success", "ja", "oui", "sí", "はい", "是"}


def analyses_for(groups: Sequence[Group]) -> list[Analysis]:
    """One analysis for each set of groups that can share a grid's bins or values."""
    sharing: dict[tuple[type, bytes], list[Group]] = {}
    for group in groups:
        data = group.data
        rows = getattr(data, "edges" if isinstance(data, Histogram) else "values", None)
        sharing.setdefault((type(data), b"" if rows is None else rows.tobytes()), []).append(group)
    return [Analysis.of(request_for(tuple(each))(tuple(each))) for each in sharing.values()]


def binned(analysis: Analysis, width: float | None, start: float | None) -> Analysis:
    """The samples or frequencies of an analysis, counted in bins that all its groups share."""
    groups: Sequence[Group] = analysis.data()
    data = [prepare(group.data) for group in groups]
    if width is None:
        width = float(
            f"{max(each.histogram().edges[1] - each.histogram().edges[0] for each in data):.3g}"
        )
    ends = [end for each in data for end in each.bounds]
    edges = bin_sample(Frequencies(ends, [1] * len(ends)), width, start).edges
    histograms = []
    for group, each in zip(groups, data, strict=True):
        counts = bin_sample(each, width, float(edges[0])).counts.tolist()
        padded = counts + [0] * (edges.size - 1 - len(counts))
        histograms.append(replace(group, data=Histogram(edges, padded)))
    made = Analysis.of(HistogramRequest(tuple(histograms)), f"{analysis.name}, binned")
    return made.with_settings_of(analysis)


@dataclass(frozen=True)
class Answers:
    """How often each answer occurs in a yes/no column, with the likely "yes" first."""

    name: str
    counts: dict[str, int]
    missing: int

    @classmethod
    def in_column(cls, column: Column) -> "Answers":
        name, cells = column.name, column.cells()
        texts = ["" if cell is None else str(cell).strip().casefold() for cell in cells]
        tally = Counter(text.removesuffix(".0") for text in texts if text not in _MISSING)
        if len(tally) == 3 and tally[texts[0]] == 1 and isinstance(cells[0], str):
            name = cells[0]
            del tally[texts.pop(0)]
        if not 1 <= len(tally) <= 2:
            found = f"has {listing(map(quote, tally))}" if tally else "is empty"
            raise InputError(f"A yes/no column holds two answers, but {quote(name)} {found}.")
        if len(tally) == 1:
            tally["no" if tally.keys() <= _YES else "yes"] = 0
        counts = dict(sorted(tally.items(), key=lambda item: item[0] not in _YES))
        return cls(name, counts, len(texts) - tally.total())

    def proportion(self, success: str) -> Analysis:
        request = ProportionRequest(self.counts[success], sum(self.counts.values()), 0.5)
        return Analysis.of(request, f"{self.name}: {success}")
