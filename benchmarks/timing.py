"""A race between exactstat and a peer: medians, taken in turns."""

import shutil
import subprocess
import time
from collections.abc import Callable
from dataclasses import dataclass
from statistics import median
from typing import Any, NamedTuple

import numpy as np

LOOPED = 1000  # a long loop is timed on this many of its inputs, and its time is scaled up
_TURNS, _FEWEST_TURNS, _ROW_SECONDS = 7, 3, 10
_CALLS, _LEAST_SECONDS, _ENOUGH_SECONDS = 3, 0.15, 0.5


class Timed(NamedTuple):
    seconds: float
    answer: Any = ()


class Unavailable(Exception):
    """The peer is not installed."""


@dataclass(frozen=True)
class Race:
    """A side that times itself returns a Timed. The peer's answer is the start of ours."""

    ours: Callable[[], Any]
    peer: Callable[[], Any]
    relative: float = 1e-9
    absolute: float = 0
    compared: Callable[[Any], Any] = np.ravel

    def run(self) -> tuple[float, float]:
        """Our median seconds and the peer's. Turns share a busy spell between the two."""
        turns, start = [], time.perf_counter()
        while len(turns) < _FEWEST_TURNS or (
            len(turns) < _TURNS and time.perf_counter() - start < _ROW_SECONDS
        ):
            theirs, ours = timed(self.peer), timed(self.ours)
            turns.append((ours.seconds, theirs.seconds))
        if (expected := np.ravel(theirs.answer)).size:
            found = self.compared(ours.answer)[: expected.size]
            np.testing.assert_allclose(found, expected, self.relative, self.absolute)
        return median(each for each, _ in turns), median(each for _, each in turns)


@dataclass(frozen=True)
class Row:
    work: str
    peer: str
    target: float  # the least ratio of the peer's time to ours
    race: Callable[[], Race]


def timed(call: Callable[[], Any]) -> Timed:
    """One turn: the median of enough calls to be timed well."""
    times: list[float] = []
    while sum(times) < (_ENOUGH_SECONDS if len(times) < _CALLS else _LEAST_SECONDS):
        start = time.perf_counter()
        answer = call()
        times.append(time.perf_counter() - start)
        if isinstance(answer, Timed):
            return answer
    return Timed(median(times), answer)


def uncompared(call: Callable[[], Any]) -> Callable[[], Timed]:
    """A peer that computes something else."""
    return lambda: Timed(timed(call).seconds)


def scaled(result: Timed, factor: float) -> Timed:
    return Timed(result.seconds * factor, result.answer)


# The same turn as `timed`.
_R_TIMER = f"""
times <- c()
while (sum(times) < if (length(times) < {_CALLS}) {_ENOUGH_SECONDS} else {_LEAST_SECONDS}) {{
  start <- as.numeric(Sys.time())
  answer <- work()
  times <- c(times, as.numeric(Sys.time()) - start)
}}
cat(sprintf("%.17g", c(median(times), answer)), sep = "\\n")
"""


def timed_in_r(expression: str, package: str = "stats", **vectors: Any) -> Timed:
    if not (rscript := shutil.which("Rscript")):
        raise Unavailable("R is not installed")
    lines = [f'if (!suppressMessages(require("{package}", quietly = TRUE))) quit(status = 9)']
    for name, values in vectors.items():
        lines.append(f"{name} <- c(" + ",\n".join(map(repr, np.ravel(values).tolist())) + ")")
    script = "\n".join([*lines, f"work <- function() {expression}", _R_TIMER])
    ended = subprocess.run([rscript, "-"], input=script, capture_output=True, text=True)
    if ended.returncode == 9:
        raise Unavailable(f"the R package {package} is not installed")
    if ended.returncode:
        raise RuntimeError(ended.stderr)
    seconds, *answer = map(float, ended.stdout.split())
    return Timed(seconds, np.array(answer))
