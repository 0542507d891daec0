import pytest

from exactstat.reading.cells import read_cells
from exactstat.reading.interface import read_groups
from exactstat.reading.options import ReadOptions


@pytest.fixture
def read():
    """Read text as a UTF-8 file, or bytes as they are."""

    def run(source, **options):
        source = source.encode() if isinstance(source, str) else source
        chosen = ReadOptions(**options)
        return read_groups(read_cells(source, chosen), chosen)

    return run
