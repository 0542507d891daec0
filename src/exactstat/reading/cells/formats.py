"""Formats that are not read, each told by its content and named with a way to convert it."""

import re
import zipfile
import zlib
from contextlib import suppress

from exactstat.errors import InputError

ZIP = b"PK\x03\x04"
OLE = b"\xd0\xcf\x11\xe0"  # the container of xls, and of an xlsx that has a password
_HEAD_BYTES = 4000
_CONTROLS = bytes([*range(9), *range(14, 32)])
_SHARE_OF_CONTROLS = 0.02  # more than this, and a stray one, is no text

_PASSWORD = "the workbook has a password; save a copy without one"
_IN_PANDAS = 'the file is {}; in pandas, {}(file).to_csv("data.csv") converts it'
_JSON_LINES = _IN_PANDAS.format("JSON Lines", "read_json").replace("(file)", "(file, lines=True)")
_IN_R = 'the file is {}; in R, write.csv({}, "data.csv") converts it'
_COPY = "the file is {}; copy its table and paste it, or save the table as CSV"
_BINARY = {
    rb"[XAB]\n\0\0\0[\2\3]": _IN_R.format("R's rds", "readRDS(file)"),
    rb"RD[XAB][23]\n": _IN_R.format("an R workspace", "get(load(file))"),
    rb"PAR1\x15": _IN_PANDAS.format("Parquet", "read_parquet"),
    rb"ARROW1\0|FEA1\0": _IN_PANDAS.format("Feather or Arrow", "read_feather"),
    rb"\x89HDF": _IN_PANDAS.format("HDF5", "read_hdf"),
    rb"SQLite format 3\0": "the file is an SQLite database; export one of its tables as CSV",
    rb"%PDF-": _COPY.format("a PDF"),
    rb"\x89PNG|\xff\xd8\xff": "the file is a picture; type its numbers into a table",
    rb"\x1f\x8b|BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|\x28\xb5\x2f\xfd": "the file is compressed; unpack it",
}
_TEXT = {
    rb'\{\s*".*\}\s*\n\{': _JSON_LINES,
    rb'[\s\[]*\{\s*"[^"]*"\s*:|\s*\[\s*["\[]': _IN_PANDAS.format("JSON", "read_json"),
    rb"(?i)\W*<(?:!doctype|html|table|\?xml)": _COPY.format("a web page or XML"),
    rb"\{\\rtf": _COPY.format("a text document"),
}
_IN_OLE = {
    re.escape("EncryptedPackage".encode("utf-16-le")): _PASSWORD,
    # An xls file's first record, perhaps its write protection, and then its encryption.
    rb"(?s)\x09\x08\x10\0\0\x06\x05\0.{12}(?:\x86\0\0\0)?\x2f\0": _PASSWORD,
}
_IN_ARCHIVE = {
    "xl/workbook.bin": "the workbook is binary xlsb; save it as xlsx or CSV",
    "word/document.xml": _COPY.format("a Word document"),
    "Index/Document.iwa": "the file is from Apple Numbers; export it as xlsx or CSV",
}


def refuse_binary(raw: bytes) -> None:
    if raw.startswith(OLE):
        for pattern, message in _IN_OLE.items():
            if re.search(pattern, raw):
                raise InputError(message)
    with suppress(zlib.error):  # R compresses its files with gzip
        _refuse(_BINARY, zlib.decompressobj(wbits=31).decompress(raw[:_HEAD_BYTES], 16))
    _refuse(_BINARY, raw[:_HEAD_BYTES])


def refuse_archive(archive: zipfile.ZipFile) -> None:
    """Let only an ods workbook that has no password pass."""
    names = archive.namelist()
    for name, message in _IN_ARCHIVE.items():
        if name in names:
            raise InputError(message)
    manifest = "META-INF/manifest.xml"
    if manifest in names and b"encryption-data" in archive.read(manifest):
        raise InputError(_PASSWORD)
    if "content.xml" not in names:
        raise InputError("the file is an archive, but not an xlsx or ods workbook; unpack it")


def refuse_text(text: bytes) -> None:
    head = text[:_HEAD_BYTES]
    if len(head) - len(head.translate(None, _CONTROLS)) > 1 + len(head) * _SHARE_OF_CONTROLS:
        raise InputError("the file is not text or a workbook; save it as CSV, xlsx, xls or ods")
    _refuse(_TEXT, head)


def _refuse(formats: dict[bytes, str], head: bytes) -> None:
    for pattern, message in formats.items():
        if re.match(pattern, head):
            raise InputError(message)
