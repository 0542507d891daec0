"""Keeps every test, and every process that it starts, away from the user's own settings."""

import os
from pathlib import Path

import pytest

# matplotlib reads this as it is imported. The folder is kept: listing the fonts is slow.
os.environ["MPLCONFIGDIR"] = str(Path(__file__).with_name(".matplotlib_cache"))
os.environ.pop("MATPLOTLIBRC", None)
os.environ["MPLBACKEND"] = "agg"


@pytest.fixture(autouse=True, scope="session")
def private_settings(tmp_path_factory):
    folder = tmp_path_factory.mktemp("settings")
    os.environ["EXACTSTAT_SETTINGS"] = str(folder)
    return folder
