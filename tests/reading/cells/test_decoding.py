import pytest

from exactstat import InputError
from exactstat.reading.cells import read_cells, with_two_columns
from exactstat.reading.options import ReadOptions
from exactstat.text import Flag
from tests.reading.cases import grid


@pytest.mark.parametrize(
    ("heading", "encoding"),
    [
        *[
            ("Größe", e)
            for e in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
        ],
        *[(word, "cp1252") for word in ("Größe", "Âge", "0–4 €", "año", "© Amt", "População")],
        *[(word, "cp932") for word in ("年齢", "身長", "10代")],
        *[(word, "gbk") for word in ("年龄", "身高", "10岁", "潜伏期天数")],
        ("연령", "cp949"),
    ],
)
def test_encodings(heading, encoding):
    found = read_cells(f"{heading}\tn\r\n1\t2\r\n".encode(encoding))
    assert grid(found) == [[heading, "n"], ["1", "2"]]
    assert not found.origin.warnings


@pytest.mark.parametrize("encoding", ["ascii", "no-such", "hex"])
def test_a_wrong_encoding_names_the_flag(encoding):
    with pytest.raises(InputError, match="--encoding"):
        read_cells("é\n1".encode(), ReadOptions(encoding=encoding))


@pytest.mark.parametrize(
    ("word", "encoding"),
    [
        ("弹簧厂", "gbk"),
        ("厂", "gbk"),
        ("潜伏期間", "cp932"),
        ("Возраст пациентов", "cp1251"),
        ("Łódź", "cp1250"),
        ("Größe", "cp850"),
        ("Âge moyen à l'été", "mac-roman"),
        ("ηλικία", "cp1253"),
        ("とうきょう", "euc-jp"),
    ],
)
def test_an_unsure_encoding_keeps_the_numbers_and_names_the_flag(word, encoding):
    found = read_cells(f"site,events,total\n{word},6,50\nHarbour,11,80\n".encode(encoding))
    assert [row[1:] for row in grid(found)] == [["events", "total"], ["6", "50"], ["11", "80"]]
    (warning,) = found.origin.warnings
    assert warning.names() == [Flag("encoding")]
    assert found.cell(1, 0) in warning


@pytest.mark.parametrize(
    ("words", "encoding"), [("Возраст пациентов", "cp1251"), ("潜伏期間", "cp932")]
)
def test_enough_text_shows_its_encoding(words, encoding):
    assert read_cells(f"{words}\n1".encode(encoding)).cell(0, 0) == words


def test_ebcdic_is_never_guessed(monkeypatch):
    guesses = [{"encoding": name} for name in ("cp037", "utf-16", "unheard-of", None, "gb2312")]
    monkeypatch.setattr("chardet.detect_all", lambda sample: guesses)
    assert grid(read_cells("喆喆,6\n".encode("gbk"))) == [["喆喆", "6"]]


def test_the_warning_shows_the_doubtful_word():
    found = read_cells(b"Gr\xf6\xdfe\nab\xff\xfecd\n")
    assert found.cell(1, 0) in found.origin.warnings[0]


def test_a_guess_goes_by_the_best_known_name(monkeypatch):
    monkeypatch.setattr("chardet.detect_all", lambda sample: [{"encoding": "kz1048"}])
    assert read_cells("Возраст\n1\n".encode("cp1251")).origin.encoding == "cp1251"


def test_a_guessed_encoding_is_no_offer_to_split_lines():
    found = read_cells(b"ab\xff\xfecd\n1.5\n2.5\n")
    assert with_two_columns(found, ReadOptions()) is found
