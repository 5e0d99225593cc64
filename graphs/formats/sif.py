"""Cytoscape's simple interaction format (SIF): each line has a source, a relation and targets."""

from cliquebound.graphs.errors import InputError, quoted
from cliquebound.graphs.formats.parsing.builder import Builder
from cliquebound.graphs.formats.parsing.name_checks import require_no_unsplit_row
from cliquebound.graphs.formats.parsing.source import Source
from cliquebound.graphs.graph import Graph

# The relations that Cytoscape's manual lists or its export writes.
_RELATIONS = {"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "interacts", "interacts with"}


def fits(source: Source) -> bool:
    """Recognise rows whose second fields are all among Cytoscape's usual relations."""
    if not any(relation in source.head for relation in _RELATIONS):
        return False
    rows = [fields for _, fields in _rows(source, head_only=True)]
    relations = {fields[1] for fields in rows if len(fields) > 1}
    names = {name for fields in rows for name in (fields[0], *fields[2:])}
    return bool(relations) and relations <= _RELATIONS - names and 2 not in map(len, rows)


def read(source: Source) -> Graph:
    builder, rows = Builder(source), _rows(source)
    for number, fields in rows:
        if len(fields) == 2:
            raise InputError(
                f"line {number}: expected a source, a relation and targets, "
                f"found {quoted(' '.join(fields))}; if this is not SIF, see --format"
            )
        builder.add_edges(fields[0], fields[2:])
    relations = _RELATIONS | {fields[1] for _, fields in rows if len(fields) > 1}
    require_no_unsplit_row(graph := builder.graph(), relations, "use spaces or tabs throughout")
    return graph


def _rows(source: Source, head_only: bool = False) -> list[tuple[int, list[str]]]:
    """Return each line's number and fields. Tabs, if there are any, split in place of spaces."""
    lines = list(source.lines(head_only))
    delimiter = "\t" if any("\t" in line for _, line in lines) else None
    return [
        (number, [field.strip() for field in line.split(delimiter) if field.strip()])
        for number, line in lines
    ]
