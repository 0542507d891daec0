"""A table with a row for each subject -> named, typed columns."""

from exactstat.reading.cells.statistical import is_statistical
from exactstat.reading.line_lists.loading import Records, load_records, records_in
from exactstat.reading.line_lists.recognition import is_line_list

__all__ = ["Records", "is_line_list", "is_statistical", "load_records", "records_in"]
