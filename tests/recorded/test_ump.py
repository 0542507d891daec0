"""Replays the answers of R's ump package that `python -m rcompare.record` saved. Needs no R."""

import json
from pathlib import Path

import numpy as np
import pytest

from exactstat import rcompat

TEXT = Path(__file__).with_name("ump.jsonl").read_text(encoding="utf-8")
HEADER, *LINES = map(json.loads, TEXT.splitlines())
GRID_STEP = 1e-4


def recorded(function):
    lines = [line for line in LINES if line["function"] == f"ump::{function}"]
    return [(line["input"], np.array(line["answer"], dtype=float)) for line in lines]


def test_recording_is_whole_and_names_its_source():
    assert HEADER["versions"].keys() == {"R", "rpy2", "ump"}
    counts = [len(recorded(name)) for name in ("umpu.binom", "arpv.binom", "fci.binom")]
    assert counts == [400, 60, 30]


def test_phi():
    for case, answer in recorded("umpu.binom"):
        # ump's own `tol`, and its rounding: it finds γ as a difference of terms n times as large.
        tolerance = 1e-9 + 2e-14 * case["n"]
        assert rcompat.umpu_binom(**case) == pytest.approx(answer, abs=tolerance, rel=0), case


def test_fuzzy_pvalue():
    for case, answer in recorded("arpv.binom"):
        ours, (alpha, phi) = rcompat.arpv_binom(**case, plot=False), np.split(answer, 2)
        # ump can append a flat piece, so the cdfs are compared, not the knots.
        knots = np.r_[ours.alpha, alpha]
        expected = pytest.approx(np.interp(knots, alpha, phi), abs=1e-9, rel=0)
        assert np.interp(knots, ours.alpha, ours.phi) == expected, case


def test_fuzzy_interval_lies_within_a_step_outside_the_grid_points():
    for case, answer in recorded("fci.binom"):
        ours = rcompat.fci_binom(**case, p=[], plot=False)
        for interval, (low, high) in zip(
            (ours.core, ours.support), np.split(answer, 2), strict=True
        ):
            if interval is None:
                assert np.isnan(low) or low == high, case
                continue
            for excess in (low - interval.low, interval.high - high):
                assert -1e-12 <= excess <= GRID_STEP + 1e-12, case
