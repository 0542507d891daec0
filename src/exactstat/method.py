"""What every method declares, whatever it computes. Each engine extends this record."""

from dataclasses import dataclass

from exactstat.references import Reference

# Okabe and Ito's hues, which colour-blind readers can tell apart.
BLUE, ORANGE, GREEN, PINK = "#0072b2", "#e69f00", "#009e73", "#cc79a7"
SKY, VERMILION = "#56b4e9", "#d55e00"


@dataclass(frozen=True, kw_only=True, eq=False)
class Method:
    """Tables, plots, tooltips, the help and the manual all take a method's words from here."""

    key: str  # as the library, commands, JSON and documents spell it
    label: str  # in a table or a legend
    name: str  # in a sentence, with its article
    description: str
    colour: str
    exact: bool  # whether it keeps its level at every sample size
    # Why its p-value can fall on the other side of α from the whole exact tail's, in a sentence.
    departure: str = ""
    details: str = ""  # Markdown that the help adds to the description, and that never repeats it
    references: tuple[Reference, ...] = ()
