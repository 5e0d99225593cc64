"""Checks on the Coq sources that need no Coq: forbidden words, and the digests in reviewed.txt.

Coq accepts a weaker statement as readily as the right one. So `reviewed.txt` holds a digest of each
definition and statement, and of all else that a theorem relies on and Coq does not check. An edit
counts only once that file is renewed:

    python -m cliquebound.proofs.formal.sources > proofs/formal/reviewed.txt
"""

import hashlib
import re
import sys
from collections.abc import Callable, Iterator
from pathlib import Path

from cliquebound.proofs.formal import pins, programs

FOLDER = Path(__file__).parent
# The only file that may speak of extraction.
EXTRACTION = "checker/Extract.v"

# The proved checker relies on these, and without Coq nothing checks them. Each has one digest.
_TRUSTED_WHOLE = (EXTRACTION, "ocaml/main.ml", "ocaml/checker.ml", "ocaml/coq-version.txt")

_FORBIDDEN = re.compile(
    r"\b(Admitted|Admit|admit|give_up|Axioms?|Parameters?|Conjectures?|native_\w+|bypass_check"
    r"|Checking|Declare|Load|LoadPath|ML|Cd|Redirect)\b|<<:"
)
# Every command of extraction has one of these words, whatever its attributes and its spacing. So
# has each library of replacements, such as ExtrOcamlNatInt.
_DIRECTIVE = re.compile(r"Extract(?:ion)?\b|Extr[A-Z]\w*")
# A notation could make such a piece of a string a token, and `_code` would then misread comments.
_HIDING_TOKEN = re.compile(r'\(\*|\*\)|[^\s\w";\']\(|""')
# The parts of Coq's library that may be required. None has a directive, as Program has.
LIBRARIES = frozenset(
    {"Arith", "Ascii", "BinInt", "BinNat", "Bool", "Lia", "List", "Morphisms", "NArith", "PeanoNat"}
    | {"Permutation", "QArith", "Setoid", "Sorted", "String", "Wf_nat", "ZArith"}
)
_REQUIRE = re.compile(r"(?:\bFrom (\S+) )?\bRequire\b(?: Import| Export)?(.*?)(?:\. |\.$|$)")


def trusted_files(folder: Path = FOLDER) -> list[Path]:
    """The .v files of definitions and statements, against which those in subfolders are checked."""
    return sorted(folder.glob("*.v"))


def statement_modules(folder: Path = FOLDER) -> list[str]:
    return [file.stem for file in trusted_files(folder) if file.stem.endswith("Statements")]


def theorems(folder: Path = FOLDER) -> dict[str, str]:
    """The name of each final statement, and its module."""
    return {
        name: module
        for module in statement_modules(folder)
        for name in re.findall(r"\bTheorem (\w+)", _code(folder / f"{module}.v"))
    }


def statement(theorem: str, folder: Path = FOLDER) -> str:
    """The text of a theorem's statement, or "" if there is no such theorem."""
    text = " ".join(_code(folder / f"{module}.v") for module in statement_modules(folder))
    return found[1] if (found := re.search(rf"\bTheorem {theorem} :(.*?) Proof\.", text)) else ""


def forbidden_words(folder: Path = FOLDER) -> list[str]:
    """List what could, unseen, weaken a theorem or change the extracted program."""
    return [
        f"{file.name} has {words}"
        for file in sorted(folder.rglob("*.v"))
        for words in _forbidden_in(file, folder)
    ]


def _forbidden_in(file: Path, folder: Path) -> Iterator[str]:
    code = _code(file)
    yield from (found[0] for found in _FORBIDDEN.finditer(code))
    if file == folder / EXTRACTION:
        return
    if file.stem in {"Nat", "N", *LIBRARIES}:
        yield f"the name of a module of Coq's, which {EXTRACTION} could take it for"
    for word in _DIRECTIVE.findall(code):
        yield f"{word}, which belongs in {EXTRACTION} alone"
    for text in re.findall(r'"((?:[^"]|"")*)"', code):
        if _HIDING_TOKEN.search(text):
            yield f'the string "{text}", which as a token could hide code in a comment'
    for origin, names in _REQUIRE.findall(code):
        for name in names.split():
            if origin.partition(".")[0] != "Cliquebound" and (
                origin != "Coq" or name not in LIBRARIES
            ):
                yield f"a Require of {name}, which is not among the libraries in sources.py"


def digests(folder: Path = FOLDER) -> list[str]:
    """A line for each declaration of the trusted files. Comments and spacing do not count."""
    parts = [
        (text, f"{file.name} {' '.join(text.split()[:2])}")
        for file in trusted_files(folder)
        for text in re.findall(r"Theorem .*? Qed\. |\S.*?(?:\. |$)", _code(file) + " ")
    ]
    parts.append((_code(folder / programs.FILE), programs.FILE))
    parts += [((folder / name).read_text(encoding="utf-8"), name) for name in _TRUSTED_WHOLE]
    return [_line(text, name) for text, name in parts]


def python_digests(module: str, source: Callable[[str], str] = programs.source_of) -> list[str]:
    """A line for each piece of Python that the theorem on this module relies on, untranslated."""
    pinned = pins.reached_from(module, source).texts
    return [_line(text, f"{_mark(module)}{name}") for name, text in sorted(pinned.items())]


def unreviewed_changes(folder: Path = FOLDER) -> list[str]:
    """The names of the changed parts of the Coq and OCaml files."""
    marks = tuple(map(_mark, programs.TRANSLATORS))
    reviewed = {line for line in _reviewed(folder) if not _name(line).startswith(marks)}
    return sorted(set(map(_name, reviewed ^ set(digests(folder)))))


def unreviewed_python(
    module: str, source: Callable[[str], str], folder: Path = FOLDER
) -> list[str]:
    """The names of the pinned Python of a translated module that differs from reviewed.txt."""
    reviewed = {line for line in _reviewed(folder) if _name(line).startswith(_mark(module))}
    changed = reviewed ^ set(python_digests(module, source))
    return sorted({_name(line).removeprefix(_mark(module)) for line in changed})


def reviewed_text(folder: Path = FOLDER, source: Callable[[str], str] = programs.source_of) -> str:
    """What `reviewed.txt` should hold."""
    lines = digests(folder)
    lines += [line for module in programs.TRANSLATORS for line in python_digests(module, source)]
    return "".join(f"{line}\n" for line in lines)


def _reviewed(folder: Path) -> list[str]:
    return (folder / "reviewed.txt").read_text(encoding="utf-8").splitlines()


def _line(text: str, name: str) -> str:
    return f"{hashlib.sha256(text.encode()).hexdigest()[:16]} {name}"


def _name(line: str) -> str:
    return line.partition(" ")[2]


def _mark(module: str) -> str:
    return f"for {programs.program_name(module)}: "


def _code(file: Path) -> str:
    """The text without its comments, and with single spaces outside strings.

    Comments nest. Coq lexes strings inside them too, and there a bracket is no bracket.
    """
    kept, depth = [], 0
    for piece in re.split(r'("[^"]*"?|\(\*|\*\))', file.read_text(encoding="utf-8")):
        depth += piece == "(*"
        is_string = piece.startswith('"')
        kept.append(" " if depth else re.sub(r"\s", _escaped, piece) if is_string else piece)
        depth -= piece == "*)" and depth > 0
    return " ".join("".join(kept).split())


def _escaped(space: re.Match[str]) -> str:
    return f"\\{ord(space[0])};"


if __name__ == "__main__":
    sys.stdout.write(reviewed_text())
