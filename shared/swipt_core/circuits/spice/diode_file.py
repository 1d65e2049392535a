"""Imports one diode, with any package, from a vendor's SPICE model file."""

import difflib
import re

from swipt_core.circuits.spice.flatten import Placement, enter_subcircuit, flatten
from swipt_core.circuits.spice.library import Definition, read_library, unique_definition
from swipt_core.circuits.spice.models import is_diode, junction_parameters
from swipt_core.circuits.spice.package import faces_forward, rectifying_junction
from swipt_core.circuits.spice.statements import FILES_AND_OPTIONS, refuse_command, split_statements
from swipt_core.circuits.spice.values import ParseState, Scope
from swipt_core.circuits.wiring.elements import ANODE, CATHODE, DiodePart, Element, Junction
from swipt_core.errors import InputError
from swipt_core.formats import refuse_unread_format
from swipt_core.schema import Notice
from swipt_core.text import decode_text, listing, printable, quoted

MAX_MODEL_FILE_BYTES = 8_000_000

_MAX_LISTED_NAMES = 40
_MAX_COMPARED_NAMES = 10_000
_NOT_TEXT = {
    b"PK\x03\x04": "This is a ZIP archive. Unpack it, and send the SPICE file inside.",
    b"%PDF": "This is a PDF document. Copy its SPICE text into a plain file, and send that.",
}
_LOOSE_ELEMENT = re.compile(r"[rlc]\S*\s+\S+\s+\S+\s+[0-9.{]", re.IGNORECASE)


def read_diode(content: bytes, name: str | None = None) -> tuple[DiodePart, list[Notice]]:
    """The part called `name`, in any letter case; without a name, the file's only diode."""
    top = read_library(split_statements(spice_text(content), allowed=FILES_AND_OPTIONS))
    if not any(map(is_diode, top.descendants())):
        refuse_unread_format(content)
    scope = Scope(top, ParseState())
    _skip_directives(scope)
    chosen = _named_device(top, name.strip()) if name and name.strip() else _only_device(top)
    read_elements = _bare_elements if chosen.is_model else _packaged_elements
    elements = read_elements(chosen, scope)
    junction = rectifying_junction([each for each in elements if isinstance(each, Junction)])
    device_name = printable(chosen.header.name)
    diode = DiodePart(name=device_name, parameters=junction.parameters, elements=elements)
    return diode, scope.reading.notices


def spice_text(content: bytes) -> str:
    if len(content) > MAX_MODEL_FILE_BYTES:
        raise InputError(
            f"A SPICE file may have at most {MAX_MODEL_FILE_BYTES // 10**6} MB. Send only the part."
        )
    for signature, advice in _NOT_TEXT.items():
        if content.startswith(signature):
            raise InputError(advice)
    try:
        return decode_text(content)
    except InputError:
        refuse_unread_format(content)
        raise


def _skip_directives(scope: Scope) -> None:
    """A library may need them for other devices only. In one device's file they are refused."""
    unread = [
        statement
        for statement in scope.definition.body
        if statement.keyword.startswith((".if", ".alter"))
        or FILES_AND_OPTIONS.match(statement.keyword)
    ]
    if not unread:
        return
    first = unread[0]
    if len(_names(_devices(scope.definition))) < 2:
        refuse_command(first.lines[0])
        raise first.error(f"{printable(first.keyword)} is not supported. Remove it.")
    message = f"the library is read without {listing([line.start for line in unread], 3)}."
    scope.reading.warn("directive_ignored", first.line, message)


def _devices(top: Definition) -> list[Definition]:
    """The diodes to choose from, without models and subcircuits that are used inside another."""
    subcircuits = [device for device in top.children() if not device.is_model]
    used = {"d": set[str](), "x": set[str]()}
    packaged = []
    for subcircuit in subcircuits:
        lines = [line for line in subcircuit.body if line.keyword[0] in used]
        for line in lines:
            used[line.keyword[0]].update(line.text.lower().split()[3:])
        packaged += [subcircuit] * bool(lines)
    bare = [device for device in top.children() if device.is_model and is_diode(device)]
    offered = [
        device
        for device in packaged + bare
        if device.header.name.lower() not in used["d" if device.is_model else "x"]
    ]
    return offered or packaged + bare


def _names(devices: list[Definition]) -> list[str]:
    return list({device.header.name.lower(): device.header.name for device in devices}.values())


def _only_device(top: Definition) -> Definition:
    names = _names(_devices(top))
    if not names:
        raise InputError(
            "The file holds no diode. It needs a line such as '.model NAME D(IS=5u ...)', or a "
            ".subckt with a D element."
        )
    if len(names) > 1:
        raise InputError(
            f"The file holds {len(names)} parts. Choose one with name=PART: "
            f"{listing(names, _MAX_LISTED_NAMES)}.",
            field=("name",),
        )
    return _named_device(top, names[0])


def _named_device(top: Definition, name: str) -> Definition:
    key = name.lower()
    if found := top.find_subcircuit(key) or top.find_model(key):
        return found
    if nested := [device for device in top.descendants() if device.header.name.lower() == key]:
        return unique_definition(nested)
    names = _names(_devices(top))
    by_key = {printable(other).lower(): other for other in names[:_MAX_COMPARED_NAMES]}
    close = [by_key[other] for other in difflib.get_close_matches(printable(key), by_key, n=5)]
    hint = f" The closest: {listing(close)}." if close and len(names) > _MAX_LISTED_NAMES else ""
    raise InputError(
        f"The file has no part called {quoted(name)}. Its diodes: "
        f"{listing(names, _MAX_LISTED_NAMES) or 'none'}.{hint}",
        field=("name",),
    )


def _bare_elements(model: Definition, scope: Scope) -> list[Element]:
    name = printable(model.header.name)
    if not is_diode(model):
        raise model.header.error(f"{name} is no diode model: its type must be D.")
    owner = model.parent or scope.definition
    if loose := next((line for line in owner.body if _LOOSE_ELEMENT.match(line.text)), None):
        message = (
            f"{quoted(loose.text)} is left out, since only the junction {name} is read. To include "
            "a package, name a two-pin .subckt."
        )
        scope.reading.warn("package_ignored", loose.line, message)
    if owner is not scope.definition:
        scope, _ = enter_subcircuit(owner, scope)
    parameters, area = junction_parameters(model, scope)
    return [Junction(label=name, nodes=(ANODE, CATHODE), parameters=parameters, area=area)]


def _packaged_elements(subcircuit: Definition, top_scope: Scope) -> list[Element]:
    header, name = subcircuit.header, printable(subcircuit.header.name)
    scope, pins = enter_subcircuit(subcircuit, top_scope)
    elements = flatten(scope, Placement((name,), {pin: f"pin={pin}" for pin in pins}))
    junctions = [element for element in elements if isinstance(element, Junction)]
    if not junctions:
        raise header.error(f"{name} holds no diode. Choose another part with name=PART.")
    nodes = {node for element in elements for node in element.nodes}
    wired = [f"pin={pin}" for pin in pins if f"pin={pin}" in nodes]
    if len(wired) != 2:
        raise header.error(
            f"{name} has {len(wired)} connected pins, and a diode has two. Name the .model of its "
            "junction, or place the subcircuit in a circuit's netlist."
        )
    if not faces_forward(rectifying_junction(junctions), elements, wired):
        wired.reverse()
        message = f"the first pin of {name} is its cathode, so the second is used as the anode."
        scope.reading.warn("pins_swapped", header.line, message)
    terminals = dict(zip(wired, (ANODE, CATHODE), strict=True))
    return [
        element.model_copy(update={"nodes": tuple(terminals.get(n, n) for n in element.nodes)})
        for element in elements
    ]
