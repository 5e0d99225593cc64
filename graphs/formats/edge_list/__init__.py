"""Edge lists and CSV: an edge in each row, under an optional title and header.

- `reader`: the recogniser and the reader. Start here.
- `layout`: telling the title, the header and the columns of ends from the first rows.
- `body`: parsing the remaining rows quickly.
- `writer`: writing edge lists and CSV.
"""
