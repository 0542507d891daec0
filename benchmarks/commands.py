"""Whole commands, each in a new process, from start-up to the last line written."""

import subprocess
import sys
import tempfile
from functools import cache
from pathlib import Path

import numpy as np

from benchmarks.engine import mixed
from benchmarks.timing import Race, Row

# The command's start-up, and then what it asks of the library.
_LIBRARY = """
import sys
import numpy as np
import exactstat as es
from exactstat.cli.main import main

main(["--version"])
test = es.binom_test(*np.load(sys.argv[1]), 0.5)
found = [test.estimate, test.pvalue, *test.confidence_interval(), test.rejection_probability()]
np.save(sys.argv[2], [*found, es.adjust_pvalues(test.pvalue)])
"""


@cache
def compile_sources() -> None:
    """As pip does on installing. A checkout may have no bytecode, where the libraries all do."""
    _python("-m", "compileall", "-q", "src", "gui")


def _python(*arguments: object) -> None:
    subprocess.run([sys.executable, *map(str, arguments)], stdout=subprocess.PIPE, check=True)


def batch() -> Race:
    compile_sources()
    folder, (x, n, _) = tempfile.TemporaryDirectory(), mixed(100_000)

    def path(name: str) -> Path:
        return Path(folder.name, name)

    lines = map("row {},{},{}\n".format, range(x.size), x, n)
    path("in.csv").write_text("name,x,n\n" + "".join(lines))
    np.save(path("in.npy"), [x, n])

    def peer() -> np.ndarray:
        _python("-c", _LIBRARY, path("in.npy"), path("out.npy"))
        return np.load(path("out.npy"))

    def written(_: None) -> np.ndarray:
        options = {"delimiter": ",", "skiprows": 1, "usecols": range(4, 10), "encoding": "utf-8"}
        return np.loadtxt(path("out.csv"), **options).ravel("F")

    command = "-m", "exactstat", "batch", path("in.csv"), "--output", path("out.csv")
    return Race(lambda: _python(*command), peer, absolute=1e-300, compared=written)


def fits() -> Race:
    """Histograms of 20 bins, each of 200 to 5,000 values from a gamma law of its own."""
    compile_sources()
    folder, rng, edges = tempfile.TemporaryDirectory(), np.random.default_rng(1), range(0, 101, 5)
    samples = (rng.gamma(rng.uniform(2, 6), 6, rng.integers(200, 5000)) for _ in range(200))
    columns = [edges[:-1], edges[1:], *(np.histogram(each, edges)[0] for each in samples)]
    header = ",".join(["low", "high", *(f"area {i}" for i in range(200))])
    np.savetxt(Path(folder.name, "in.csv"), np.transpose(columns), "%d", ",", "\n", header, "", "")

    def run(*options: str) -> tuple[()]:
        _python("-m", "exactstat", "quantile", Path(folder.name, "in.csv"), *options)
        return ()

    return Race(lambda: run("--fit"), run)


ROWS = (
    Row("`batch`, 100,000 rows to CSV", "start-up and the library's work", 1 / 2, batch),
    Row("`quantile --fit`, 200 histograms", "the same without fits", 1 / 2, fits),
)
