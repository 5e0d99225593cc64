"""The logger for remarks: warnings about what was guessed or ignored, which stop nothing.

The null handler keeps the library from printing, even through logging's handler of last resort.
"""

import logging

log = logging.getLogger("cliquebound")
log.addHandler(logging.NullHandler())
