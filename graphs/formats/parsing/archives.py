"""Reading zip archives: those with a graph file inside, and the containers of xlsx and npz."""

import io
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import TYPE_CHECKING

from cliquebound.graphs.errors import InputError, quoted
from cliquebound.graphs.formats.parsing.source import Source
from cliquebound.graphs.system.compression import decompressed, require_expansion

if TYPE_CHECKING:
    from zipfile import ZipFile

# Members that are passed over: folders, hidden files, documentation and pictures.
_NO_GRAPH = re.compile(
    r"(?:^|/)(?:__MACOSX/|\.[^./]|(?:read_?me|licen[cs]e|copying|citation|thumbs)\b[^/]*$)"
    r"|(?:/|\.(?:html?|md|rst|pdf|png|jpe?g|svg|bib|docx?))$",
    re.I,
)


def is_zip(source: Source) -> bool:
    return source.data.startswith((b"PK\x03\x04", b"PK\x05\x06"))


@contextmanager
def refusing_damage(what: str) -> Iterator[None]:
    """Turn any error in the block into an `InputError` that says "not valid `what`".

    On damaged input, other libraries' parsers raise nearly anything.
    """
    try:
        yield
    except (InputError, MemoryError):
        raise
    except Exception as error:
        raise InputError(f"not valid {what}: {quoted(str(error), 160)}") from None


@contextmanager
def opened(source: Source) -> Iterator["ZipFile"]:
    """Open the source as a zip archive, once its declared sizes have passed the limits."""
    import zipfile

    what = "as a zip archive or workbook (unpack it, or save the sheet as CSV)"
    with refusing_damage(what), zipfile.ZipFile(io.BytesIO(source.data)) as archive:
        members = archive.infolist()
        # Only deflate is unpacked piece by piece, so that a false size cannot exhaust memory.
        if any(m.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for m in members):
            raise InputError("this zip archive is not packed with deflate; unpack it first")
        require_expansion(sum(member.file_size for member in members), len(source.data))
        yield archive


def names_in(source: Source) -> list[str]:
    """Return the names of the archive's members, or none if the source is no archive."""
    if not is_zip(source):
        return []
    with opened(source) as archive:
        return archive.namelist()


def content_of(source: Source, name: str) -> bytes:
    with opened(source) as archive, archive.open(name) as member:
        return decompressed(member, len(source.data))


def chosen_member(source: Source, names: Sequence[str], kind: str) -> str:
    """Return the one of `names` that the user chose, or the only one. `kind` is for messages."""
    wanted = source.options.member
    listed = ", ".join(map(quoted, names[:8])) + (", ..." if len(names) > 8 else "")
    if wanted in names or (wanted is None and len(names) == 1):
        return wanted or names[0]
    if not names:
        raise InputError(f"holds no {kind} with a graph")
    cause = f"has no {kind} {quoted(wanted)}" if wanted else f"holds several {kind}s"
    raise InputError(f"{cause}; choose with --member from {listed}")


def graph_file_in(source: Source) -> Source:
    """Return the archive's graph file as a source of its own."""
    names = [n for n in names_in(source) if n == source.options.member or not _NO_GRAPH.search(n)]
    name = chosen_member(source, names, "file")
    options = replace(source.options, member=None)
    inner = replace(source, data=content_of(source, name), options=options, inner_name=name)
    if is_zip(inner):
        raise InputError(f"{quoted(name)} is an archive within an archive; unpack it first")
    return inner
