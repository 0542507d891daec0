"""The sheets of an ods workbook, whose rows and cells come with counts of their repeats."""

import datetime
import re
import zipfile
from collections.abc import Iterator
from functools import partial
from xml.etree.ElementTree import Element

from exactstat.progress import Progress
from exactstat.reading.cells.sheet import Row, Sheet, attributes, check_extent, elements
from exactstat.reading.syntax.kinds import UNCALCULATED

CONTENT = "content.xml"
_DURATION = re.compile(r"PT(\d+)H(\d+)M([\d.]+)S")
_ERROR = re.compile(r"#[^#]|Err:")
_Runs = list[tuple[object, int]]


def ods_sheets(archive: zipfile.ZipFile, progress: Progress) -> list[Sheet]:
    sheets: list[Sheet] = []
    lines: list[tuple[_Runs, int]] = []
    hiding = set()
    for element in elements(archive, CONTENT, "style", "table-row", "table"):
        about = attributes(element)
        if element.tag.endswith("}table-row"):
            lines.append((_runs(element), int(about.get("number-rows-repeated", 1))))
            progress(0.0)
        elif element.tag.endswith("}table"):
            visible = about.get("style-name") not in hiding
            sheets.append(Sheet(about.get("name", ""), visible, partial(_rows, lines)))
            lines = []
        elif any(attributes(part).get("display") == "false" for part in element):
            hiding.add(about["name"])
    return sheets


def _runs(row: Element) -> _Runs:
    runs = []
    for cell in row:
        about = attributes(cell)
        runs.append((_value(cell, about), int(about.get("number-columns-repeated", 1))))
    while runs and runs[-1][0] == "":
        runs.pop()
    return runs


def _rows(lines: list[tuple[_Runs, int]]) -> Iterator[Row]:
    last = max((i for i, (runs, _) in enumerate(lines) if runs), default=-1)
    lines = lines[: last + 1]
    widths = (sum(abs(repeats) for _, repeats in runs) for runs, _ in lines)
    check_extent(sum(abs(repeats) for _, repeats in lines), max(widths, default=0))
    for runs, repeats in lines:
        for _ in range(repeats):
            yield [value for value, count in runs for _ in range(count)]


def _value(cell: Element, about: dict[str, str]) -> object:
    paragraphs = ["".join(part.itertext()) for part in cell if part.tag.endswith("}p")]
    shown = "\n".join(paragraphs)
    if _ERROR.match(shown):
        return shown
    if "value" in about:
        return float(about["value"])
    if "date-value" in about:
        return datetime.datetime.fromisoformat(about["date-value"])
    if time := _DURATION.fullmatch(about.get("time-value", "")):
        hours, minutes, seconds = map(float, time.groups())
        return datetime.timedelta(hours=hours, minutes=minutes, seconds=seconds)
    if "boolean-value" in about:
        return about["boolean-value"] == "true"
    uncalculated = "formula" in about and not paragraphs
    return about.get("string-value", UNCALCULATED if uncalculated else shown)
