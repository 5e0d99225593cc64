"""Detecting the format of a file.

- `catalogue`: the table of all formats, each with its recogniser, reader and writer.
- `choice`: picking one of the formats that fit, or refusing an ambiguous file.
- `objections`: signs in a file that the picked format has misread it.
"""
