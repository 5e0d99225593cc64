"""What the readers of all formats share, in the order in which a file meets it.

- `archives`, `workbook`: taking the file out of a zip archive, or the sheet out of a workbook.
- `source`: the `Source` that each reader gets, with the content, the options and the remarks.
- `decoding`: from bytes to text. `lexer`: telling comments from data.
- `rows`: splitting a table into fields. `names`: turning fields into labels and numbers.
- `builder`: collecting named vertices and edges into a `Graph`.
- `name_checks`: refusing a graph whose names show that the file was misread.
"""
