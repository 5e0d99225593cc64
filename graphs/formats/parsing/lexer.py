"""The one place that tells comments from data in a file of lines.

A line, or the end of one, is data, a comment, or doubtful: ``Flat # 1`` may be a name. Comments are
blanked, so that lines keep their numbers. What is doubtful stays, and `choice` compares that
reading with the one under ``--comments``.
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache

MARKS = ("#", "%")
# As `grep --color` leaves them in a file.
COLOUR_CODE = r"\x1b\[[0-9;]*+[mK]"
SPREADSHEET_ERROR = r"#(?:N/A|NAME\?|(?:DIV/0|REF|VALUE|NUM|NULL|SPILL|CALC)!)"
EXCEL_HINT = r'"?(?i:sep)=(.)"?$'

_INDENT = rf"^(?>[ \t]|{COLOUR_CODE})*+"
# The kinds of comment. A "tight" one has no space after its mark, and a "note" follows data.
_KINDS = {
    "line": rf"{_INDENT}[#%]++(?!\S).*",
    "tight": rf"{_INDENT}(?!{SPREADSHEET_ERROR})[#%]++\S.*",
    "slashes": rf"{_INDENT}//(?!\S).*",
    "rule": rf"{_INDENT}(?:[-=_*~]{{3,}}+|```\w*+|{EXCEL_HINT})[ \t]*+$",
    "note": r"(?<=\S)[ \t]++#[ \t].*",
    "other_note": r"(?<=\S)[ \t]++(?:%|//) .*",
}
_QUOTED_FIELD = r'(?<![^\n\t ,;|])"(?>[^"]++|"")*+"(?=[\n\t ,;|])'
# Every comment contains one of these, so the text after the last one need not be searched.
_SIGNS = ("#", "%", " //", "\t//", "\n//", "---", "===", "___", "***", "~~~", "```", "sep=", "\x1b")


@dataclass(frozen=True)
class Dialect:
    """A format's syntax for comments.

    The kinds in `comments` are certainly comments, and the other `_KINDS` are doubtful. Lines that
    match `own` belong to the format. Without `has_names`, a mark starts a comment anywhere.
    """

    comments: tuple[str, ...]
    own: str = "(?!)"
    has_names: bool = True


TABLE = Dialect(("line", "tight"), own=rf"\A{EXCEL_HINT}")
NEIGHBOURS = Dialect(("line", "tight", "slashes", "note"))
SIF = Dialect(("line", "slashes", "note"))
TGF = Dialect(("line", "slashes"), own=r"^[ \t]*+#[ \t]*+$")
LGL = Dialect((), own=r"^[ \t]*+#[ \t]++\S++(?=[ \t]*+$|[ \t]++(?:[#%]|//) )")
PAJEK = Dialect(("line", "tight", "slashes", "rule"))
NUMBERS = Dialect(tuple(_KINDS), has_names=False)


def without_comments(text: str, dialect: Dialect, option: bool | None) -> str:
    """Return the text with its comments blanked.

    `option` is the user's choice: True blanks doubtful text too, and False blanks nothing, unless
    the format has only numbers.
    """
    end = _end_of_signs(text)
    if not end or (option is False and dialect.has_names):
        return text
    kinds = tuple(_KINDS) if option else dialect.comments
    blanked = _pattern(dialect, kinds).sub(r"\g<data>", top := text[:end])
    return text if blanked == top else blanked + text[end:]


def doubtful(text: str, dialect: Dialect) -> re.Match[str] | None:
    """Return the first piece that may be a comment, once the certain ones are blanked."""
    kinds = [kind for kind in _KINDS if kind not in dialect.comments]
    if "tight" in kinds and re.search(r"\S[ \t]++[#%][^\s#%]", text):
        kinds.remove("tight")  # Other names start with a mark too.
    return next(pieces(text, dialect, *kinds), None)


def pieces(text: str, dialect: Dialect, *kinds: str) -> Iterator[re.Match[str]]:
    """Iterate over the comments of these `kinds` in the text."""
    found = _pattern(dialect, kinds).finditer(text, 0, _end_of_signs(text))
    return (piece for piece in found if piece["data"] is None)


def any_like_a_comment(names: Iterable[str]) -> bool:
    """Whether any of the `names`, on a line of its own, would look like or hold a comment."""
    return any(pieces("\n".join([*names, ""]), TABLE, *NUMBERS.comments))


@cache
def _pattern(dialect: Dialect, kinds: tuple[str, ...]) -> re.Pattern[str]:
    """Compile a pattern for these kinds of comment. Its group "data" matches what must be kept."""
    anywhere = [r"(?:[#%]|//).*"] * (not dialect.has_names)
    comments = [*(_KINDS[kind] for kind in kinds), *anywhere]
    return re.compile("|".join([f"(?P<data>{dialect.own}|{_QUOTED_FIELD})", *comments]), re.M)


def _end_of_signs(text: str) -> int:
    """Return the position after which there is no comment, or 0 if there is none at all.

    A fast search for one character rules out most signs at once.
    """
    last = max(text.rfind(sign, 0, text.rfind(sign[-1]) + 1) for sign in _SIGNS)
    if last < 0 and not text.startswith("//"):
        return 0
    is_in_quotes = last > 0 and text.count('"', 0, last) % 2
    return len(text) if is_in_quotes else text.find("\n", last + 1) + 1
