"""What a program can see of exactstat, as plain data.

With a release first on PYTHONPATH, `python -m tests.compatibility.observe` writes its record.
"""

import csv
import inspect
import io
import itertools
import json
import math
import re
import shutil
import tempfile
from collections.abc import Mapping
from contextlib import chdir, redirect_stderr, redirect_stdout
from importlib import import_module
from pathlib import Path

import click
import numpy as np

import exactstat
from exactstat import rcompat
from exactstat.cli.main import exactstat_command, main
from exactstat.progress import ignore_progress
from tests.compatibility import cases

RECORD = Path(__file__).with_name("released.jsonl")
DOCUMENT = Path(__file__).parents[1] / "documents" / "version-1.exactstat"
TAUGHT = ["bin_sample", "even_median_densities", "prepare", "quantile_test_size", "rank_fits"]
TAUGHT += ["simulate_quantile_size"]
# Users call these. Other classes are results, which only the library makes.
CONSTRUCTORS = {"Binomial", "Poisson", "Hypergeometric", "NegativeBinomial"}
CONSTRUCTORS |= {"Frequencies", "Histogram", "Interval", "InputError"}
PROSE = {"title", "summary", "notes", "problem", "Problem"}


def public_names(module):
    return TAUGHT if module == "exactstat.quantiles" else import_module(module).__all__


def signature(function):
    """Each parameter's place (None if it must be named) and then its default, if it has one."""
    return {
        name: [None if each.kind is each.KEYWORD_ONLY else place]
        + ([] if each.default is each.empty else [plain(each.default)])
        for place, (name, each) in enumerate(inspect.signature(function).parameters.items())
    }


def interface(name):
    module, _, name = name.rpartition(".")
    thing = getattr(import_module(module), name)
    found = {"public": name in import_module(module).__all__}
    if not inspect.isclass(thing):
        return found | {"()": signature(thing)}
    members = {*dir(thing), *getattr(thing, "__dataclass_fields__", ())}
    for member in sorted(members - {*dir(Exception), *dir(tuple)}):
        if member == "__call__" or not member.startswith("_"):
            value = getattr(thing, member, None)
            found[member] = {"()": signature(value)} if inspect.isfunction(value) else {}
    bases = {
        base.__name__: True for base in (ValueError, Exception, tuple) if issubclass(thing, base)
    }
    return found | bases | ({"()": signature(thing)} if name in CONSTRUCTORS else {})


def plain(value):
    """JSON's types. A result becomes its public attributes, and prose only the fact of it."""
    if isinstance(value, np.ndarray | np.generic):
        return plain(value.tolist())
    if isinstance(value, float):
        return float(f"{value:.11g}") if math.isfinite(value) else repr(value)
    if value is None or isinstance(value, str | int):
        return value
    if isinstance(value, list | tuple):
        return [plain(each) for each in value]
    if isinstance(value, Mapping):
        return {
            key: type(each).__name__ if key in PROSE else plain(each) for key, each in value.items()
        }
    if inspect.isroutine(value) or value is ignore_progress:
        return "function"
    public = {name: getattr(value, name) for name in dir(value) if not name.startswith("_")}
    return plain({name: each for name, each in public.items() if not callable(each)})


def call(code):
    return plain(eval(code, {"es": exactstat, "rcompat": rcompat, **cases.NAMES}))


def flags(name):
    command = exactstat_command().commands[name]
    return {
        flag: _flag(option)
        for option in command.params
        if isinstance(option, click.Option)
        for flag in option.opts
    }


def _flag(option):
    if option.is_flag:
        return {"switch": True}
    is_listed = isinstance(option.default, list) and len(option.default) == 1
    default = option.default[0] if is_listed else option.default  # as an option that repeats has it
    found = {"default": default if isinstance(default, str | int | float) else ""}
    listed = (option.metavar or "").strip("[]").split("|")
    choices = getattr(option.type, "choices", listed if listed[1:] else ())
    return found | dict.fromkeys(choices, True) | ({"repeats": True} if option.multiple else {})


def _run(command):
    """The exit status, standard output and the CSV file."""
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        shutil.copy(DOCUMENT, folder)
        for name, text in cases.FILES.items():
            Path(name).write_text(text, "utf-8")
        with redirect_stdout(io.StringIO()) as output, redirect_stderr(io.StringIO()):
            status = main(command.split())
        written = "".join(path.read_text("utf-8-sig") for path in Path().glob("results.csv"))
        return status, output.getvalue(), written


def status(command):
    return _run(command)[0]


def analysis(command):
    status, output, written = _run(f"{command} --json --output results.csv")
    printed = json.loads(output or "null", parse_float=_number)
    return {"status": status, "json": plain(printed), **_tables(written)}


def _number(text):
    """A number that is too small for a float becomes its mantissa and its exponent."""
    mantissa, _, exponent = text.partition("e")
    return [float(mantissa), int(exponent)] if int(exponent or 0) < -300 else float(text)


def _cell(text):
    try:
        return plain(_number(text))
    except ValueError:  # such as "0.0195814 to 0.0856417", whose last digits vary by platform
        return re.sub(r"\d+\.\d+", lambda number: f"{float(number[0]):.6g}", text)


def _tables(text):
    """Each table's heading and rows. Where there are several, a line of title leads each."""
    lines = csv.reader(io.StringIO(text))
    blocks = [list(block) for filled, block in itertools.groupby(lines, bool) if filled]
    tables = []
    for block in blocks:
        heading, *rows = block[len(blocks) > 1 :]
        cells = [
            [
                bool(each) if name in PROSE else _cell(each)
                for name, each in zip(heading, row, strict=True)
            ]
            for row in rows
        ]
        tables.append([heading, *cells])
    # A lone table is an ordinary CSV file, which a second table would spoil.
    return {"csv": tables} | ({"one table": True} if len(tables) == 1 else {})


OBSERVERS = {each.__name__: each for each in (interface, call, flags, status, analysis)}


def record():
    modules = ("exactstat", "exactstat.figures", "exactstat.rcompat", "exactstat.quantiles")
    subjects = {
        interface: [f"{module}.{name}" for module in modules for name in public_names(module)],
        call: cases.CALLS,
        flags: exactstat_command().commands,
        status: cases.OTHER_COMMANDS,
        analysis: cases.ANALYSES,
    }
    lines = (
        json.dumps([observe.__name__, each, observe(each)], separators=",:", ensure_ascii=False)
        for observe, listed in subjects.items()
        for each in listed
    )
    RECORD.write_text("".join(f"{line}\n" for line in lines), "utf-8")


if __name__ == "__main__":
    record()
