"""A median or another quantile of each group: samples, values with frequencies, or histograms."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import ClassVar

import numpy as np

from exactstat.analyses.quantile import examples, sentences, sheets
from exactstat.analyses.quantile.binning import binned
from exactstat.analyses.quantile.charts import quantile_plots
from exactstat.analyses.quantile.comparisons import (
    SCALES,
    compare,
    reference_index,
    reference_names,
)
from exactstat.analyses.quantile.findings import Asked, examine
from exactstat.analyses.quantile.fit_tables import fit_sentences, fit_tables, fit_terms
from exactstat.analyses.quantile.roles import FREQUENCIES, HISTOGRAMS, SAMPLES
from exactstat.analyses.quantile.tables import TERMS, comparison_tables, flat_table, group_tables
from exactstat.analyses.request import Command, Offer, Request, Selection, Tool
from exactstat.analyses.settings import Setting, alternative_setting, level_setting, setting
from exactstat.analyses.shared.groups import arrays, data_tables
from exactstat.analyses.shared.sentences import low_level_caution
from exactstat.checks import as_finite, one_of
from exactstat.counts.adjustment import ADJUSTMENTS
from exactstat.discrete.methods import UMPU
from exactstat.errors import InputError
from exactstat.progress import Progress, ignore_progress, portion
from exactstat.quantiles.data import Group, Histogram
from exactstat.quantiles.methods import FIT_FAMILIES, QUANTILE_METHODS
from exactstat.quantiles.ranks import distinct_quantiles
from exactstat.report.cells import joined
from exactstat.report.model import Report


def _offer_to_bin(selection: Selection) -> Offer:
    def make(width: float | None, start: float | None) -> tuple[Request, str]:
        histograms = binned(selection.data(), width, start)
        return HistogramRequest(histograms), f"{selection.name}, binned"

    settings = {
        "width": Setting("Bin width", "number", optional=True),
        "start": Setting("First edge", "number", optional=True),
    }
    return Offer(settings, make, "What you leave empty is chosen for you.", keeps_settings=True)


def _has_values(kind: type[Request]) -> bool:
    return kind.shape in (sheets.SAMPLES, sheets.FREQUENCIES)


@dataclass(frozen=True)
class QuantileRequest(Request):
    key = "sample"
    title = "Sample"
    purpose = "Medians or other quantiles of samples, and how groups differ."
    rank = 60
    questions = ("One group", "Two groups")
    other_names = {
        "Difference of medians": {},
        "Percentile": {"q": 0.95},
        "Detection limit": {},
    }
    listed_under = {"Difference of medians": "Two groups"}
    methods = (*QUANTILE_METHODS.values(), UMPU, *FIT_FAMILIES.values())
    command: ClassVar[Command | None] = Command(
        "quantile",
        help="Medians or other quantiles of samples or histograms, and how groups differ. FILE "
        "may be - for standard input.",
    )
    shape = sheets.SAMPLES
    roles = SAMPLES
    example_value: ClassVar[float] = 6

    groups: tuple[Group, ...] = field(default=examples.SAMPLES, repr=False)
    q: float | tuple[float, ...] = setting(
        0.5,
        "Quantile q",
        "number",
        "0.5 is the median, and 0.95 the 95th percentile. For several, write 0.25; 0.5; 0.75.",
        repeats=True,
    )
    value: float | None = setting(
        None,
        "Each group's null",
        "number",
        "A value to test each group's own quantile against. Comparisons of groups do not use it: "
        "they test a difference of 0, or a ratio of 1.",
        optional=True,
    )
    alternative: str = alternative_setting()
    level: float = level_setting()
    fit: bool = setting(False, "Fit curves", "flag", "Fit gamma, lognormal and Weibull curves.")
    likelihood: str = setting(
        "binned",
        "Likelihood",
        "choice",
        "How a curve is fitted to a histogram: by each bin's probability, or by its centre.",
        choices={"binned": "Binned", "midpoint": "Midpoint"},
        only_if={"fit": ("yes",)},
    )
    source: str = setting(
        "",
        "Source",
        "text",
        "Where the data came from; shown as a note.",
        describes_data=True,
        is_extra=True,
    )
    reference: str = setting(
        "",
        "Reference group",
        "text",
        "The name or number of the group that the others are compared with; the first if empty.",
        describes_data=True,
        offers=lambda request: reference_names(request.groups),
    )
    measure: str = setting(
        "difference",
        "Compare by",
        "choice",
        "A group's quantile minus, or over, the reference's. A ratio needs values above 0.",
        choices={key: key.capitalize() for key in SCALES},
    )
    adjust: str = setting(
        "holm",
        "Adjustment",
        "choice",
        "How p-values allow for several comparisons.",
        choices=ADJUSTMENTS,
        is_extra=True,
    )
    up_to: float | tuple[float, ...] | None = setting(
        None,
        "Cumulative % up to",
        "number",
        "The points of the table of cumulative percentages, such as 1; 7; 14.",
        optional=True,
        repeats=True,
        only_if={"fit": ("yes",)},
    )

    @classmethod
    def example(cls) -> Request:
        return cls(value=cls.example_value)

    @property
    def asked(self) -> Asked:
        likelihood = self.likelihood if self.fit else None
        return Asked(
            distinct_quantiles(self.q), self.level, self.alternative, self.value, likelihood
        )

    @property
    def points(self) -> list[float]:
        return [] if self.up_to is None else list(np.ravel(as_finite(self.up_to, "up_to")))

    def run(self, progress: Progress = ignore_progress) -> Report:
        if not self.groups:
            raise InputError("there are no data to analyse", argument="groups")
        asked, reference = self.asked, reference_index(self.groups, self.reference)
        adjustment = ADJUSTMENTS[one_of(self.adjust, "adjust", ADJUSTMENTS)]
        findings = []
        for index, group in enumerate(self.groups):
            portion(progress, 0, 2)(index / len(self.groups))
            findings.append(examine(group, asked))
        compared = compare(findings, reference, self.measure, self.adjust, portion(progress, 1, 2))
        quantiles = [each for found in findings for each in found.quantiles]
        summary = [
            *low_level_caution(self.level),
            *sentences.comparison_sentences(compared, adjustment),
            *sentences.group_sentences(quantiles, is_brief=bool(compared)),
            *fit_sentences(findings),
        ]
        fitted = fit_tables(findings, self.points)
        values = {
            "q": asked.shares if asked.shares[1:] else asked.shares[0],
            "level": self.level,
            "comparisons": [each.values() for each in compared],
            "results": [found.values(each) for found in findings for each in found.quantiles],
        }
        return Report(
            self.title,
            self.inputs(),
            joined(summary),
            (*comparison_tables(compared, adjustment), *group_tables(findings), *fitted),
            (
                *filter(None, [self.source]),
                *sentences.all_notes(findings, compared),
            ),
            quantile_plots(findings, compared),
            values,
            data_tables(self.groups),
            answer=sentences.answer(quantiles, compared, adjustment),
            terms=TERMS | fit_terms(asked.shares),
            csv_tables=(flat_table(findings, compared, adjustment), *fitted),
        )

    def idle_settings(self) -> tuple[str, ...]:
        """One group is compared with nothing."""
        return () if self.groups[1:] else ("measure", "adjust")


@dataclass(frozen=True)
class FrequencyRequest(QuantileRequest):
    key = "frequencies"
    title = "Frequencies"
    purpose = "Medians or other quantiles of values with their frequencies."
    rank = 70
    other_names = {}
    command = None
    shape = sheets.FREQUENCIES
    roles = FREQUENCIES
    example_value = 2

    groups: tuple[Group, ...] = field(default=examples.FREQUENCIES, repr=False)


@dataclass(frozen=True)
class HistogramRequest(QuantileRequest):
    key = "histogram"
    title = "Histogram"
    purpose = "Medians or other quantiles of counts in bins."
    rank = 80
    other_names = {}
    command = None
    shape = sheets.HISTOGRAMS
    roles = HISTOGRAMS
    tools = (Tool("Bin into a histogram…", _has_values, _offer_to_bin),)
    example_value = 10

    groups: tuple[Group, ...] = field(default=examples.HISTOGRAM, repr=False)

    @classmethod
    def worked_examples(cls) -> Mapping[str, Request]:
        days, credit = examples.INCUBATION, examples.NIID_CREDIT
        return {
            "NIID Alpha and Omicron": cls(days, value=3, source=credit, reference="Omicron"),
            "NIID 95% point and fits": cls(
                days,
                (0.5, 0.95),
                fit=True,
                likelihood="midpoint",
                source=credit,
                reference="Omicron",
            ),
        }


def request_for(groups: tuple[Group, ...]) -> type[QuantileRequest]:
    if isinstance(groups[0].data, Histogram):
        return HistogramRequest
    has_counts = "counts" in arrays(groups[0])
    return FrequencyRequest if has_counts else QuantileRequest
