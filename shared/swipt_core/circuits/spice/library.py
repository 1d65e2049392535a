"""Builds the tree of models and subcircuits that a SPICE text defines, and looks names up in it."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from swipt_core.circuits.spice.statements import Statement
from swipt_core.text import printable

MAX_SUBCIRCUIT_DEPTH = 16

_MODEL_TYPE = re.compile(r"\S+\s+[^\s(]+[\s(]+(?:ako:\s*(?P<base>[^\s(]+)\s*)?(?P<type>\w*)", re.I)


@dataclass(eq=False)
class Definition:
    """A `.model`, a `.subckt` with its contents, or the whole text."""

    header: Statement
    parent: "Definition | None" = None
    body: list[Statement] = field(default_factory=list)
    models: dict[str, list["Definition"]] = field(default_factory=dict)
    subcircuits: dict[str, list["Definition"]] = field(default_factory=dict)
    finished: bool = True

    @property
    def is_model(self) -> bool:
        return self.header.keyword == ".model"

    def children(self) -> Iterator["Definition"]:
        for same_name in (*self.subcircuits.values(), *self.models.values()):
            yield from same_name

    def descendants(self) -> Iterator["Definition"]:
        for child in self.children():
            yield child
            yield from child.descendants()

    def find_model(self, key: str) -> "Definition | None":
        if key in self.models:
            return unique_definition(self.models[key])
        return self.parent.find_model(key) if self.parent else None

    def find_subcircuit(self, key: str) -> "Definition | None":
        if key in self.subcircuits:
            return unique_definition(self.subcircuits[key])
        return self.parent.find_subcircuit(key) if self.parent else None

    def adopt(self, child: "Definition") -> "Definition":
        child.parent = self
        by_name = self.models if child.is_model else self.subcircuits
        by_name.setdefault(child.header.name.lower(), []).append(child)
        return child


def read_library(statements: Sequence[Statement]) -> Definition:
    top = Definition(Statement(""))
    open_scopes = [top]
    for statement in statements:
        scope = open_scopes[-1]
        if statement.keyword == ".subckt":
            if len(open_scopes) > MAX_SUBCIRCUIT_DEPTH:
                _hoist_contents(open_scopes.pop(1), top)
            open_scopes.append(scope.adopt(Definition(statement, finished=False)))
        elif statement.keyword == ".model":
            scope.adopt(Definition(statement))
        elif statement.keyword in (".ends", ".end") and scope is not top:
            open_scopes.pop().finished = True
            if statement.keyword == ".end":
                _hoist_unused_subcircuits(scope, top)
        else:
            scope.body.append(statement)
    for unfinished in open_scopes[1:]:
        _hoist_contents(unfinished, top)
    return top


def _hoist_contents(unfinished: Definition, top: Definition) -> None:
    """What follows a subcircuit that lacks its `.ends` was not meant to be inside it."""
    own = {word for line in unfinished.body for word in line.start.lower().split()[3:4]}
    for child in unfinished.children():
        key = child.header.name.lower()
        if not (child.is_model and key in own and key in top.models):
            top.adopt(child)
    unfinished.models, unfinished.subcircuits = {}, {}


def _hoist_unused_subcircuits(subcircuit: Definition, top: Definition) -> None:
    """A library's last `.end` may close a subcircuit without `.ends` around all later ones."""
    called = {word for line in subcircuit.body for word in line.start.lower().split()[3:]}
    for key in [key for key in subcircuit.subcircuits if key not in called]:
        top.subcircuits.setdefault(key, []).extend(subcircuit.subcircuits.pop(key))


def model_kind(model: Definition) -> tuple[str, str | None]:
    """A model's type in lower case, and the model that it is `AKO:` ("a kind of"), if any."""
    found = _MODEL_TYPE.match(model.header.start.lower())
    return (found["type"], found["base"]) if found else ("", None)


def unique_definition(same_name: list[Definition]) -> Definition:
    """The one definition of a name. Exact repeats are dropped; different ones are refused."""
    first = same_name[0]
    words = _words(first) if len(same_name) > 1 else []
    for other in same_name[1:]:
        if _words(other) != words:
            raise other.header.error(
                f"{printable(first.header.name)} is defined differently on line "
                f"{first.header.line}. Remove or rename one of them."
            )
    del same_name[1:]
    return first


def _words(definition: Definition) -> list[list[str]]:
    nested = (definition, *definition.descendants())
    return [line.text.lower().split() for each in nested for line in (each.header, *each.body)]
