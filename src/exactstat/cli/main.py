"""The `exactstat` command."""

import io
import os
import sys
from collections.abc import Sequence

import click

import exactstat
from exactstat.cli.commands import analysis_commands, run
from exactstat.cli.examples import examples
from exactstat.errors import InputError
from exactstat.export.terminal import printable

BAD_INPUT = 2


def exactstat_command() -> click.Command:
    group = click.Group(
        commands=[*analysis_commands(), run, examples],
        context_settings={"help_option_names": ["-h", "--help"]},
        help="Exact tests, and the confidence intervals that match them.",
    )
    return click.version_option(exactstat.__version__, prog_name="exactstat")(group)


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        # A Windows pipe is in a code page that lacks ≥ and γ.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        exactstat_command().main(
            arguments, "exactstat", standalone_mode=False, windows_expand_args=False
        )
        sys.stdout.flush()
    except click.exceptions.NoArgsIsHelpError as error:
        print(error.format_message())
    except (InputError, click.ClickException) as error:
        message = error.format_message() if isinstance(error, click.ClickException) else str(error)
        print(f"exactstat: {printable(message)}", file=sys.stderr)
        return BAD_INPUT
    except click.Abort:
        return 130
    except OSError as error:
        if not isinstance(error, BrokenPipeError):
            print(f"exactstat: cannot write the output: {error.strerror}", file=sys.stderr)
        # Or Python would try again as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    return 0
