"""What every filed report says, whatever its format."""

import platform

import numpy
import scipy

import exactstat


def versions() -> str:
    return (
        f"exactstat {exactstat.__version__}, Python {platform.python_version()}, "
        f"NumPy {numpy.__version__}, SciPy {scipy.__version__}"
    )
