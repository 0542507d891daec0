"""The worked examples, for a machine with no display."""

import re
from pathlib import Path

import click

from exactstat.analyses.catalog import EXAMPLES
from exactstat.cli.output import Output
from exactstat.documents.analysis import Analysis
from exactstat.errors import InputError


@click.command()
@click.option("--plots", type=Path, metavar="FOLDER", help="Save every plot there, as PNG.")
def examples(plots: Path | None) -> None:
    """Print the worked examples."""
    reports = [Analysis.of(request, name).run() for name, request in EXAMPLES.items()]
    Output().deliver(reports)
    if plots is None:
        return
    from exactstat.plots.drawing import draw

    try:
        plots.mkdir(parents=True, exist_ok=True)
        for report in reports:
            stem = re.sub(r"\W+", "-", report.title.lower()).strip("-")
            for plot in report.plots:
                draw(plot.chart()).savefig(plots / f"{stem}-{plot.key}.png")
    except OSError as error:
        raise InputError(f"cannot write to {plots}: {error.strerror}") from None
    print(f"\nThe plots are in {plots}")
