"""A column of yes and no, counted into a proportion."""

from collections import Counter
from dataclasses import dataclass

from exactstat.errors import InputError
from exactstat.reading.messages import listing, quote
from exactstat.reading.syntax import words
from exactstat.sheets.sheet import Column


@dataclass(frozen=True)
class Answers:
    """How often each answer occurs in a yes/no column, with the likely "yes" first."""

    name: str
    counts: dict[str, int]
    missing: int

    @classmethod
    def in_column(cls, column: Column) -> "Answers":
        name, cells = column.name, column.cells()
        texts = ["" if cell is None else str(cell).strip().casefold() for cell in cells]
        tally = Counter(
            text.removesuffix(".0") for text in texts if text and not words.MISSING.fills(text)
        )
        if len(tally) == 3 and tally[texts[0]] == 1 and isinstance(cells[0], str):
            name = cells[0]
            del tally[texts.pop(0)]
        if not 1 <= len(tally) <= 2:
            found = f"has {listing(map(quote, tally))}" if tally else "is empty"
            raise InputError(f"A yes/no column holds two answers, but {quote(name)} {found}.")
        if len(tally) == 1:
            tally["no" if all(map(words.YES.fills, tally)) else "yes"] = 0
        counts = dict(sorted(tally.items(), key=lambda item: not words.YES.fills(item[0])))
        return cls(name, counts, len(texts) - tally.total())
