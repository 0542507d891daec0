"""A table as LaTeX that needs no package, and that fits the page."""

import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import replace

from exactstat.report.model import Table
from exactstat.report.style import Style

_MATHEMATICS = {
    "<": "<", ">": ">", "|": "|", "−": "-", "≤": r"\le", "≥": r"\ge", "≠": r"\ne", "≈": r"\approx",
    "∞": r"\infty", "×": r"\times", "±": r"\pm", "→": r"\to", "µ": r"\mu", "′": "'", "√": r"\surd",
    "φ": r"\varphi", "λ": r"\lambda", "Λ": r"\Lambda", "ο": "o", "ς": r"\varsigma", "⁻": "^-",
    "⁺": "^+", "\u2126": r"\Omega", "∆": r"\Delta",
}  # fmt: skip
_TEXT = {letter: "\\" + letter for letter in "&%$#_{}"} | {
    "\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}", "[": "{[}",
    "*": "{*}", "–": "--", "—": "---", "“": "``", "”": "''", "«": "``", "»": "''", '"': "''",
    "‘": "`", "’": "'", "…": r"\dots{}", "‰": r"\textperthousand{}", "€": r"\texteuro{}",
    "℃": r"\textcelsius{}",
}  # fmt: skip
_OWN_CAPITALS = "ΓΔΘΞΠΣΥΦΨΩ"
_LOOKALIKES = dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧ", "ABEZHIKMNOPTX", strict=True))
_BEYOND_PDFLATEX = set("ðÐþÞąĄęĘįĮųŲħĦŋŊŧŦđĐ")
# Each type size, and how many letters a line of a standard article has room for in it.
_ROOM = {"small": 74, "footnotesize": 81, "scriptsize": 88, "tiny": 102}
_GUTTER = 1.4  # letters between columns
_LINES_A_PAGE = 36


def _letter(letter: str) -> str:
    if letter in _TEXT:
        return _TEXT[letter]
    if letter in _MATHEMATICS:
        return f"${_MATHEMATICS[letter]}$"
    if "α" <= letter <= "ω" or letter in _OWN_CAPITALS:
        name = unicodedata.name(letter).split()[-1]
        return f"$\\{name.lower() if letter.islower() else name.title()}$"
    kind, _, code = unicodedata.decomposition(letter).partition(" ")
    if kind in ("<super>", "<sub>") and " " not in code and (base := chr(int(code, 16))).isalnum():
        return f"${'^' if kind == '<super>' else '_'}{base}$"
    return _LOOKALIKES.get(letter, letter if letter.isprintable() else "")


def _widths(rows: Sequence[Sequence[str]], room: float, wrapped: int) -> list[int] | None:
    """In letters, with the first `wrapped` rows broken between words. None if that cannot fit."""
    widths, least = [], []
    for column in zip(*rows, strict=True):
        words = [word for text in column[:wrapped] for word in text.split(" ")]
        widths.append(1 + max(map(len, column)))
        least.append(1 + max(map(len, (*words, *column[wrapped:]))))
    while sum(widths) + _GUTTER * len(widths) > room:
        widest = max(range(len(widths)), key=lambda j: widths[j] - least[j])
        if widths[widest] == least[widest]:
            return None
        widths[widest] -= 1
    return widths


def _fitted(rows: Sequence[Sequence[str]]) -> tuple[str, list[int] | None]:
    """A type size and the widths in it. Wrapping the cells is a last resort."""
    for wrapped, sizes in ((1, list(_ROOM)[:-1]), (len(rows), list(_ROOM)[1:])):
        for size in sizes:
            if widths := _widths(rows, _ROOM[size], wrapped):
                return size, widths
    return "tiny", None


def _broken(word: str) -> str:
    """A word that may break anywhere."""
    return r"\hspace{0pt}".join(map(_letter, word))


def latex_table(table: Table, style: Style) -> Iterator[str]:
    style = replace(style, is_for_eyes=False)
    rows = [
        [" ".join(unicodedata.normalize("NFC", style.text(cell)).split()) for cell in row]
        for row in (table.headings, *table.rows)
    ]
    size, widths = _fitted(rows)
    words_fit = bool(widths)
    widths = widths or [1] * len(table.columns)
    room = _ROOM[size] if words_fit else (1 + _GUTTER) * len(widths)
    form = "".join(
        rf"p{{\dimexpr{(width + _GUTTER) / room:.4f}\linewidth-6.1pt\relax}}" for width in widths
    )

    def line(texts: Sequence[str]) -> str:
        cells = ("".join(map(_letter, text)) if words_fit else _broken(text) for text in texts)
        return " & ".join(rf"\raggedright {cell}" for cell in cells) + " \\tabularnewline\n"

    letters = set("".join(_letter(each) for row in rows for text in row for each in text))
    if any(each > "ſ" or each in _BEYOND_PDFLATEX for each in letters):
        yield "% Some letters here need XeLaTeX or LuaLaTeX, with a font that has them.\n"
    height = max(
        -(-len(text) // max(w, 4)) for row in rows for text, w in zip(row, widths, strict=True)
    )
    step = max(_LINES_A_PAGE // max(height, 1), 1)
    yield f"{{\\{size}\\setlength{{\\tabcolsep}}{{3pt}}\n"
    # A tabular cannot run over a page, so a long one is set in pieces.
    for start in range(1, max(len(rows), 2), step):
        yield f"\\par\\noindent\\begin{{tabular}}{{{form}}}\n\\hline\n{line(rows[0])}\\hline\n"
        yield from map(line, rows[start : start + step])
        yield "\\hline\n\\end{tabular}\n"
    yield "\\par}\n"
