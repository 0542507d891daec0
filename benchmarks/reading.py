"""One column of a long CSV file."""

import tempfile
from functools import partial
from importlib.util import find_spec
from pathlib import Path

import numpy as np

import exactstat as es
from benchmarks.timing import Race, Row, Timed, Unavailable, timed


def one_column() -> Race:
    """The ten columns are an ID, a site, an age and seven measurements."""
    folder, rng, size = tempfile.TemporaryDirectory(), np.random.default_rng(1), 10**6
    sites, ages = rng.choice(["North", "South", "East"], size), rng.integers(0, 99, size)
    line = "{},{},{}" + ",{:.3f}" * 7 + "\n"
    with Path(folder.name, "long.csv").open("w") as file:
        file.write("id,site,age,v1,v2,v3,v4,v5,v6,v7\n")
        measurements = rng.gamma(3, 2, (7, size)).tolist()
        file.writelines(map(line.format, range(size), sites, ages, *measurements))

    def ours() -> np.ndarray:
        return es.read(Path(folder.name, "long.csv"), columns="v4").groups[0].data

    def peer() -> Timed:
        if not find_spec("pandas"):
            raise Unavailable("pandas is not installed")
        import pandas as pd

        return timed(partial(pd.read_csv, Path(folder.name, "long.csv"), usecols=["v4"]))

    return Race(ours, peer)


ROWS = (Row("one column of a million rows by ten", "read_csv with usecols", 0.5, one_column),)
