"""Plain text that the commands, the sweep and the traces all write: tables and labels."""

from cliquebound.text.labels import label_text
from cliquebound.text.latex import latex_table
from cliquebound.text.tables import Table, aligned, csv_table, markdown_table

__all__ = ["Table", "aligned", "csv_table", "label_text", "latex_table", "markdown_table"]
