"""Writing files so that a crash or a full disk never leaves half of one."""

import os
import secrets
import shutil
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path

from exactstat.errors import InputError
from exactstat.export.markdown import to_markdown
from exactstat.export.outline import Outline, Wishes
from exactstat.export.spreadsheet import to_csv
from exactstat.progress import Progress, ignore_progress
from exactstat.report.model import Report
from exactstat.report.style import Style

REPORT_SUFFIXES = (".html", ".pdf", ".csv", ".md")


def write_atomically(path: Path, pieces: Iterable[str | bytes]) -> None:
    """Write beside `path`, then swap the new file in. Text is UTF-8."""
    target = Path(os.path.realpath(path))
    partial = target.with_name(f".{target.name[:100]}.{secrets.token_hex(4)}.part")
    try:
        # Renaming would replace what plain writing could not.
        if target.exists() and not (target.is_file() and os.access(target, os.W_OK)):
            raise InputError(f"cannot write {path}: it is read-only, or not an ordinary file")
        with partial.open("xb") as file:
            for piece in pieces:
                file.write(
                    piece.encode(errors="backslashreplace") if isinstance(piece, str) else piece
                )
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, partial)
        partial.replace(target)
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror or error}") from error
    finally:
        with suppress(OSError):
            partial.unlink()


def report_suffix(path: Path) -> str:
    if (suffix := path.suffix.lower()) not in REPORT_SUFFIXES:
        raise InputError(
            f"a report's name must end in {', '.join(REPORT_SUFFIXES)}, got {path.name}"
        )
    return suffix


def write_reports(
    reports: Sequence[Report],
    path: Path,
    style: Style,
    progress: Progress = ignore_progress,
    wishes: Wishes = Wishes(),
) -> None:
    """Write the reports in the format that the file's suffix names. CSV has every table."""
    outline = Outline.of(reports, wishes)
    pieces: Iterable[str | bytes]
    # The last two load matplotlib, which takes longer than most analyses.
    match report_suffix(path):
        case ".csv":
            pieces = to_csv(reports, style)
        case ".md":
            pieces = to_markdown(outline, style)
        case ".html":
            from exactstat.export.web_page import to_html

            pieces = to_html(outline, style, progress)
        case _:
            from exactstat.export.pdf import to_pdf

            pieces = [to_pdf(outline, style, progress)]
    write_atomically(path, pieces)
