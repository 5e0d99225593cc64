"""Loading a kernel: from the cache if it is there, and otherwise through the compiler.

The time that this takes is left out of the running search's time.
"""

import logging
import os
import sys
import threading
import time
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path
from typing import Any

from cliquebound.graphs.monitoring.interrupts import raise_noted_interrupt
from cliquebound.graphs.system import disk_cache
from cliquebound.graphs.system.checkpoints import RUNNING
from cliquebound.graphs.system.machine import require_memory
from cliquebound.graphs.system.temporary_files import tidy_if_terminated
from cliquebound.optimized import tuning
from cliquebound.optimized.engine import cache as stored
from cliquebound.optimized.engine.argument_kinds import Kind
from cliquebound.optimized.engine.threads import Job

_JOB_PREFIX = "kernel "

_log = logging.getLogger("cliquebound")
_starting = threading.RLock()  # Held during a fork, so that no new job starts meanwhile.


def _before_fork() -> None:
    """Wait for all kernels that are being loaded.

    Their threads hold locks of numba, of llvmlite and of imports, which a child could not release.
    """
    _starting.acquire()
    for thread in threading.enumerate():
        is_loading = thread.name.startswith(_JOB_PREFIX)
        if is_loading and isinstance(thread, Job) and thread is not threading.current_thread():
            thread.is_done.wait()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(
        before=_before_fork, after_in_parent=_starting.release, after_in_child=_starting.release
    )


@tidy_if_terminated()  # The job writes to the cache, and only this thread can have a handler.
def address_of(function: Callable[..., Any], name: str, kinds: tuple[Kind, ...]) -> int:
    """Load or compile a kernel, and return its address.

    The work is done in another thread, so that this one can answer Ctrl-C. The search's clock
    stands still meanwhile, except while another user of numba holds its compiler.
    """
    monitor, is_queuing = RUNNING.get(), threading.Event()
    job = Job(partial(_load, function, name, kinds, is_queuing), _JOB_PREFIX + name, daemon=False)
    since = time.perf_counter()
    with _starting:
        job.start()
    while True:
        is_done = job.is_done.wait(tuning.POLL_SECONDS)
        now = time.perf_counter()
        if monitor and is_queuing.is_set():
            monitor.check()
        elif monitor:
            monitor.leave_out(now - since)
            raise_noted_interrupt()
        if is_done:
            return job.result()
        since = now


def _load(
    function: Callable[..., Any], name: str, kinds: tuple[Kind, ...], is_queuing: threading.Event
) -> int:
    # LLVM aborts the process if it runs out of memory.
    require_memory(tuning.THREAD_BYTES if "llvmlite.binding" in sys.modules else tuning.LLVM_BYTES)
    from cliquebound.optimized.engine import machine_code

    machine_code.require_executable_memory()
    # The fingerprint knows nothing of a function from elsewhere.
    is_ours = str(function.__module__).startswith("cliquebound.optimized.")
    place = stored.place_for(name, (kinds, machine_code.target())) if is_ours else None
    code = (place and disk_cache.load_code(place)) or _compile(function, kinds, place, is_queuing)
    return code if isinstance(code, int) else machine_code.loaded(code)


def _compile(
    function: Callable[..., Any],
    kinds: tuple[Kind, ...],
    place: Path | None,
    is_queuing: threading.Event,
) -> bytes | int:
    """Compile a kernel, and store its object code at `place` if there is one."""
    require_memory(tuning.LLVM_BYTES)
    _announce_compiling()
    from cliquebound.optimized.engine.compiler import compiled

    code = compiled(function, kinds, is_queuing)
    if place and isinstance(code, bytes):
        disk_cache.save_code(place, code)
        stored.prune(place.parents[1])
    return code


@cache
def _announce_compiling() -> None:
    _log.info("compiling for this machine, about a second a kernel; later runs use the cache")
