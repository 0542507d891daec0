"""Which column of a batch file holds which field of a test."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial
from itertools import dropwhile, permutations

from exactstat.checks import Floats
from exactstat.errors import InputError
from exactstat.reading.frame.body import Body
from exactstat.reading.frame.frame import Frame
from exactstat.reading.frame.headings import Headings
from exactstat.reading.frame.survey import probe
from exactstat.reading.layouts import series
from exactstat.reading.layouts.column import Column, columns_of
from exactstat.reading.messages import Doubt, joined, listing
from exactstat.reading.options import NONE
from exactstat.reading.remarks import Columns, Remark, Role, Taken
from exactstat.reading.syntax import words
from exactstat.reading.syntax.kinds import is_numeric
from exactstat.text import Flag, Message

Fields = Mapping[str, tuple[str, ...]]  # each field, and the headings that usually mean it
# A test takes x with its total n, and a with its failures b. A file may have either kind.
TOTALS = {"x": "n"}
_FAILURES = {"a": "b", "c": "d"}
_Step = Callable[[list[Column]], list[Column]]
_CONCEPTS = {"x": words.SUCCESSES, "n": words.WHOLE}
_FEW_ROWS = 3
_MOST_SUMMED = 5  # columns, among which a sum is looked for
# Fields whose 1.234 may well be a fraction. In all others it is a count with a separator.
_MEASURED = re.compile(r"exposure.*|time.*|p0?|rate|ratio|odds.*")


@dataclass(frozen=True, eq=False)
class RowsPlan:
    frame: Frame
    columns: dict[str, int]  # by field
    failures: bool = False  # whether the second column of each pair holds failures, or totals
    why: tuple[Remark, ...] = ()

    @property
    def body(self) -> Body:
        return self.frame.records

    @property
    def headings(self) -> Headings:
        return self.body.headings

    @property
    def pairs(self) -> dict[str, str]:
        return pairs_among(self.columns)

    def heading(self, field: str) -> str:
        return self.headings.names[self.columns[field]]

    def own_words(self, field: str) -> str:
        """Its heading without what its partner's has too, as "n" in "n_yes" and "n_no"."""
        partner = (self.pairs | {b: a for a, b in self.pairs.items()}).get(field, field)
        own, other = (
            re.findall(r"[^\W_]+", words.folded(words.spaced(self.heading(f))))
            for f in (field, partner)
        )
        shared = {*own} & {*other} if {*own} - {*other} and {*other} - {*own} else ()
        return " ".join(word for word in own if word not in shared)

    def says(self, concept: words.Words, field: str) -> bool:
        return concept.within(self.own_words(field))

    def is_letter(self, field: str) -> bool:
        return len(heading_key(self.heading(field))) == 1

    def glance(self, field: str) -> Floats:
        return self.frame.glance(self.columns[field], probe(self.body.rows), whole=True)

    def saying(self, *why: Remark) -> "RowsPlan":
        return replace(self, why=(*self.why, *why))

    def with_columns(self, **columns: int) -> "RowsPlan":
        return replace(self, columns=self.columns | columns)

    def swapped(self, one: str, other: str) -> "RowsPlan":
        return self.with_columns(**{one: self.columns[other], other: self.columns[one]})

    def flags(self) -> Message:
        return joined(Flag("columns", self.headings.handle(j)) for j in self.columns.values())

    def rival(self, field: str, column: int) -> Doubt:
        template = "{field} was taken from {name}; with {flags} it is taken from {other}."
        name, other = map(self.headings.quoted, (self.columns[field], column))
        flags = self.with_columns(**{field: column}).flags()
        return Doubt(template, field=field, name=name, flags=flags, other=other)

    def remarks(self) -> Iterator[Remark]:
        yield from (*self.body.remarks, *self.why)
        roles = {"n": "failures"} if self.failures else {"b": "total", "d": "total"}
        yield from (Columns([j], Role(roles.get(f, f), True)) for f, j in self.columns.items())
        handles = {field: self.headings.handle(j) for field, j in self.columns.items()}
        yield Taken("columns", tuple(handles.values()))
        if seconds := tuple(map(handles.get, self.pairs.values())):
            yield Taken("failures", seconds if self.failures else (NONE,))
        if unread := [j for j in self.body.columns if j not in self.columns.values()]:
            yield f"Numbers that were not read: {listing(map(self.headings.quoted, unread))}."


def pairs_among(fields: Mapping[str, object]) -> dict[str, str]:
    return {a: b for a, b in (TOTALS | _FAILURES).items() if a in fields and b in fields}


def is_count(field: str) -> bool:
    return not _MEASURED.fullmatch(field)


def heading_key(heading: str) -> str:
    """Without its unit, its punctuation or a plural s."""
    bare = re.sub(r"(?<=\w) ?[(\[][^%]*[)\]]$", "", words.folded(words.spaced(heading)))
    return " ".join(re.sub(r"(?<=\w\w)s$", "", word) for word in re.findall(r"[^\W_]+|%", bare))


def by_headings(frame: Frame, fields: Fields, optional: Fields) -> Iterator[tuple[str, list[int]]]:
    """Each field with the columns that its headings mean, from the surest match down."""
    headings, rows = frame.records.headings, probe(frame.records.rows)
    numeric = (j for j in range(frame.width) if is_numeric(frame.kinds(j, rows)).any())
    keys = {j: heading_key(headings.names[j]) for j in numeric}
    for field, usual in {**fields, **optional}.items():
        usual_keys = dict.fromkeys(map(heading_key, usual))
        yield field, [j for each in usual_keys for j in keys if keys[j] == each]
    # "Number of events" and "n_trials" each hold a usual heading of one field only.
    mentions = {j: _mentioned(keys[j], fields) for j in keys if not headings.says(words.PERCENT, j)}
    for field in fields:
        found = [j for j, mentioned in mentions.items() if mentioned == [field]]
        yield field, found if len(found) == 1 else []


def _mentioned(key: str, fields: Fields) -> list[str]:
    return [
        field
        for field, usual in fields.items()
        if any(len(each) > 1 and f" {heading_key(each)} " in f" {key} " for each in usual)
    ]


def free_columns(frame: Frame, used: set[int]) -> list[Column]:
    """The numeric columns that are left, without those that only keep the books."""
    body = frame.records
    free = [each for each in columns_of(frame, body, probe(body.rows)) if each.index not in used]

    def is_label(column: Column) -> bool:
        # 1, 2, 3 may be counts, unless the heading says otherwise.
        headed = column.lacks_name or column.is_just(words.IDENTIFIER, words.CALENDAR)
        return bool(column.bookkeeping(body)) and headed

    return [replace(c, whole=True) for c in free if not (is_label(c) or c.says(words.PERCENT))]


def in_order(frame: Frame, missing: list[str], used: set[int]) -> dict[str, int]:
    """Columns for the fields that no heading names, if just enough of them fit."""
    free = free_columns(frame, used)
    taken = [
        Column(frame, frame.records.headings, j, probe(frame.records.rows), True) for j in used
    ]
    steps: list[_Step] = [_diagnoses, _whole, _undosed, partial(_part_and_sum, taken)]
    steps += [_beside_totals, _uncoded, partial(_headed, missing)]
    for narrowed in (_unnumbered, *steps) if all(map(is_count, missing)) else (_unnumbered,):
        free = fewer if len(fewer := narrowed(free)) >= len(missing) else free
    if len(free) != len(missing):
        template = "cannot tell which column holds {fields}; {choices}; name them with {flag}"
        choices = frame.records.headings.choices()
        message = Message(template, fields=listing(missing), choices=choices, flag=Flag("columns"))
        raise InputError(message, argument=missing[0])
    return {field: column.index for field, column in zip(missing, free, strict=True)}


def _unnumbered(columns: list[Column]) -> list[Column]:
    return [each for each in columns if not series.number_rows(each.values)]


def _whole(columns: list[Column]) -> list[Column]:
    return [each for each in columns if each.fractions < 1 / 2]


def _diagnoses(columns: list[Column]) -> list[Column]:
    return [each for each in columns if each.name in words.DIAGNOSES]


def _headed(missing: list[str], columns: list[Column]) -> list[Column]:
    """Those whose headings have the words for successes or for trials."""
    concepts = [_CONCEPTS[field] for field in missing if field in _CONCEPTS]
    found = [[each for each in columns if each.is_just(concept)] for concept in concepts]
    return [own[0] for own in found if len(own) == 1]


def _undosed(columns: list[Column]) -> list[Column]:
    return [each for each in columns if not each.says(words.DOSE)]


def _part_and_sum(taken: list[Column], columns: list[Column]) -> list[Column]:
    """Successes and trials, where the columns hold their failures too."""
    trios = permutations([*taken, *columns], 3) if len(columns) <= _MOST_SUMMED else ()
    sums = [(a, b, c) for a, b, c in trios if series.are_equal(c.values, a.values + b.values)]
    sums.sort(key=lambda trio: trio[0].says(words.FAILURES))
    return [each for a, _, c in sums[:1] for each in (a, c) if each not in taken]


def _beside_totals(columns: list[Column]) -> list[Column]:
    """The four columns in a row of which every other one is headed as a total."""
    fours = (columns[i : i + 4] for i in range(len(columns)))
    return next((f for f in fours if [c.says(words.TRIALS) for c in f] == [False, True] * 2), [])


def _uncoded(columns: list[Column]) -> list[Column]:
    """Without first columns of codes for groups, or of many doses in order."""

    def is_coded(column: Column) -> bool:
        values = column.values
        return series.repeat(values) or (values.size > _FEW_ROWS and series.is_monotone(values))

    return list(dropwhile(is_coded, columns))
