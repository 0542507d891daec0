"""A median or another quantile of each group: samples, values with frequencies, or histograms."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import ClassVar

from exactstat.analyses.quantile import examples, sheets
from exactstat.analyses.quantile.binning import binned
from exactstat.analyses.quantile.charts import quantile_plots
from exactstat.analyses.quantile.findings import (
    GroupFinding,
    group_notes,
    group_sentences,
    interval_table,
)
from exactstat.analyses.quantile.fit_tables import fit_sentence, fit_tables
from exactstat.analyses.quantile.roles import FREQUENCIES, HISTOGRAMS, SAMPLES
from exactstat.analyses.request import Command, Offer, Request, Selection, Tool
from exactstat.analyses.settings import Setting, alternative_setting, level_setting, setting
from exactstat.analyses.shared.groups import data_tables
from exactstat.analyses.shared.sentences import low_level_caution
from exactstat.errors import InputError
from exactstat.progress import Progress, ignore_progress
from exactstat.quantiles import (
    TEST_METHODS,
    methods_for,
    prepare,
    quantile_interval,
    quantile_test,
    rank_fits,
)
from exactstat.quantiles.data import Frequencies, Group, Histogram
from exactstat.quantiles.methods import FIT_FAMILIES, QUANTILE_METHODS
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
    purpose = "Medians or other quantiles of samples."
    rank = 60
    questions = ("One group", "Two groups")
    methods = (*QUANTILE_METHODS.values(), *FIT_FAMILIES.values())
    command: ClassVar[Command | None] = Command(
        "quantile",
        help="Medians or other quantiles of samples or histograms. FILE may be - for standard "
        "input.",
    )
    shape = sheets.SAMPLES
    roles = SAMPLES
    example_value: ClassVar[float] = 6

    groups: tuple[Group, ...] = field(default=examples.SAMPLES, repr=False)
    q: float = setting(0.5, "Quantile q", "number", "0.5 is the median; 0.95 the 95th percentile.")
    value: float | None = setting(
        None, "Null value", "number", "A value of the quantile to test.", optional=True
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

    @classmethod
    def example(cls) -> Request:
        return cls(value=cls.example_value)

    def run(self, progress: Progress = ignore_progress) -> Report:
        if not self.groups:
            raise InputError("there are no data to analyse", argument="groups")
        findings = []
        for index, group in enumerate(self.groups):
            progress(index / len(self.groups))
            findings.append(self._examine(group))
        fitted = [found for found in findings if found.fits]
        return Report(
            self.title,
            self.inputs(),
            joined(
                [*low_level_caution(self.level), *group_sentences(findings), *fit_sentence(fitted)]
            ),
            (interval_table(findings), *fit_tables(fitted, self.q)),
            (
                *filter(None, [self.source]),
                *group_notes(findings),
                "Intervals include their limits.",
            ),
            quantile_plots(findings),
            {"q": self.q, "level": self.level, "results": [found.values() for found in findings]},
            data_tables(self.groups),
        )

    def _examine(self, group: Group) -> GroupFinding:
        data = prepare(group.data)
        intervals = {
            method: quantile_interval(
                data, self.q, level=self.level, method=method, alternative=self.alternative
            )
            for method in methods_for(data)
        }
        tests = {
            method: quantile_test(
                data, self.value, self.q, method=method, alternative=self.alternative
            )
            for method in TEST_METHODS
            if self.value is not None
        }
        fits = rank_fits(data, likelihood=self.likelihood) if self.fit else ()
        return GroupFinding(group, data, intervals, tests, fits)


@dataclass(frozen=True)
class FrequencyRequest(QuantileRequest):
    key = "frequencies"
    title = "Frequencies"
    purpose = "Medians or other quantiles of values with their frequencies."
    rank = 70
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
            "NIID Alpha and Omicron": cls(days, value=3, source=credit),
            "NIID 95% point and fits": cls(
                days, q=0.95, fit=True, likelihood="midpoint", source=credit
            ),
        }


def request_for(groups: tuple[Group, ...]) -> type[QuantileRequest]:
    if isinstance(groups[0].data, Histogram):
        return HistogramRequest
    return FrequencyRequest if isinstance(groups[0].data, Frequencies) else QuantileRequest
