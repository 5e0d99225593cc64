"""A description of the machine that a time was measured on. It names no host and no user."""

import platform
import re
from contextlib import suppress
from functools import cache
from pathlib import Path

from cliquebound.graphs.errors import counted
from cliquebound.graphs.system.machine import available_cores


@cache
def this_machine() -> str:
    """A description such as "AMD EPYC 7B13, 8 cores, Linux, Python 3.12.1"."""
    cores = counted(available_cores(), "core")
    return f"{processor()}, {cores}, {platform.system()}, Python {platform.python_version()}"


def processor() -> str:
    with suppress(OSError):
        if found := re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text()):
            return found[1]
    return platform.processor() or platform.machine()
