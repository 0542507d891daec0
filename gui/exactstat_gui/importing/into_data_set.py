"""What a pasted block is to a data set, whose rows must stay in line. No widgets here."""

from exactstat.sheets.data_set import DataSet
from exactstat.sheets.sheet import Sheet
from exactstat_gui.importing.pasting import Block


def is_new_table(block: Block, data_set: DataSet) -> bool:
    """Whether a block that is pasted at the top left is a data set of its own."""
    if not data_set.variables:
        return len(block.columns[0]) > 1 and block.has_words
    # A few rows of words can lack a repeat by chance, so numbers or a known name must agree.
    is_confirmed = any(Block([column]).has_headings for column in block.columns) or any(
        column[0] in data_set.variables for column in block.columns
    )
    return len(block.columns) > 1 and _may_be_headed(block) and is_confirmed


def pasted_into(block: Block, data_set: DataSet, top: int, left: int) -> Sheet:
    """A column that is one longer than the data set, or has the name of its own, has a heading."""
    names = list(data_set.variables)[left:]
    is_named = any(column[0] == name for column, name in zip(block.columns, names, strict=False))
    is_one_longer = len(block.columns[0]) == data_set.size + 1 and _may_be_headed(block)
    if not top and (is_named or is_one_longer):
        return block.pasted_with_headings(data_set.sheet, left, 0)
    return block.pasted(data_set.sheet, top, left, 0)


def _may_be_headed(block: Block) -> bool:
    """Whether each column starts with a word that it does not repeat, above other rows."""
    return all(
        column[1:] and Block([column[:1]]).has_words and column[0] not in column[1:]
        for column in block.columns
    )
