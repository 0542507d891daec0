"""`python -m rcompare.record`: save a live ump's answers, for the tests that run without R."""

import json
from pathlib import Path

import click
import numpy as np

from rcompare.availability import Unavailable
from rcompare.comparisons import ump
from rcompare.embedded import Failure
from rcompare.model import DEFAULT_SEED
from rcompare.session import RSession

RECORDING = Path(__file__).parents[1] / "tests" / "recorded" / "ump.jsonl"


def record(r: RSession) -> list[dict]:
    """A header, then every case with ump's answer or its error. exactstat plays no part."""
    r.require("ump")
    rng = np.random.default_rng(DEFAULT_SEED)
    lines = [{"versions": r.versions, "seed": DEFAULT_SEED}]
    for comparison, cases in (
        (ump.PHI, ump.phi_cases(rng, 400)),
        (ump.FUZZY_PVALUE, ump.fuzzy_pvalue_cases(rng, 60)),
        (ump.FUZZY_INTERVAL, ump.fuzzy_interval_cases(rng, 30)),
    ):
        for case, answer in zip(cases, r.run(comparison.r_code, cases), strict=True):
            line = {"function": comparison.function, "input": case}
            if isinstance(answer, Failure):
                lines.append(line | {"error": str(answer)})
            else:
                lines.append(line | {"answer": [None if np.isnan(v) else v for v in answer]})
    return lines


@click.command()
@click.option("--output", type=click.File("w", encoding="utf-8", lazy=True), default=RECORDING)
def main(output) -> None:
    """Record the answers of R's ump package, by default in tests/recorded/ump.jsonl."""
    with RSession() as r:
        try:
            lines = record(r)
        except Unavailable as reason:
            raise click.ClickException(str(reason)) from None
    output.writelines(json.dumps(line, allow_nan=False) + "\n" for line in lines)
    click.echo(f"Recorded {len(lines) - 1} answers of ump {r.versions['ump']} in {output.name}.")


if __name__ == "__main__":
    main(prog_name="python -m rcompare.record")
