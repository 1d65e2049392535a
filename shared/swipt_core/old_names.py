"""Import paths of earlier releases, which keep working.

A name that an old module no longer has is looked up in the modules that took it over.
"""

import sys
from collections.abc import Callable, Sequence
from functools import partial
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder
from inspect import getmodule, isclass, isfunction, ismodule
from types import ModuleType
from typing import Any

from swipt_core.old_name_table import MOVED, RENAMED

_NEW_NAMES: dict[str, dict[str, str]] = {}
for _path, _new_name in RENAMED.items():
    _module, _, _old_name = _path.rpartition(".")
    _NEW_NAMES.setdefault(_module, {})[_old_name] = _new_name


def install() -> None:
    if not any(isinstance(finder, _OldNames) for finder in sys.meta_path):
        sys.meta_path.insert(0, _OldNames())


class _OldNames(MetaPathFinder):
    def find_spec(
        self, fullname: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if fullname not in MOVED and fullname not in _NEW_NAMES:
            return None
        spec = PathFinder.find_spec(fullname, path)
        # A folder that holds only a stale __pycache__ has no origin.
        if spec is None or spec.origin is None:
            is_package = any(other.startswith(f"{fullname}.") for other in MOVED)
            return ModuleSpec(fullname, _Forwarding(None), is_package=is_package)
        spec.loader = _Forwarding(spec.loader)
        return spec


class _Forwarding(Loader):
    """Runs the module if it still exists, and gives it the names that have left."""

    def __init__(self, source: Loader | None) -> None:
        self._source = source

    def exec_module(self, module: ModuleType) -> None:
        if self._source is not None:
            self._source.exec_module(module)
        own = vars(module)
        own["__getattr__"] = partial(_look_up, module, own.get("__getattr__"))
        # `import *` must still bring the old names, so `_look_up` answers for `__all__` too.
        own["_exported"] = own.pop("__all__", ())

    def __getattr__(self, name: str) -> Any:
        return getattr(self._source, name)


def _look_up(module: ModuleType, own_look_up: Callable[[str], Any] | None, name: str) -> Any:
    renamed, own = _NEW_NAMES.get(module.__name__, {}), vars(module)
    successors = map(import_module, MOVED.get(module.__name__, ()))
    if name == "__all__":
        names = {*(own["_exported"] or own), *renamed}
        for successor in successors:
            names |= {*_defined_in(successor), *_NEW_NAMES.get(successor.__name__, ())}
        return sorted(each for each in names if each[0] != "_")
    new_name = renamed.get(name, name)
    if own_look_up and new_name in own["_exported"]:
        return own_look_up(new_name)
    # `from package import submodule` asks here first, and must not load the other modules.
    if not name.startswith("__") and not PathFinder.find_spec(name, own.get("__path__", [])):
        if new_name in own:
            return own[new_name]
        for successor in successors:
            if hasattr(successor, new_name):
                return getattr(successor, new_name)
    raise AttributeError(f"module {module.__name__!r} has no attribute {name!r}")


def _defined_in(module: ModuleType) -> set[str]:
    """Leaves out the modules, classes and functions that it only imports."""
    return {
        name
        for name, value in vars(module).items()
        if not (ismodule(value) or isclass(value) or isfunction(value))
        or getmodule(value) is module
    }
