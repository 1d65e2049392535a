"""What a program written against a release can call, and whether that is still there."""

import ast
import inspect
import json
import pkgutil
import subprocess
import sys
from importlib import import_module
from pathlib import Path

PACKAGES = (
    *("swipt_core", "swipt_jobs", "swipt_store", "swipt_workers"),
    *("swipt_api", "swipt_client", "swipt_cli"),
)
POSITIONAL = ("POSITIONAL_ONLY", "POSITIONAL_OR_KEYWORD")


def parameters(function):
    """The name and kind of each parameter, and whether it is required. None for a plain value."""
    try:
        found = inspect.signature(getattr(function, "py_func", function)).parameters.values()
    except (TypeError, ValueError):
        return None
    return [(p.name, p.kind.name, p.default is p.empty and "VAR" not in p.kind.name) for p in found]


def defined_names(module):
    """Public functions, classes and constants that the module defines or exports."""
    names = set()
    for node in ast.parse(Path(module.__file__).read_text(encoding="utf-8")).body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            names.add(node.name)
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            targets = node.targets if isinstance(node, ast.Assign) else [node.target]
            names |= {n.id for t in targets for n in ast.walk(t) if isinstance(n, ast.Name)}
    names |= set(vars(module).get("__all__", ()))
    return sorted(name for name in names if name[0] != "_" and hasattr(module, name))


def members(owner):
    """The public methods, properties and fields that this project's classes give `owner`."""
    ours = [base for base in owner.__mro__ if base.__module__.startswith(PACKAGES)]
    names = {name for base in ours for name in (*vars(base), *inspect.get_annotations(base))}
    return {name for name in names if name[0] != "_"}


def modules():
    for package in map(import_module, PACKAGES):
        yield package
        for found in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
            if not found.name.endswith("__main__"):
                yield import_module(found.name)


def describe():
    """The parameters of everything public in the importable release, by `module:name.member`."""
    surface = {}
    for module in modules():
        surface[f"{module.__name__}:"] = None
        for name in defined_names(module):
            value, path = getattr(module, name), f"{module.__name__}:{name}"
            is_ours = str(getattr(value, "__module__", "")).startswith(PACKAGES)
            surface[path] = parameters(value) if is_ours else None
            for member in members(value) if is_ours and inspect.isclass(value) else ():
                method = getattr(value, member, None)
                surface[f"{path}.{member}"] = parameters(method) if callable(method) else None
    return surface


def of_release(environment):
    """`describe()` in a process that imports an earlier release."""
    done = subprocess.run([sys.executable, __file__], env=environment, capture_output=True)
    assert done.returncode == 0, done.stderr.decode()
    return json.loads(done.stdout)


def takes_old_calls(old, new):
    """True if every call that suits the parameters `old` also suits `new`."""
    old_positional, new_positional = ([p[0] for p in ps if p[1] in POSITIONAL] for ps in (old, new))
    old_kinds, new_kinds = ({p[1] for p in ps if "VAR" in p[1]} for ps in (old, new))
    keywords = {p[0] for p in old if p[1] == "KEYWORD_ONLY"}
    return (
        new_positional[: len(old_positional)] == old_positional
        and old_kinds <= new_kinds
        and keywords <= {p[0] for p in new}
        and {p[0] for p in new if p[2]} <= {p[0] for p in old if p[2]}
    )


def fault(path, old):
    """Why today's code breaks a program that uses `path`, or None."""
    module, _, attributes = path.partition(":")
    name, _, member = attributes.partition(".")
    try:
        value = import_module(module)
        value = getattr(value, name) if name else value
        if member and (old is not None or member not in members(value)):
            value = getattr(value, member)
    except (ImportError, AttributeError):
        return f"{path} is gone"
    if old is not None and not takes_old_calls(old, new := parameters(value) or []):
        return f"{path} took {[p[0] for p in old]} and takes {[p[0] for p in new]}"
    return None


if __name__ == "__main__":
    print(json.dumps(describe()))
