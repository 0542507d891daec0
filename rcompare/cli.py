"""`python -m rcompare`: a validation run."""

import os
import sys
from pathlib import Path

import click
from rich.console import Console
from rich.progress import MofNCompleteColumn, Progress
from rich.table import Column, Table

from rcompare import report
from rcompare.availability import RUnavailable, Unavailable
from rcompare.comparisons import COMPARISONS
from rcompare.model import DEFAULT_SEED, Comparison
from rcompare.run import DISAGREES, R_IS_WRONG, Outcome, compare
from rcompare.session import RSession

WRITERS = {".html": report.as_html, ".htm": report.as_html, ".json": report.as_json}


def _check_output(_context: click.Context, _option: click.Parameter, path: Path | None):
    """A report that cannot be written is refused before the run, not after it."""
    if path and path.suffix.lower() not in WRITERS:
        raise click.BadParameter(f"{path} must end in .html or .json")
    if path and not (path.parent.is_dir() and os.access(path.parent, os.W_OK)):
        raise click.BadParameter(f"{path.parent} is not a folder that can be written to")
    return path


@click.command()
@click.option(
    "--output",
    type=click.Path(dir_okay=False, writable=True, path_type=Path),
    callback=_check_output,
    help="Write the report here, as .html or .json.",
)
@click.option("--seed", type=click.IntRange(min=0), default=DEFAULT_SEED, show_default=True)
@click.option("--only", default="", metavar="TEXT", help="Run the comparisons named with TEXT.")
@click.option("--require-r", is_flag=True, help="Fail if R or rpy2 is missing.")
def main(output: Path | None, seed: int, only: str, require_r: bool) -> None:
    """Compare exactstat with R. The exit status is 1 if they disagree."""
    chosen = [each for each in COMPARISONS if only.lower() in each.name.lower()]
    if not chosen:
        functions = ", ".join(dict.fromkeys(each.function for each in COMPARISONS))
        raise click.BadParameter(f"no name has {only!r}; try {functions}", param_hint="--only")
    with RSession() as r:
        if require_r:
            try:
                r.require()
            except RUnavailable as reason:
                raise click.ClickException(str(reason)) from None
        outcomes = _run(chosen, r, seed)
    summary = report.summarize(outcomes, r.versions, seed)
    if output:
        output.write_text(WRITERS[output.suffix.lower()](summary), encoding="utf-8")
    _show(outcomes)
    click.echo(
        f"Verdict: {summary['verdict']} "
        f"({summary['cases']:,} cases; comparisons skipped: {len(summary['skipped'])})."
    )
    sys.exit(1 if summary["verdict"] == DISAGREES else 0)


def _run(comparisons: list[Comparison], r: RSession, seed: int) -> list[Outcome]:
    outcomes = []
    columns = *Progress.get_default_columns()[:2], MofNCompleteColumn()
    with Progress(*columns, console=Console(stderr=True)) as progress:
        task = progress.add_task("", total=len(comparisons))
        for comparison in comparisons:
            progress.update(task, description=f"{comparison.function:<32}")
            try:
                outcomes.append(compare(comparison, r, seed))
            except Unavailable as reason:
                outcomes.append(Outcome(comparison, skipped=str(reason)))
            progress.advance(task)
        progress.update(task, description="Done")
    return outcomes


def _show(outcomes: list[Outcome]) -> None:
    numbers = (Column(name, justify="right") for name in ("Cases", "Largest", "Limit", "R wrong"))
    table = Table(Column("Comparison", overflow="fold"), *numbers, "Verdict", box=None)
    for outcome in outcomes:
        if outcome.largest:
            table.add_row(
                outcome.comparison.name,
                str(len(outcome.judged)),
                report.format_difference(outcome.largest.difference),
                report.format_difference(outcome.comparison.tolerance.limit),
                str(len(outcome.having(R_IS_WRONG)) or ""),
                outcome.verdict,
                style="bold red" if outcome.verdict == DISAGREES else None,
            )
    if table.rows:
        Console(markup=False, emoji=False).print(table)
    for outcome in outcomes:
        for worst in outcome.having(DISAGREES)[:1]:
            click.echo(f"{outcome.comparison.name} disagrees most at {worst}")
    for reason in dict.fromkeys(outcome.skipped for outcome in outcomes if outcome.skipped):
        click.echo(f"Skipped: {reason}")
