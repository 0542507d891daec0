"""An analysis as a Python or an R script, and its numbers beside those that R gives."""

from exactstat.reproduce.check import check_in_r
from exactstat.reproduce.inputs import MOST_VALUES
from exactstat.reproduce.python_script import python_code
from exactstat.reproduce.r_script import r_code

__all__ = ["MOST_VALUES", "check_in_r", "python_code", "r_code"]
