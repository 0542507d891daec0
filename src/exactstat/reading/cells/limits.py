"""The most that the reader takes. Past these it refuses before it does the work."""

from exactstat.errors import InputError

MAX_BYTES = 500_000_000
MAX_CELLS = 40_000_000
MAX_UNPACKED_BYTES = 600_000_000
MAX_SHEET_CELLS = 12_000_000
MAX_COLUMNS = 2_000
MAX_GROUPS = 2_000
MAX_BINS = 200_000

BLOCK_BYTES = 1 << 20  # text is scanned in blocks that the processor's cache holds


def check_limit(count: int, limit: int, subject: str, unit: str) -> None:
    if count > limit:
        raise InputError(f"{subject} has more than {limit:,} {unit}, which is the limit")
