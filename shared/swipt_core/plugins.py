"""Plugin discovery for kinds, harvesters and schemes, by package scan and entry points."""

import pkgutil
from importlib import import_module
from importlib.metadata import entry_points
from typing import Any


def discover(package: str, attribute: str, group: str) -> list[Any]:
    """`attribute` of each module in `package` that has it, then the entry points of `group`."""
    names = [each.name for each in pkgutil.iter_modules(import_module(package).__path__)]
    modules = [import_module(f"{package}.{name}") for name in names]
    built_in = [vars(module)[attribute] for module in modules if attribute in vars(module)]
    return built_in + [point.load() for point in entry_points(group=group)]
