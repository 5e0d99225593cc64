"""A quicker way to compile, whose code can be stored. All uses of numba's private API are here.

Ordinarily numba optimises each function, and makes machine code for it, before it is inlined. Here
numba only translates, and LLVM optimises the whole kernel once. If the private API changes,
`compiler` falls back on the public one.
"""

from collections.abc import Sequence
from functools import cache
from typing import Any

from llvmlite import binding, ir
from numba import types
from numba.core import typed_passes, untyped_passes
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import CompilerBase, Flags, compile_extra
from numba.core.compiler_lock import global_compiler_lock
from numba.core.compiler_machinery import PassManager
from numba.core.registry import cpu_target
from numba.core.typing.templates import AttributeTemplate
from numba.extending import infer_getattr, lower_getattr_generic

from cliquebound.optimized.engine.any_width import at_width, definitions, of_any_width, widths_in
from cliquebound.optimized.engine.argument_kinds import Inline, Kind
from cliquebound.optimized.engine.checked import FAULTED, IS_CHECKED, REPORT
from cliquebound.optimized.engine.lowering import (
    WorkspaceType,
    linked,
    load_field,
    numba_type,
    variadic,
)
from cliquebound.optimized.engine.primitive import WORD, call_symbol

compiler_lock = global_compiler_lock


class _Fields(AttributeTemplate):  # type: ignore[misc]
    """The typing rule for reading a field of a workspace."""

    key = WorkspaceType

    def generic_resolve(self, workspace: WorkspaceType, name: str) -> Any:
        return workspace.fields.get(name)


infer_getattr(_Fields)
lower_getattr_generic(WorkspaceType)(load_field)


class _FewPasses(CompilerBase):  # type: ignore[misc]
    """A compiler pipeline with only the passes that kernels need.

    The other passes serve closures, context managers, arrays and exceptions.
    """

    def define_pipelines(self) -> list[Any]:
        passes = PassManager("kernel")
        for step in (
            untyped_passes.TranslateByteCode,
            untyped_passes.FixupArgs,
            untyped_passes.IRProcessing,
            untyped_passes.ReconstructSSA,
            typed_passes.NopythonTypeInference,
            typed_passes.PreLowerStripPhis,
            typed_passes.IRLegalization,
            typed_passes.AnnotateTypes,
            typed_passes.NativeLowering,
            typed_passes.NoPythonBackend,
        ):
            passes.add_pass(step)
        passes.finalize()
        return [passes]


class _CachingContext:
    """numba's typing context, with a cache: each call, such as a sum of words, is resolved once."""

    def __init__(self, context: Any) -> None:
        self._context = context
        self._resolve = cache(
            lambda callee, given: context.resolve_function_type(callee, given, {})
        )
        self.refresh = cache(context.refresh)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._context, name)

    def resolve_function_type(self, callee: Any, given: Sequence[Any], _keywords: Any) -> Any:
        return self._resolve(callee, tuple(given))


_TYPING = _CachingContext(cpu_target.typing_context)


class _UnoptimisedLibrary(JITCodeLibrary):  # type: ignore[misc]
    """A code library that keeps one function's LLVM modules as text, without optimising them."""

    def __init__(self, name: str) -> None:
        super().__init__(cpu_target.target_context.codegen(), name)
        self.modules: list[str] = []

    def add_ir_module(self, module: Any) -> None:
        self.modules.append(str(module))

    def finalize(self) -> None:
        self._finalized = True


def whole_module(function: Any, kinds: Sequence[Kind], symbol: str) -> Any:
    """Return an LLVM module with `function` and all that it calls. `symbol` names its C entry."""
    (width,) = widths_in(kinds) or {1}
    if not IS_CHECKED:  # A failed check returns from the kernel, which a deferred function cannot.
        kinds = list(map(of_any_width, kinds))
    translated = _translated(function, tuple(map(numba_type, kinds)))
    whole = binding.parse_assembly(at_width(str(_entry(translated, symbol)), width))
    libraries = [translated.library]
    for library in libraries:
        if isinstance(library, _UnoptimisedLibrary):
            for module in library.modules:
                whole.link_in(binding.parse_assembly(at_width(module, width)))
            libraries += dict.fromkeys(o for o in library._linking_libraries if o not in libraries)
        else:
            whole.link_in(library._get_module_for_linking(), preserve=True)
    needed = [function.name for function in whole.functions if function.is_declaration]
    empty = translated.target_context.create_module("primitives")
    whole.link_in(binding.parse_assembly(definitions(empty, needed, width)))
    return whole


@cache
def _translated(function: Any, arguments: tuple[Any, ...]) -> Any:
    """Translate a function to LLVM's language, for arguments of these numba types."""
    flags = Flags()
    flags.no_compile = flags.no_cpython_wrapper = flags.no_cfunc_wrapper = True
    flags.forceinline = flags.no_rewrites = True
    flags.nrt, flags.error_model = False, "numpy"
    contexts = _TYPING, cpu_target.target_context
    library = _UnoptimisedLibrary(function.__name__)
    return compile_extra(
        *contexts, linked(function, _callable), arguments, None, flags, {}, library, _FewPasses
    )


@cache
def _callable(inline: Inline) -> Any:
    """Return an intrinsic that translates an inline function for its arguments, and calls it."""

    def define(*given: Any) -> Any:
        callee = _translated(inline.function, tuple(map(types.unliteral, given)))

        def emit(context: Any, builder: Any, values: list[Any]) -> Any:
            context.add_linking_libs([callee.library])
            return context.call_internal(builder, callee.fndesc, callee.signature, values)

        return callee.signature.return_type, emit

    return variadic(define, inline.function.__name__)


def _entry(callee: Any, symbol: str) -> Any:
    """Return a module with a C function `symbol` that calls `callee` and returns a word."""
    context, signature = callee.target_context, callee.signature
    module = context.create_module(symbol)
    kind = ir.FunctionType(WORD, list(map(context.get_value_type, signature.args)))
    entry = ir.Function(module, kind, symbol)
    builder = ir.IRBuilder(entry.append_basic_block())
    status, value = context.call_internal_no_propagate(
        builder, callee.fndesc, signature, entry.args
    )
    with builder.if_then(status.is_error):  # A kernel that raised has no answer to give.
        if IS_CHECKED:
            address = builder.ptrtoint(entry, WORD)
            call_symbol(builder, REPORT, ir.VoidType(), address, WORD(0), WORD(0))
            builder.ret(WORD(FAULTED))
        else:
            call_symbol(builder, "llvm.trap", ir.VoidType())
    is_void = signature.return_type == types.none
    builder.ret(
        WORD(0) if is_void else context.cast(builder, value, signature.return_type, types.int64)
    )
    return module
