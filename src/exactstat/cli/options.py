"""Click parameters made from a request's settings and from the reader's options."""

import sys
from pathlib import Path
from typing import Any

import click
from click.core import ParameterSource

from exactstat.analyses.request import Command, Request
from exactstat.analyses.typed import parse_setting, setting_text
from exactstat.errors import InputError
from exactstat.export.outline import SECTIONS
from exactstat.formatting import DEFAULT_DIGITS, MOST_DIGITS
from exactstat.reading.cells.limits import MAX_BYTES
from exactstat.reading.line_lists.loading import RECORD_OPTIONS
from exactstat.reading.options import OPTIONS, Option, ReadOptions
from exactstat.sheets.shape import Shape


def switch_parameters(command: Command) -> list[click.Parameter]:
    return [
        click.Option(
            [f"--{each.name}"], is_flag=not each.repeats, multiple=each.repeats, help=each.help
        )
        for each in command.switches
    ]


def setting_parameters(kind: type[Request], command: Command) -> list[click.Parameter]:
    example, settings = kind(), kind.settings()
    parameters: list[click.Parameter] = [click.Argument([name]) for name in command.arguments]
    for name, described in settings.items():
        if name in command.arguments + command.omit or described.option:
            continue
        flag = "--" + name.replace("_", "-")
        if described.kind == "flag":
            parameters.append(click.Option([flag], is_flag=True, help=described.help))
            continue
        default = setting_text(described, command.defaults.get(name, getattr(example, name)))
        sharing = [described, *(each for each in settings.values() if each.option == name)]
        choices = dict.fromkeys(choice for each in sharing for choice in each.choices)
        metavar = f"[{'|'.join(choices)}]" if choices else None
        metavar = metavar or ("TEXT" if described.kind == "text" else "NUMBER")
        parameters.append(
            click.Option(
                [flag],
                default=[default] if described.repeats else default,
                multiple=described.repeats,
                show_default=bool(default),
                metavar=metavar,
                help=" ".join(each.help for each in sharing),
            )
        )
    return parameters


def setting_values(kind: type[Request], given: dict[str, Any]) -> dict[str, Any]:
    """The request's settings, taken out of `given` and parsed."""
    source = click.get_current_context().get_parameter_source
    for name, described in kind.settings().items():
        option = described.option
        if option and described.applies(given) and source(option) is ParameterSource.COMMANDLINE:
            given[name] = given.pop(option)
    return {
        name: (
            value
            if isinstance(value, bool)
            else parse_setting(
                described.option or name,
                described,
                "; ".join(value) if described.repeats else value,
            )
        )
        for name, described in kind.settings().items()
        if (value := given.pop(name, None)) is not None
    }


def reader_parameters(shape: Shape | None) -> list[click.Parameter]:
    """For a grid's data, or without a shape for a line list."""

    def applies(option: Option) -> bool:
        if not shape:
            return option.name in RECORD_OPTIONS
        return option.batches if shape.rows_of_counts else option.groups

    types = {"integer": int, "integers": int, "number": float}
    flags = [
        click.Option(
            [option.flag, f"read_{option.name}"],
            type=types.get(option.kind, str),
            multiple=option.kind in ("texts", "integers"),
            metavar=f"[{'|'.join(option.choices)}]" if option.choices else None,
            help=option.help,
        )
        for option in OPTIONS
        if applies(option)
    ]
    return [click.Argument(["file"], type=click.Path(allow_dash=True, readable=False)), *flags]


def read_source(given: dict[str, Any]) -> tuple[Path | bytes, ReadOptions]:
    names = [name for name in given if name.startswith("read_")]
    options = ReadOptions(**{name.removeprefix("read_"): given.pop(name) for name in names})
    file = given.pop("file")
    if file != "-":
        return Path(file), options
    stream = sys.stdin.buffer
    if stream.isatty():
        raise InputError("FILE is -, but nothing is piped to standard input")
    return stream.read(MAX_BYTES + 1), options


def output_parameters() -> list[click.Parameter]:
    return [
        click.Option(["--json", "as_json"], is_flag=True, help="Print JSON instead of tables."),
        click.Option(
            ["--output"],
            type=click.Path(path_type=Path, readable=False),
            metavar="FILE",
            help="Also write a report: .html, .pdf, .csv or .md.",
        ),
        click.Option(["--title"], default="", help="The title of the report."),
        click.Option(
            ["--section"],
            type=click.Choice(list(SECTIONS)),
            multiple=True,
            help="What the report holds besides the answer. By default it has all but “figures”, "
            "which adds the plots after the first.",
        ),
        click.Option(
            ["--digits"],
            type=click.IntRange(1, MOST_DIGITS),
            help=f"Significant digits in tables.  [default: {DEFAULT_DIGITS}]",
        ),
    ]
