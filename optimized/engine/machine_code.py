"""Making object code for this processor, and loading it. This needs LLVM, but not numba."""

import ctypes
import os
from functools import cache
from typing import Any

from llvmlite import binding

from cliquebound.graphs.errors import InputError
from cliquebound.optimized.engine.checked import REPORT, report

ENTRY = "cliquebound_kernel"
# The outside symbols that a kernel may use: our own, and those that LLVM calls of its own accord.
# Any other would be missing from a later process that loads the kernel without numba.
_ALWAYS_THERE = (REPORT, "llvm.", "memset", "memcpy", "memmove")


def require_executable_memory() -> None:
    """Raise `InputError` if the system forbids executable memory.

    LLVM would load a kernel all the same, and the first call would end the process.
    """
    try:
        binding.check_jit_execution()
    except OSError:
        raise InputError(
            "this system forbids executable memory (as SELinux or MemoryDenyWriteExecute can), "
            "which the compiled solvers need; allow it, or use solve --engine reference "
            '(engine="reference" in Python)'
        ) from None


@cache
def target() -> tuple[str, str, str, int]:
    """Return the system, processor, features and optimisation level, as numba would set them."""
    binding.initialize_native_target()
    binding.initialize_native_asmprinter()
    binding.initialize_native_asmparser()
    name, features = os.environ.get("NUMBA_CPU_NAME"), os.environ.get("NUMBA_CPU_FEATURES")
    if features is None:
        features = "" if name == "generic" else _host_features()
    level = {"0": 0, "1": 1, "2": 2}.get(os.environ.get("NUMBA_OPT", ""), 3)
    return binding.get_process_triple(), name or binding.get_host_cpu_name(), features, level


def object_code(module: Any) -> bytes:
    """Optimise a module of which only `ENTRY` is needed, and return its object code."""
    machine = _machine()
    for value in (*module.functions, *module.global_variables):
        if not value.is_declaration and value.name != ENTRY:
            value.linkage = "internal"
    tuning = binding.create_pipeline_tuning_options(speed_level=target()[-1])
    tuning.loop_vectorization, tuning.slp_vectorization = True, False
    builder = binding.create_pass_builder(machine, tuning)
    builder.getModulePassManager().run(module, builder)
    for value in (*module.functions, *module.global_variables):
        if value.is_declaration and not value.name.startswith(_ALWAYS_THERE):
            raise LookupError(f"a kernel needs {value.name}")
    return bytes(machine.emit_object(module))


def loaded(code: bytes) -> int:
    """Load object code for the rest of the process, and return the address of its entry."""
    binding.add_symbol(REPORT, ctypes.cast(report, ctypes.c_void_p).value)
    engine = binding.create_mcjit_compiler(binding.parse_assembly(""), _machine())
    engine.add_object_file(binding.ObjectFileRef.from_data(code))
    engine.finalize_object()
    # Not freed at exit either, when another thread may still be running it.
    address = int(engine.get_function_address(ENTRY))
    engine.detach()
    return address


def _machine() -> Any:
    triple, name, features, level = target()
    relocation = {"x86": "static", "pow": "pic", "ppc": "pic"}.get(triple[:3], "default")
    return binding.Target.from_triple(triple).create_target_machine(
        name, features, level, relocation, jit=True
    )


def _host_features() -> str:
    try:
        return str(binding.get_host_cpu_features().flatten())
    except RuntimeError:  # LLVM cannot tell on some systems.
        return ""
