import bz2
import gzip
import io
import zipfile

import pytest

from exactstat import InputError
from exactstat.reading.cells import read_cells

OLE = b"\xd0\xcf\x11\xe0" + bytes(508)


def archive(name, content=""):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as packed:
        packed.writestr(name, content)
    return file.getvalue()


FILES = [
    ("password", OLE + "EncryptedPackage".encode("utf-16-le")),
    ("password", OLE + b"\x09\x08\x10\0\0\x06\x05\0" + bytes(12) + b"\x2f\0\x06\0"),
    ("password", archive("META-INF/manifest.xml", "<manifest:encryption-data/>")),
    ("xlsb", archive("xl/workbook.bin")),
    ("Word", archive("word/document.xml")),
    ("Numbers", archive("Index/Document.iwa")),
    ("an archive", archive("data.csv", "1\n2\n")),
    ("JSON.*read_json", b'[\n  {"id": 1, "weight": 3.1}\n]'),
    ("JSON", '{"weight": [1, 2]}'.encode("utf-16")),
    ("JSON Lines.*lines=True", b'{"id": 1}\n{"id": 2}\n'),
    ("JSON", b"[[1, 2], [3, 4]]"),
    ("rds.*readRDS", gzip.compress(b"X\n\0\0\0\3\0\4\2\2")),
    ("R workspace", gzip.compress(b"RDX3\nX\n")),
    ("compressed", gzip.compress(b"1\n2\n")),
    ("compressed", bz2.compress(b"1\n2\n")),
    ("Parquet.*read_parquet", b"PAR1\x15\x04"),
    ("Feather", b"ARROW1\0\0"),
    ("HDF5", b"\x89HDF\r\n"),
    ("SQLite", b"SQLite format 3\0"),
    ("PDF", b"%PDF-1.7"),
    ("picture", b"\x89PNG\r\n"),
    ("text document", rb"{\rtf1 1 2 3}"),
    ("web page", b"<html><table><tr><td>1"),
    ("not text", bytes(range(256)) * 9),
]


@pytest.mark.parametrize(("name", "raw"), FILES, ids=[name for name, _ in FILES])
def test_a_format_that_is_not_read_is_named(name, raw):
    with pytest.raises(InputError, match=name):
        read_cells(raw)


@pytest.mark.parametrize("heading", ["PAR1", "X", "BZh", "{a}", "EncryptedPackage", "a\x01"])
def test_a_heading_is_not_taken_for_a_signature(heading):
    assert read_cells(f"{heading}\n1\n2\n".encode()).cell(0, 0) == heading
