"""What the two kinds of 2×2 table share: their cells and labels, and how these are rearranged."""

from exactstat.analyses.settings import null_setting, setting

CELLS = ("a", "b", "c", "d")
PLAIN_LABELS = {"row1": "Row 1", "row2": "Row 2", "column1": "Column 1", "column2": "Column 2"}
FIELDS = (("", "column1", "column2"), ("row1", "a", "b"), ("row2", "c", "d"))
SWAP_ROWS = (("row1", "row2"), ("a", "c"), ("b", "d"))
SWAP_COLUMNS = (("column1", "column2"), ("a", "b"), ("c", "d"))
TRANSPOSE = (("row1", "column1"), ("row2", "column2"), ("b", "c"))
MEASURES = {
    "odds-ratio": "Odds ratio",
    "risk-ratio": "Risk ratio",
    "risk-difference": "Risk difference",
}
FOR_ODDS_RATIO = {"measure": ("odds-ratio",)}
_PLACES = {"a": "top left", "b": "top right", "c": "bottom left", "d": "bottom right"}


def cell_setting(default: int, name: str) -> int:
    return setting(default, f"Cell {name}", "count", f"The count in the {_PLACES[name]} cell.")


def label_setting(default: str, name: str) -> str:
    return setting(default, PLAIN_LABELS[name], "text", "The name of this row or column.")


def odds_ratio_setting() -> float | None:
    help = "The odds ratio to test; 1 is no difference."
    return null_setting(1.0, "Null odds ratio", help, only_if=FOR_ODDS_RATIO)
