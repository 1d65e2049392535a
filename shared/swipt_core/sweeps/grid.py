"""The circuit at each point of a sweep, and on each board that a tolerance draws."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property, lru_cache

import numpy as np

from swipt_core.circuits.description import Circuit
from swipt_core.circuits.rectenna import wire_rectenna
from swipt_core.circuits.spice.circuit_text import node_name, read_netlist
from swipt_core.circuits.wiring.elements import GROUND, DiodePart, Element, Passive, Rectenna
from swipt_core.circuits.wiring.junction import temperature_fault
from swipt_core.errors import InputError
from swipt_core.sweeps.description import MAX_POINTS, SweepSettings
from swipt_core.sweeps.table import AXES


class SweepGrid:
    """A *case* is one rectenna: a carrier, load, temperature and draw. Draw 0 changes nothing."""

    def __init__(self, circuit: Circuit, diode: DiodePart | None, settings: SweepSettings) -> None:
        self._circuit, self._diode, self.tolerance = circuit, diode, settings.tolerance
        draws = settings.tolerance.draws if settings.tolerance else 0
        if (asked := settings.point_count * max(draws, 1)) > MAX_POINTS:
            raise InputError(
                f"This sweep has {asked:,} points{', counting each draw' if draws else ''}, and "
                f"the most is {MAX_POINTS:,}. Use fewer values, or split it into several sweeps."
            )
        values = (
            settings.carriers_hz or [circuit.carrier_hz],
            settings.loads_ohm or [circuit.load_ohm],
            settings.temperatures_c or [circuit.temperature_c],
            settings.inputs_dbm,
        )
        self.axes = {name: np.array(axis, float) for name, axis in zip(AXES, values, strict=True)}
        self.case_shape = (*map(len, values[:3]), draws + 1)
        self.cases, self.inputs = int(np.prod(self.case_shape)), len(settings.inputs_dbm)
        self._wired = lru_cache(256)(self._wire)
        for temperature_c in (min(values[2]), max(values[2])):
            if fault := temperature_fault(self._wired(values[0][0], temperature_c)):
                raise InputError(fault.replace("temperature_c", "it"), ("temperatures_c",))
        if draws and not self.components:
            raise InputError(
                "The circuit has no resistor, inductor or capacitor outside its diodes, so a "
                "tolerance would change nothing. Remove it.",
                ("tolerance",),
            )

    @cached_property
    def components(self) -> list[str]:
        """The labels of the parts that a builder buys: not packages, lines, antenna or load."""
        circuit = self._circuit
        labels = [f"matching[{index}]" for index in range(len(circuit.matching))]
        if circuit.netlist is not None and circuit.ports is not None:
            ports = [node_name(name) for _, name in circuit.ports]
            return labels + _bought(read_netlist(circuit.netlist)[0], ports)
        return labels + ["coupling_f"] * (circuit.coupling_f is not None)

    def place(self, case: int) -> tuple[float, float, float, int]:
        """Its carrier, load, temperature and draw."""
        *at, draw = np.unravel_index(case, self.case_shape)
        carrier_hz, load_ohm, temperature_c = (
            float(axis[index]) for axis, index in zip(self.axes.values(), at, strict=False)
        )
        return carrier_hz, load_ohm, temperature_c, int(draw)

    def rectenna(self, case: int) -> Rectenna:
        carrier_hz, load_ohm, temperature_c, draw = self.place(case)
        rectenna = self._wired(carrier_hz, temperature_c)
        elements = self._drawn(rectenna.elements, draw) if draw else rectenna.elements
        return rectenna.model_copy(update={"load_ohm": load_ohm, "elements": elements})

    def _wire(self, carrier_hz: float, temperature_c: float) -> Rectenna:
        changes = {"carrier_hz": carrier_hz, "temperature_c": temperature_c}
        return wire_rectenna(self._circuit.model_copy(update=changes), self._diode)

    def _drawn(self, elements: Sequence[Element], draw: int) -> list[Element]:
        assert self.tolerance is not None
        random = np.random.default_rng([self.tolerance.seed, draw])
        shares = 1 + self.tolerance.fraction * random.uniform(-1, 1, len(self.components))
        factors = dict(zip(self.components, shares.tolist(), strict=True))
        drawn = []
        for part in elements:
            if isinstance(part, Passive) and (factor := factors.get(part.label)):
                # A ladder's loss follows its element, and keeps that element's quality factor.
                factors[f"{part.label} loss"] = factor if part.kind == "inductor" else 1 / factor
                part = part.model_copy(update={"value": part.value * factor})
            drawn.append(part)
        return drawn


def _bought(elements: Sequence[Element], ports: Sequence[str]) -> list[str]:
    """A netlist's passives, less an element's parasitics and a two-pin subcircuit with a diode."""
    inside: dict[str, list[Element]] = defaultdict(list)
    for part in elements:
        for owner in _owners(part.label):
            inside[owner].append(part)
    fixed = {part.label for part in elements}
    for owner, parts in inside.items():
        others = [part for part in elements if not part.label.startswith(f"{owner}.")]
        outer = {GROUND, *ports, *(node for part in others for node in part.nodes)}
        pins = outer & {node for part in parts for node in part.nodes}
        if len(pins) <= 2 and any(part.kind == "junction" for part in parts):
            fixed.add(owner)
    passives = [part.label for part in elements if isinstance(part, Passive)]
    return [label for label in dict.fromkeys(passives) if fixed.isdisjoint(_owners(label))]


def _owners(label: str) -> list[str]:
    """`X1.X2.C1` belongs to `X1` and to `X1.X2`."""
    return [label[:at] for at, character in enumerate(label) if character == "."]
