"""Rules that keep the source easy to find one's way in, and its tests quick."""

import ast
from collections import Counter
from importlib import import_module
from pathlib import Path

import grimp
import pytest

from tests.core.stored import code_of, modules_behind

ROOT = Path(__file__).parents[2]
SOURCES = {
    path.relative_to(ROOT / folder): ast.parse(path.read_bytes())
    for folder in ("shared", "services", "workers", "migrations")
    for path in sorted((ROOT / folder).rglob("*.py"))
}
PACKAGES = [".".join(path.parent.parts) for path in SOURCES if path.stem == "__init__"]


def test_no_two_classes_of_the_core_share_a_name():
    names = Counter(
        node.name
        for path, tree in SOURCES.items()
        if path.parts[0] == "swipt_core" and "retired" not in path.parts
        for node in tree.body
        if isinstance(node, ast.ClassDef)
    )
    assert len(names) > 200
    assert [name for name, count in names.items() if count > 1] == []


def test_every_module_says_what_it_is_for():
    assert [str(path) for path, tree in SOURCES.items() if not ast.get_docstring(tree)] == []


@pytest.mark.parametrize("name", PACKAGES)
def test_a_package_declares_its_public_names_and_has_them(name):
    tree = SOURCES[Path(*name.split("."), "__init__.py")]
    assert "__all__" in {node.id for node in ast.walk(tree) if isinstance(node, ast.Name)}
    package = import_module(name)
    assert [each for each in package.__all__ if not hasattr(package, each)] == []


def test_only_the_table_of_old_names_leads_to_retired_code():
    graph = grimp.build_graph(*(name for name in PACKAGES if "." not in name), cache_dir=None)
    retired = {module for module in graph.modules if "retired" in module.split(".")}
    users = {user for module in retired for user in graph.find_modules_that_directly_import(module)}
    assert retired and users <= retired


@pytest.mark.parametrize("work", ["circuits.characterization", "surrogates.training"])
def test_stored_work_imports_no_lazy_name_that_would_hide_its_code(work):
    assert set(modules_behind(f"swipt_core.{work}")) & set(PACKAGES) == set()


def test_only_the_simulators_own_code_makes_the_tests_simulate_again():
    modules = modules_behind("swipt_core.circuits.characterization")
    assert "swipt_core.circuits.ngspice.clamp" in modules
    assert [each for each in modules if ".spice" in each or ".matching" in each] == []
    assert code_of('"""One."""\nx = 1  # Why.') == code_of('"""Two."""\n\nx = 1')
    assert code_of("x = 1") != code_of("x = 2")
