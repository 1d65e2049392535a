"""The rectenna at each point of a sweep, and for each Monte Carlo draw of its component values."""

from collections.abc import Sequence
from functools import cached_property, lru_cache, partial

import numpy as np

from swipt_core.circuits.description import Circuit
from swipt_core.circuits.rectenna import rectenna_at
from swipt_core.circuits.spice.circuit_text import node_name, read_netlist
from swipt_core.circuits.wiring.elements import GROUND, DiodePart, Element, Passive, Rectenna
from swipt_core.circuits.wiring.junction import temperature_fault
from swipt_core.errors import InputError
from swipt_core.sweeps.settings import MAX_POINTS, SweepSettings
from swipt_core.sweeps.table import AXES


class SweepGrid:
    """A *case* is one rectenna: a carrier, load, temperature and draw. Draw 0 changes nothing."""

    def __init__(self, circuit: Circuit, diode: DiodePart | None, settings: SweepSettings) -> None:
        self._circuit, self.tolerance = circuit, settings.tolerance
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
        self._rectenna_at = lru_cache(256)(partial(rectenna_at, circuit, diode))
        for temperature_c in (min(values[2]), max(values[2])):
            rectenna = self._rectenna_at(values[0][0], values[1][0], temperature_c)
            if fault := temperature_fault(rectenna):
                raise InputError(fault.replace("temperature_c", "it"), ("temperatures_c",))
        if draws and not self.components:
            raise InputError(
                "The circuit has no resistor, inductor or capacitor outside its diodes, so a "
                "tolerance would change nothing. Remove it.",
                ("tolerance",),
            )

    @cached_property
    def components(self) -> list[str]:
        """The labels of the discrete components, without packages, lines, antenna and load."""
        circuit = self._circuit
        labels = [f"matching[{index}]" for index in range(len(circuit.matching))]
        if circuit.netlist is not None and circuit.ports is not None:
            ports = [node_name(name) for _, name in circuit.ports]
            return labels + _discrete_passives(read_netlist(circuit.netlist)[0], ports)
        return labels + ["coupling_f"] * (circuit.coupling_f is not None)

    def place(self, case: int) -> tuple[float, float, float, int]:
        """The case's carrier, load, temperature and draw."""
        *indices, draw = np.unravel_index(case, self.case_shape)
        carrier_hz, load_ohm, temperature_c = (
            float(axis[index]) for axis, index in zip(self.axes.values(), indices, strict=False)
        )
        return carrier_hz, load_ohm, temperature_c, int(draw)

    def rectenna(self, case: int) -> Rectenna:
        *condition, draw = self.place(case)
        nominal = self._rectenna_at(*condition)
        if not draw:
            return nominal
        return nominal.model_copy(update={"elements": self._drawn(nominal.elements, draw)})

    def _drawn(self, elements: Sequence[Element], draw: int) -> list[Element]:
        assert self.tolerance is not None
        random = np.random.default_rng([self.tolerance.seed, draw])
        scales = 1 + self.tolerance.fraction * random.uniform(-1, 1, len(self.components))
        factors = dict(zip(self.components, scales.tolist(), strict=True))
        drawn = []
        for element in elements:
            if isinstance(element, Passive) and (factor := factors.get(element.label)):
                # A ladder element's loss resistor comes next. Scaling it keeps the element's Q.
                loss_factor = factor if element.kind == "inductor" else 1 / factor
                factors[f"{element.label} loss"] = loss_factor
                element = element.model_copy(update={"value": element.value * factor})
            drawn.append(element)
        return drawn


def _discrete_passives(elements: Sequence[Element], ports: Sequence[str]) -> list[str]:
    """A netlist's passives, without parasitics and packages (two-pin subcircuits with a diode)."""
    fixed = {element.label for element in elements}
    for owner in {owner for label in fixed for owner in _owners(label)}:
        members = [element for element in elements if element.label.startswith(f"{owner}.")]
        others = [element for element in elements if not element.label.startswith(f"{owner}.")]
        outer = {GROUND, *ports, *(node for element in others for node in element.nodes)}
        pins = outer & {node for element in members for node in element.nodes}
        if len(pins) <= 2 and any(element.kind == "junction" for element in members):
            fixed.add(owner)
    passives = [element.label for element in elements if isinstance(element, Passive)]
    return [label for label in dict.fromkeys(passives) if fixed.isdisjoint(_owners(label))]


def _owners(label: str) -> list[str]:
    """`X1.X2.C1` belongs to `X1` and to `X1.X2`."""
    return [label[:end] for end, character in enumerate(label) if character == "."]
