"""The linear part of a rectenna as a multiport at each harmonic, by modified nodal analysis.

It solves (G + sC)·x = b, with a voltage source in each junction's place. Unlike impedances, the
currents into those sources stay finite with floating loads and coupling capacitors.
"""

import math
from collections.abc import Sequence

import numpy as np

from swipt_core.circuits.balance.jacobian import ComplexArray
from swipt_core.circuits.wiring.connectivity import insulated_nodes, nodes_of
from swipt_core.circuits.wiring.elements import GROUND, Junction, Line, Rectenna
from swipt_core.schema import FloatArray

_BLEED_S = 1e-12
# These keep loops of inductors, lines or bare junctions solvable, and move no result by 0.01 %.
_WIRE_OHM = 1e-8
_LINE_LOSS_NEPER = 1e-9
_MIN_SERIES_RATIO = 2e-5
_LARGE_S = 1.0
"""A larger admittance gets a current of its own, or rounding would swamp its neighbours."""
_SECTIONS_PER_CYCLE = 24
_MAX_ENTRIES_AT_ONCE = 2_000_000


class LinearNetwork:
    """With `clamped`, a voltage source replaces the load. With `lumped`, lines are LC ladders."""

    def __init__(self, rectenna: Rectenna, clamped: bool = False, lumped: bool = False) -> None:
        self.omega = 2 * math.pi * rectenna.carrier_hz
        self.nodes = {node: index for index, node in enumerate([GROUND, *nodes_of(rectenna)])}
        self._size = len(self.nodes)
        self._static: list[tuple[int, int, float]] = []
        self._dynamic: list[tuple[int, int, float]] = []
        self._delayed: list[tuple[float, int, int, float]] = []
        self._antenna_s = 1 / rectenna.antenna_ohm
        self._rf = self.nodes[rectenna.rf_node]
        ports = self._add_elements(rectenna, lumped)
        load = [self.nodes[node] for node in rectenna.load_nodes]
        self._load = self._branch(load, 0.0 if clamped else rectenna.load_ohm)
        if not clamped:
            self._capacitor(load, rectenna.load_f)
        self._static.append((self._rf, self._rf, self._antenna_s))
        for node in insulated_nodes(rectenna):
            self._static.append((self.nodes[node], self.nodes[node], _BLEED_S))
        self.ports = np.array(ports) - 1
        """The unknowns that are the junctions' currents. Ground has no unknown."""
        self.static, self.dynamic = self._matrix(self._static), self._matrix(self._dynamic)
        self._transfer = np.empty((0, len(ports) + 2, len(ports) + 1), complex)

    def transfer(self, harmonics: int) -> ComplexArray:
        """[at least harmonics + 1, junctions + 2, junctions + 1].

        Rows: the current into each junction, the load's current, and the voltage at `rf_node`.
        Columns: one volt on each junction, then on the clamp at DC and the source at the carrier.
        """
        rows = [*self.ports, self._load - 1, self._rf - 1]
        while (known := len(self._transfer)) <= harmonics:
            stop = min(harmonics + 1, known + 1 + _MAX_ENTRIES_AT_ONCE // self._size**2)
            self._transfer = np.concatenate([self._transfer, self._responses(known, stop)[:, rows]])
        return self._transfer

    def levels_v(self, junctions_v: FloatArray, clamp_v: float) -> dict[str, float]:
        """Each node's DC voltage, from the junctions'."""
        unknowns = self._responses(0, 1)[0].real @ np.append(junctions_v, clamp_v)
        return dict(zip(self.nodes, [0.0, *unknowns.tolist()], strict=False))

    def _responses(self, first: int, stop: int) -> ComplexArray:
        rates = 1j * self.omega * np.arange(first, stop)
        systems = self.static + rates[:, None, None] * self.dynamic
        for delay_s, row, column, value in self._delayed:
            if column:
                systems[:, row - 1, column - 1] += value * np.exp(-rates * delay_s)
        count = len(self.ports)
        sources = np.zeros((stop - first, self._size - 1, count + 1), complex)
        sources[:, self.ports, np.arange(count)] = 1
        sources[:, self._rf - 1, count] = self._antenna_s
        if first == 0:
            sources[0, self._rf - 1, count], sources[0, self._load - 1, count] = 0, 1
        try:
            return np.asarray(np.linalg.solve(systems, sources), complex)
        except np.linalg.LinAlgError:
            return np.full_like(sources, np.nan)

    def _add_elements(self, rectenna: Rectenna, lumped: bool) -> list[int]:
        min_ohm = _MIN_SERIES_RATIO * impedance_level_ohm(rectenna)
        ports = []
        for element in rectenna.elements:
            pins = [self.nodes[node] for node in element.nodes]
            if isinstance(element, Junction):
                series_ohm = element.parameters.get("RS", 0.0) / element.area
                ports.append(self._branch(pins, max(series_ohm, min_ohm)))
            elif isinstance(element, Line):
                add_line = self._ladder if lumped else self._line
                add_line(pins, element)
            elif element.kind == "capacitor":
                self._capacitor(pins, element.value)
            elif element.kind == "inductor":
                self._inductor(pins, element.value)
            elif element.value * _LARGE_S < 1:
                self._branch(pins, element.value)
            else:
                self._static += _admittance_stamp(pins, 1 / element.value)
        return ports

    def _unknown(self) -> int:
        self._size += 1
        return self._size - 1

    def _current(self, pins: Sequence[int]) -> int:
        """A new unknown current, which leaves pins 0, 2, … and enters pins 1, 3, …."""
        current = self._unknown()
        self._static += [(pin, current, (-1) ** place) for place, pin in enumerate(pins)]
        return current

    def _branch(self, pins: Sequence[int], ohm: float) -> int:
        current = self._current(pins)
        self._static += [(current, pin, (-1) ** place) for place, pin in enumerate(pins)]
        self._static.append((current, current, -ohm))
        return current

    def _inductor(self, pins: Sequence[int], henries: float) -> None:
        current = self._branch(pins, _WIRE_OHM)
        self._dynamic.append((current, current, -henries))

    def _capacitor(self, pins: Sequence[int], farads: float) -> None:
        if self.omega * farads < _LARGE_S:
            self._dynamic += _admittance_stamp(pins, farads)
            return
        current = self._current(pins)
        self._static.append((current, current, -1.0))
        self._dynamic += [(current, pins[0], farads), (current, pins[1], -farads)]

    def _line(self, pins: Sequence[int], line: Line) -> None:
        """The wave that leaves each end is the one that entered the other, delayed."""
        ends = (pins[:2], pins[2:])
        currents = [self._branch(end, line.impedance_ohm) for end in ends]
        gain = _LINE_LOSS_NEPER - 1
        for row, far_current, far in zip(currents, currents[::-1], ends[::-1], strict=True):
            incident = ((far[0], gain), (far[1], -gain), (far_current, gain * line.impedance_ohm))
            self._delayed += [(line.delay_s, row, column, value) for column, value in incident]

    def _ladder(self, pins: Sequence[int], line: Line) -> None:
        sections = ladder_sections(line, self.omega / (2 * math.pi))
        section_s = line.delay_s / sections
        taps = [pins[:2], *([self._unknown(), 0] for _ in range(sections)), pins[2:]]
        for index in range(sections + 1):
            henries = section_s * line.impedance_ohm / (2 if index in (0, sections) else 1)
            self._inductor([*taps[index], *taps[index + 1][::-1]], henries)
        for tap in taps[1:-1]:
            self._capacitor(tap, section_s / line.impedance_ohm)

    def _matrix(self, entries: Sequence[tuple[int, int, float]]) -> FloatArray:
        places = np.array([row * self._size + column for row, column, _ in entries], int)
        sums = np.bincount(places, [value for _, _, value in entries], self._size**2)
        return sums.reshape(self._size, self._size)[1:, 1:].astype(float)


def impedance_level_ohm(rectenna: Rectenna) -> float:
    """What a negligible impedance must be small against. A diode can be 50 Ω in any circuit."""
    return min(rectenna.antenna_ohm, rectenna.load_ohm, 50.0)


def ladder_sections(line: Line, carrier_hz: float) -> int:
    return math.ceil(line.delay_s * carrier_hz * _SECTIONS_PER_CYCLE)


def _admittance_stamp(pins: Sequence[int], value: float) -> list[tuple[int, int, float]]:
    start, end = pins
    return [(start, start, value), (end, end, value), (start, end, -value), (end, start, -value)]
