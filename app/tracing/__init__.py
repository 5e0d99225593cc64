"""A search step by step: as `records`, as a `call_table` in text, and as an interactive `page`.

The page is page.html, filled with page.css, the records as JSON, and the scripts in this folder.
Those replay the records in the browser. `_SCRIPTS` in page.py lists them.
"""

from cliquebound.tracing.page import TracePage, trace_page
from cliquebound.tracing.records import trace

__all__ = ["TracePage", "trace", "trace_page"]
