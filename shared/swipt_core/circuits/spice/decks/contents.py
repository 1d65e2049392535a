"""Reads a deck's statements as elements and sources, and supplies diode models that it lacks."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from swipt_core.circuits.diodes import BUILT_IN_DIODES
from swipt_core.circuits.spice.decks.draft import CircuitDraft
from swipt_core.circuits.spice.decks.sources import Source, read_source
from swipt_core.circuits.spice.elements import Instance, built_in_diode, take_area
from swipt_core.circuits.spice.flatten import MAX_ELEMENTS, Placement, instance_of
from swipt_core.circuits.spice.statements import Statement
from swipt_core.circuits.spice.values import Scope
from swipt_core.circuits.wiring.elements import ANODE, CATHODE, GROUND, DiodePart, Element, Junction
from swipt_core.errors import InputError
from swipt_core.schema import Notice
from swipt_core.text import listing, printable, quoted


@dataclass(frozen=True)
class KnownDiode:
    id: str
    part: DiodePart
    warnings: Sequence[Notice] = ()


DiodeFinder = Callable[[str], Sequence[KnownDiode]]
"""The imported diodes that have an id or a name."""

# It replaces a missing model, so that one refusal can also ask the deck's other questions.
_PLACEHOLDER = KnownDiode("SMS7630", BUILT_IN_DIODES["SMS7630"])


@dataclass
class DeckElementReader:
    """Reads the statements that a deck may hold and a netlist may not."""

    draft: CircuitDraft
    find_diodes: DiodeFinder
    files: list[str]
    nominal_c: float | None = None
    sources: list[Source] = field(default_factory=list)
    diode_temperatures_c: list[float | None] = field(default_factory=list)
    _choices_used: dict[str, set[str]] = field(default_factory=dict)
    _diodes: dict[str, KnownDiode] = field(default_factory=dict)

    def __call__(self, statement: Statement, scope: Scope, at: Placement) -> list[Element] | None:
        words = statement.start.split()
        if len(words) == 2 and words[1] == f"__{words[0]}":
            message = f"{printable(words[0])} is left out: KiCad has no model for it."
            scope.reading.warn("part_left_out", statement.line, message)
            return []
        letter = statement.keyword[0]
        if letter in "vipbefgh":
            if len(self.sources) >= MAX_ELEMENTS:
                raise statement.error(f"a deck may have at most {MAX_ELEMENTS} sources.")
            self.sources.append(read_source(statement, scope, at))
            return list(self.sources[-1].parts)
        if letter not in "dx":
            return None
        instance = instance_of(statement, scope, at, node_count=2 if letter == "d" else 0)
        return self._read_diode(instance) if letter == "d" else self._read_call(instance, at)

    def check_choices(self) -> None:
        """Each `diode` option must apply to exactly one model."""
        for model, choice in self._choices().items():
            used = sorted(self._choices_used.get(model, ()))
            if not used:
                problem = f"uses no model {quoted(model)}" if model else "lacks no model"
                raise InputError(
                    f"The deck {problem}, so {quoted(choice)} has no place. Write diode=MODEL=PART "
                    "with a model that it uses.",
                    ("diode",),
                )
            if len(used) > 1:
                question = f"The deck lacks {listing(used)}: give diode=MODEL=PART for each."
                self.draft.ask("diode", question)

    def _choices(self) -> dict[str, str]:
        pairs = (choice.rpartition("=") for choice in self.draft.options.diode)
        return {model.strip().lower(): diode.strip() for model, _, diode in pairs}

    def _read_diode(self, instance: Instance) -> list[Element] | None:
        if not instance.arguments:
            return None
        temperature = instance.options.pop("temp", None)
        self.diode_temperatures_c.append(
            instance.scope.number(temperature, f"TEMP of {instance.label}") if temperature else None
        )
        model = instance.arguments[0]
        if model.key in self._choices() or not instance.scope.definition.find_model(model.key):
            diode = self._diode(model.text, ".model").part
            elements = _instantiate(diode, instance, take_area(instance))
        else:
            elements = [self._with_nominal_temperature(each) for each in instance.read()]
        instance.warn_of_unused_options()
        return elements

    def _read_call(self, instance: Instance, at: Placement) -> list[Element] | None:
        if len(instance.arguments) != 3:
            return None
        *pins, called = instance.arguments
        definition = instance.scope.definition
        if called.key not in self._choices() and definition.find_subcircuit(called.key):
            return None
        instance.nodes = [at.node(pin) for pin in pins]
        instance.warn_of_unused_options()
        return _instantiate(self._diode(called.text, ".subckt").part, instance, 1.0)

    def _with_nominal_temperature(self, element: Element) -> Element:
        if self.nominal_c is None or not isinstance(element, Junction):
            return element
        parameters = {"TNOM": self.nominal_c} | element.parameters
        return element.model_copy(update={"parameters": parameters})

    def _diode(self, model: str, card: str) -> KnownDiode:
        if model.lower() not in self._diodes:
            self._diodes[model.lower()] = self._find_diode(model, card)
        return self._diodes[model.lower()]

    def _find_diode(self, model: str, card: str) -> KnownDiode:
        choices, found = self._choices(), self._known(model)
        key = model.lower() if model.lower() in choices or len(found) == 1 else ""
        if key in choices:
            self._choices_used.setdefault(key, set()).add(model)
            if len(found := self._known(choices[key])) != 1:
                raise InputError(
                    f"{quoted(choices[key])} is no single diode. Use one of "
                    f"{', '.join(BUILT_IN_DIODES)}, or an id that GET /v1/diodes lists.",
                    ("diode",),
                )
        if len(found) != 1:
            self._ask_for(printable(model), card, found)
            return _PLACEHOLDER
        (diode,) = found
        origin = "built-in" if diode.id in BUILT_IN_DIODES else "imported"
        self.draft.note("diode_taken", f"The model {printable(model)} is the {origin} {diode.id}.")
        for warning in diode.warnings:
            self.draft.note(warning.code, f"{diode.id}: {warning.message}")
        return diode

    def _known(self, name: str) -> Sequence[KnownDiode]:
        diode = built_in_diode(name)
        return [KnownDiode(diode.name, diode)] if diode else self.find_diodes(name)

    def _ask_for(self, model: str, card: str, found: Sequence[KnownDiode]) -> None:
        if found:
            ids = listing([diode.id for diode in found])
            question = f"Several imported diodes are called {model}: give diode={model}=ID ({ids})."
        else:
            files = f", and its files ({listing(self.files, 3)}) are not read" * bool(self.files)
            question = (
                f"The deck does not define {model}{files}: paste in its {card}. If it is a diode, "
                "you may instead import that under this name at /v1/diodes/import, or give "
                f"diode={model}=PART with an imported id or one of {', '.join(BUILT_IN_DIODES)}."
            )
        self.draft.ask("diode", question)


def _instantiate(diode: DiodePart, instance: Instance, area: float) -> list[Element]:
    is_bare = len(diode.elements) == 1
    if area != 1 and not is_bare:
        raise instance.error("has a package, so it takes no area. Remove that.")
    pins = {ANODE: instance.nodes[0], CATHODE: instance.nodes[1], GROUND: GROUND}
    placed = []
    for element in diode.elements:
        inside = f"{instance.path}{instance.name.key} "
        changes: dict[str, object] = {
            "label": instance.label if is_bare else f"{instance.label}.{element.label}",
            "nodes": tuple(pins.get(node, inside + node) for node in element.nodes),
        }
        if isinstance(element, Junction):
            changes["area"] = element.area * area
        placed.append(element.model_copy(update=changes))
    return placed
