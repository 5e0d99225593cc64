"""Whether the modules of reference/ that this process has loaded are what their sources define.

A digest of a source misses a name that another module replaces. So each source is run again, and
what it defines is compared with the loaded module.
"""

import builtins
from collections.abc import Iterable, Iterator, Mapping
from importlib import import_module
from types import BuiltinFunctionType, CodeType, FunctionType
from typing import Any

from cliquebound.proofs.formal.helpers import PACKAGE
from cliquebound.proofs.formal.programs import source_of

# What Python itself adds to a module or a class, or sets anew for each.
_INCIDENTAL = {
    *("__builtins__", "__dict__", "__doc__", "__weakref__", "__slotnames__", "__annotations__"),
    *("__dataclass_fields__", "__dataclass_params__"),
}
_OF_A_FUNCTION = ("__code__", "__defaults__", "__kwdefaults__")


def replaced_names(modules: Iterable[str]) -> str:
    """The names that differ from their sources, in a list for a reader."""
    return ", ".join(name for module in modules for name in _replaced_in(module))


def _replaced_in(module: str) -> Iterator[str]:
    live = vars(import_module(f"{PACKAGE}.{module}"))
    code = compile(source_of(module), live["__file__"], "exec", dont_inherit=True)
    fresh: dict[str, Any] = {"__name__": live["__name__"]}
    exec(code, fresh)
    comparison, exported = _Comparison(live, fresh), vars(import_module(PACKAGE))
    for name in sorted((fresh.keys() | _names_in(code)) - _INCIDENTAL):
        if name in fresh:
            is_same = name in live and comparison.same(live[name], fresh[name])
            is_own = getattr(fresh[name], "__module__", None) == live["__name__"]
            if is_own and name in exported["__all__"]:
                is_same = is_same and exported[name] is live[name]
        else:
            is_same = name.startswith("__") or (name not in live and _is_untouched_builtin(name))
        if not is_same:
            yield f"{module}.{name}"


def _names_in(code: CodeType) -> set[str]:
    """The built-in names among those that the code mentions."""
    inner = (_names_in(constant) for constant in code.co_consts if isinstance(constant, CodeType))
    return (set(code.co_names) & vars(builtins).keys()).union(*inner)


def _is_untouched_builtin(name: str) -> bool:
    value = getattr(builtins, name)
    is_native = isinstance(value, type | BuiltinFunctionType) and value.__module__ == "builtins"
    return is_native and value.__name__ == name


class _Comparison:
    """Of objects of the `live` module with those that a `fresh` run of its source has made."""

    def __init__(self, live: Mapping[str, Any], fresh: Mapping[str, Any]) -> None:
        self._live, self._fresh = live, fresh
        # Classes and their methods refer to each other. The objects are kept, so no id is reused.
        self._begun: dict[tuple[int, int], object] = {}

    def same(self, live: Any, fresh: Any) -> bool:
        if live is fresh or (id(live), id(fresh)) in self._begun:
            return True
        self._begun[key := (id(live), id(fresh))] = live, fresh
        is_same = self._same_parts(live, fresh)
        del self._begun[key]
        return is_same

    def _same_parts(self, live: Any, fresh: Any) -> bool:
        if type(fresh).__module__.startswith(PACKAGE) and hasattr(fresh, "__dict__"):
            return self.same(type(live), type(fresh)) and self.same(vars(live), vars(fresh))
        if type(live) is not type(fresh):
            return False
        match fresh:
            case FunctionType():
                is_at_home = live.__globals__ is self._live or fresh.__globals__ is not self._fresh
                return is_at_home and self.same(_parts_of(live), _parts_of(fresh))
            case type():
                return self.same(
                    [live.__qualname__, live.__bases__, dict(vars(live))],
                    [fresh.__qualname__, fresh.__bases__, dict(vars(fresh))],
                )
            case property():
                return self.same([live.fget, live.fset], [fresh.fget, fresh.fset])
            case staticmethod() | classmethod():
                return self.same(live.__func__, fresh.__func__)
            case dict():
                keys = fresh.keys() - _INCIDENTAL
                is_alike = live.keys() - _INCIDENTAL == keys
                return is_alike and all(self.same(live[key], fresh[key]) for key in keys)
            case list() | tuple():
                return len(live) == len(fresh) and all(map(self.same, live, fresh))
            case CodeType() | set() | frozenset():
                return bool(live == fresh)
        return repr(live) == repr(fresh)


def _parts_of(function: FunctionType) -> list[Any]:
    cells = [cell.cell_contents for cell in function.__closure__ or ()]
    return [*(getattr(function, name) for name in _OF_A_FUNCTION), cells]
