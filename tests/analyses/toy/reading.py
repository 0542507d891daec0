from exactstat.analyses.importing import Import, Imported
from exactstat.reading.interface import read_groups
from tests.analyses.toy.request import EmptyPlates


def from_file(cells, options, settings, progress):
    return EmptyPlates(read_groups(cells, options).groups, **settings)


def _plates(cells, options, progress):
    return Imported([from_file(cells, options, {}, progress)], ["One plate a row."])


IMPORTS = (Import("plates", "Colonies on plates", _plates),)
