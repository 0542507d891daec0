"""A command for each analysis that declares one, and the command that runs a document."""

from pathlib import Path
from typing import Any

import click

from exactstat.analyses.catalog import ANALYSES
from exactstat.analyses.provenance import report_of
from exactstat.analyses.request import Command, Request
from exactstat.cli.options import (
    output_parameters,
    read_source,
    reader_parameters,
    setting_parameters,
    setting_values,
    switch_parameters,
)
from exactstat.cli.output import Output, progress_bar
from exactstat.cli.picking import SYNTAX, picked_request, role_parameters
from exactstat.documents.storage import load
from exactstat.progress import Progress, portion
from exactstat.reading.cells import read_cells
from exactstat.reading.line_lists import load_records


def analysis_commands() -> list[click.Command]:
    return [_command(kind, kind.command) for kind in ANALYSES.values() if kind.command]


def _command(kind: type[Request], command: Command) -> click.Command:
    def callback(**given: Any) -> None:
        output = Output.taken_from(given)
        with progress_bar("Reading") as progress:
            request = _request(kind, given, progress)
        with progress_bar("Computing") as progress:
            report = report_of(request, progress)
        output.deliver([report])

    roles = kind.roles if kind.roles and kind.roles.required else None
    reads_file = bool(kind.shape or roles)
    parameters = [
        *(role_parameters(roles) if roles else ()),
        *switch_parameters(command),
        *setting_parameters(kind, command),
        *(reader_parameters(kind.shape) if reads_file else ()),
        *output_parameters(),
    ]
    # A negative count must reach the check that explains it, not be taken for an option.
    context = {"ignore_unknown_options": not reads_file}
    return click.Command(
        command.name,
        context,
        callback,
        parameters,
        command.help or kind.purpose,
        SYNTAX if roles else None,
    )


def _request(kind: type[Request], given: dict[str, Any], progress: Progress) -> Request:
    settings = setting_values(kind, given)
    if kind.roles and kind.roles.required:
        source, options = read_source(given)
        name = source.name if isinstance(source, Path) else "standard input"
        records = load_records(source, options, progress=progress)
        return picked_request(kind, name, records, given, settings)
    if not kind.shape:
        return kind(**settings)
    source, options = read_source(given)
    cells = read_cells(source, options, progress=portion(progress, 0, 2))
    del source
    from_file = kind.part("reading").from_file
    request: Request = from_file(cells, options, settings, portion(progress, 1, 2), **given)
    return request


def _run(document: Path, **given: Any) -> None:
    output, loaded = Output.taken_from(given), load(document)
    with progress_bar("Computing") as progress:
        reports = loaded.reports(progress)
    output.deliver(reports, loaded.digits, listed=True)


run = click.Command(
    "run",
    callback=_run,
    params=[click.Argument(["document"], type=Path), *output_parameters()],
    help="Run every analysis of a document saved by the window.",
)
