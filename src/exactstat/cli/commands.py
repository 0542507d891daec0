"""One command for each analysis."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

import click

from exactstat.analyses.batch import BatchRequest, BatchRows
from exactstat.analyses.compare import CompareRequest
from exactstat.analyses.error_rates import ErrorRatesRequest
from exactstat.analyses.parts.batch_designs import DESIGNS, NULL_FIELD
from exactstat.analyses.plan import PlanRequest
from exactstat.analyses.proportion import ProportionRequest
from exactstat.analyses.quantile import QuantileRequest, request_for
from exactstat.analyses.rate import RateRequest
from exactstat.analyses.rate_ratio import RateRatioRequest
from exactstat.analyses.request import Request
from exactstat.analyses.sign import SignRequest
from exactstat.analyses.two_by_two import FisherRequest, McNemarRequest
from exactstat.cli.options import (
    output_parameters,
    read_source,
    reader_parameters,
    setting_parameters,
    setting_values,
)
from exactstat.cli.output import Output, progress_bar
from exactstat.documents.storage import load
from exactstat.errors import InputError
from exactstat.progress import Progress, portion
from exactstat.quantiles.data import Group
from exactstat.reading.batches import read_counts
from exactstat.reading.groups import read_groups
from exactstat.reading.options import OPTIONS
from exactstat.reading.pairs import read_pairs

# Takes the parsed settings and the other parameters, and reads any file.
Builder = Callable[[dict[str, Any], dict[str, Any], Progress], Request]

_CELLS = ("a", "b", "c", "d")
_LABELS = {"row1": "Row 1", "row2": "Row 2", "column1": "Column 1", "column2": "Column 2"}


def _command(
    name: str,
    kind: type[Request],
    parameters: list[click.Parameter],
    build: Builder | None = None,
    help: str = "",
) -> click.Command:
    def callback(**given: Any) -> None:
        output, settings = Output.taken_from(given), setting_values(kind, given)
        with progress_bar("Reading") as progress:
            request = build(settings, given, progress) if build else kind(**settings)
        with progress_bar("Computing") as progress:
            report = request.run(progress)
        output.deliver([report])

    # A negative count must reach the check that explains it, not be taken for an option.
    context = {"ignore_unknown_options": build is None}
    return click.Command(
        name, context, callback, [*parameters, *output_parameters()], help or kind.purpose
    )


def _groups(given: dict[str, Any], progress: Progress) -> tuple[Group, ...]:
    cells, options = read_source(given, portion(progress, 0, 2))
    reading = read_groups(cells, options, progress=portion(progress, 1, 2))
    return tuple(replace(group, notes=(*reading.notes, *group.notes)) for group in reading.groups)


def _quantile(settings: dict[str, Any], given: dict[str, Any], progress: Progress) -> Request:
    groups = _groups(given, progress)
    return request_for(groups)(groups, **settings)


def _sign(settings: dict[str, Any], given: dict[str, Any], progress: Progress) -> Request:
    if given.pop("paired"):
        return SignRequest(read_pairs(*read_source(given, progress), progress=progress), **settings)
    groups = _groups(given, progress)
    if len(groups) > 1:
        raise InputError(
            f"there are {len(groups)} groups; pick one with --column, or test two with --paired"
        )
    return SignRequest(groups, **settings)


def _batch(settings: dict[str, Any], given: dict[str, Any], progress: Progress) -> Request:
    design, columns = DESIGNS[settings["design"]], given.pop("column")
    cells, options = read_source(given, portion(progress, 0, 2))
    rows = read_counts(
        cells,
        design.fields,
        design.chosen(columns),
        options,
        optional=NULL_FIELD,
        progress=portion(progress, 1, 2),
    )
    return BatchRequest(BatchRows.of(rows), **settings)


def _run(document: Path, **given: Any) -> None:
    output, loaded = Output.taken_from(given), load(document)
    with progress_bar("Computing") as progress:
        reports = loaded.reports(progress)
    output.deliver(reports, loaded.digits, listed=True)


COMMANDS = [
    _command(
        "binom",
        ProportionRequest,
        setting_parameters(ProportionRequest, ("x", "n"), p=0.5),
    ),
    _command(
        "poisson",
        RateRequest,
        setting_parameters(RateRequest, ("x",), exposure=1, rate=1),
    ),
    _command(
        "rate-ratio",
        RateRatioRequest,
        setting_parameters(RateRatioRequest, ("x1", "exposure1", "x2", "exposure2")),
    ),
    _command(
        "fisher",
        FisherRequest,
        setting_parameters(FisherRequest, _CELLS, **_LABELS),  # type: ignore[arg-type]
    ),
    _command(
        "mcnemar",
        McNemarRequest,
        setting_parameters(McNemarRequest, _CELLS, **_LABELS),  # type: ignore[arg-type]
    ),
    _command(
        "quantile",
        QuantileRequest,
        [*setting_parameters(QuantileRequest), *reader_parameters()],
        _quantile,
        "Medians or other quantiles of samples or histograms. FILE may be - for standard input.",
    ),
    _command(
        "sign",
        SignRequest,
        [
            click.Option(["--paired"], is_flag=True, help="Test first − second of two columns."),
            *setting_parameters(SignRequest),
            *reader_parameters(),
        ],
        _sign,
    ),
    _command(
        "batch",
        BatchRequest,
        [
            click.Option(
                ["--column"],
                multiple=True,
                help="The columns by heading or number, in the design's order; one more gives "
                "each row's null value. Without it they are found by their headings.",
            ),
            *setting_parameters(BatchRequest, omit=("columns",)),
            *reader_parameters(option for option in OPTIONS if option.batches),
        ],
        _batch,
    ),
    _command(
        "power",
        PlanRequest,
        setting_parameters(PlanRequest, ("null", "true")),
    ),
    _command(
        "compare",
        CompareRequest,
        setting_parameters(CompareRequest, ("n",)),
    ),
    _command(
        "error-rates",
        ErrorRatesRequest,
        setting_parameters(ErrorRatesRequest, ("n",)),
    ),
    click.Command(
        "run",
        callback=_run,
        params=[click.Argument(["document"], type=Path), *output_parameters()],
        help="Run every analysis of a document saved by the window.",
    ),
]
