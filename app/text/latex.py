"""Tables as LaTeX that pdflatex compiles with its default fonts, whatever text the cells hold."""

import re
import textwrap
import unicodedata
from collections.abc import Sequence

from cliquebound.text.tables import Table, cell_text

# The most rows in one tabular. It cannot break across pages, so a longer table becomes several.
_ROWS_PER_PAGE = 40
# The greatest width of a page, which must stay below TeX's largest dimension.
_LARGEST_PAGE_POINTS = 14_000

_SIGNS = {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}
_SIGNS |= {"<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}"}
_SIGNS |= {char: f"\\{char}" for char in "&%#_{}"} | {char: f"{{{char}}}" for char in "[]*"}
# The usual commands for these need a font that a small TeX lacks, or give a curly quote.
_SIGNS |= {"$": r"\ensuremath{\$}", '"': r"\texttt{\char34}", "`": r"\texttt{\char18}"}
_SIGNS |= {"\N{EN DASH}": r"\textendash{}", "\N{EM DASH}": r"\textemdash{}"}
_SIGNS |= {"\N{RIGHT SINGLE QUOTATION MARK}": "'"}
_LETTERS = {"ß": "ss", "æ": "ae", "Æ": "AE", "œ": "oe", "Œ": "OE", "ø": "o", "Ø": "O", "ł": "l"}
_LETTERS |= {"Ł": "L", "\N{LATIN SMALL LETTER DOTLESS I}": "i"}
_SIGNS |= {char: f"\\{name}{{}}" for char, name in _LETTERS.items()}
_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
    "upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"
)
_MATH = dict(zip("αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ", _GREEK.split(), strict=True))
_MATH |= {"≤": "le", "≥": "ge", "±": "pm", "\N{MULTIPLICATION SIGN}": "times"}
_SIGNS |= {char: rf"\ensuremath{{\{name}}}" for char, name in _MATH.items()}
_COMBINING = "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327"
_ACCENTS = dict(zip(_COMBINING, "`'^~=u.\"rHvdc", strict=True))

# LaTeX sets \@nodocument to \relax at \begin{document}, so the preamble is skipped under \input.
_OPENING = r"""%% Compile this file on its own, or \input it in a document.
\expandafter\ifx\csname @nodocument\endcsname\relax\else
  \documentclass{article}
  \usepackage[paperwidth=%dpt,paperheight=%dpt,margin=20pt]{geometry}
  \pagestyle{empty}\setlength{\parindent}{0pt}\def\cliqueboundend{\end{document}}
  \begin{document}
\fi
\providecommand{\cliqueboundchar}[2]{[U+#1]}%%
"""
_CLOSING = "%\n\\csname cliqueboundend\\endcsname\n"


def latex_table(
    table: Table,
    groups: Sequence[tuple[str, int]] = (),
    summary: Sequence[list[object]] = (),
    notes: Sequence[str] = (),
) -> str:
    """A table as the text of a LaTeX file, which compiles on its own and also under ``\\input``.

    Args:
        table: The rows, of which the first is the header.
        groups: Titles above the header, each with the number of columns that it spans.
        summary: Rows to set apart below the last row.
        notes: Sentences in small type below those.

    Example:
        >>> "c5:1 & 7" in latex_table([["graph", "nodes"], ["c5:1", 7]])
        True
    """
    header, *rows = table
    widths = [max(map(_points, column)) for column in zip(*table, *summary, strict=True)]
    start = 0
    for title, span in groups:
        widths[start] += max(0, _points(title) - sum(widths[start : start + span]))
        start += span
    lines = [line for note in notes for line in textwrap.wrap(note, max(sum(widths) // 5, 50))]

    titles = [rf"\multicolumn{{{span}}}{{c}}{{{latex_text(title)}}}" for title, span in groups]
    top = [rf"\begin{{tabular}}{{l{'r' * (len(header) - 1)}}}", r"\hline"]
    top += [" & ".join(titles) + r" \\"] * bool(groups) + [_row(header), r"\hline"]
    pages = [
        [*top, *map(_row, rows[first : first + _ROWS_PER_PAGE]), r"\hline"]
        for first in range(0, len(rows) or 1, _ROWS_PER_PAGE)
    ]
    pages[-1] += [*map(_row, summary), r"\hline"] if summary else []
    pages[-1] += [
        rf"\multicolumn{{{len(header)}}}{{l}}{{\footnotesize {latex_text(line)}}} \\"
        for line in lines
    ]
    width = max([sum(widths), *map(_points, lines)]) + 40
    height = 12 * max(map(len, pages)) + 40
    body = "\n\n".join("\n".join([*page, r"\end{tabular}"]) for page in pages)
    return _OPENING % (min(width, _LARGEST_PAGE_POINTS), height) + body + _CLOSING


def latex_text(value: object) -> str:
    r"""Text that LaTeX prints as it is. A character that its fonts lack is shown by its number.

    >>> print(latex_text("Régin_2 --fast"))
    R\'{e}gin\_2 -{}-fast
    """
    text = "".join(map(_character, unicodedata.normalize("NFC", cell_text(value))))
    return re.sub(r"(-(?=-)|'(?='))", r"\1{}", text)  # These pairs are ligatures.


def _character(char: str) -> str:
    """The LaTeX for one character: an escape, an accented letter, or its code point."""
    if char in _SIGNS or char.isascii():
        return _SIGNS.get(char, char)
    letter, *marks = list(unicodedata.normalize("NFD", char))
    if letter.isascii() and letter.isalpha() and len(marks) == 1 and marks[0] in _ACCENTS:
        loses_dot = letter in "ij" and _ACCENTS[marks[0]] not in "dc"
        return "\\" + _ACCENTS[marks[0]] + "{" + "\\" * loses_dot + letter + "}"
    return rf"\cliqueboundchar{{{ord(char):04X}}}{{{char}}}"


def _row(values: Sequence[object]) -> str:
    return " & ".join(map(latex_text, values)) + r" \\"


def _points(value: object) -> int:
    """An upper estimate of a cell's width in points, with its padding."""
    return 12 + sum(map(_character_points, cell_text(value)))


def _character_points(char: str) -> int:
    if "cliqueboundchar" in _character(char):
        return 56
    return 6 if char.isascii() and re.fullmatch(r"[a-ln-vx-z\d ,.:()/_-]", char) else 11
