"""Timing a call in Python or inside R."""

import shutil
import subprocess
import time
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

REPEATS = 4
_LEAST_SECONDS = 0.1


class Timed(NamedTuple):
    seconds: float
    answer: Any


class Unavailable(Exception):
    """The peer is not installed."""


def timed(call: Callable[[], Any]) -> Timed:
    """The best of a few rounds, each of enough calls to be timed well."""
    best = np.inf
    for _ in range(REPEATS):
        calls, start = 0, time.perf_counter()
        while (elapsed := time.perf_counter() - start) < _LEAST_SECONDS:
            answer, calls = call(), calls + 1
        best = min(best, elapsed / calls)
        if elapsed > 2:
            break
    return Timed(best, answer)


# The same rounds as `timed`.
_R_TIMER = f"""
best <- Inf
for (round in 1:{REPEATS}) {{
  calls <- 0
  start <- as.numeric(Sys.time())
  while ((elapsed <- as.numeric(Sys.time()) - start) < {_LEAST_SECONDS}) {{
    answer <- work()
    calls <- calls + 1
  }}
  best <- min(best, elapsed / calls)
  if (elapsed > 2) break
}}
cat(sprintf("%.17g", c(best, answer)), sep = "\\n")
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
