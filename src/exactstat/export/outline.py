"""What every filed report says, whatever its format."""

import platform

import numpy
import scipy

import exactstat
from exactstat.analyses.methods import DESCRIPTIONS
from exactstat.report.model import Report


def explanations(report: Report) -> list[tuple[str, str]]:
    """The name and the one-line account of each method in the report's tables."""
    methods = dict.fromkeys(m for table in report.tables for m in table.methods if m)
    return [(DESCRIPTIONS[m].label, DESCRIPTIONS[m].explanation) for m in methods]


def versions() -> str:
    return (
        f"exactstat {exactstat.__version__}, Python {platform.python_version()}, "
        f"NumPy {numpy.__version__}, SciPy {scipy.__version__}"
    )
