"""A rectenna's schematic with its component values, drawn with schemdraw."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import schemdraw
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from schemdraw import elements as symbols
from schemdraw.segments import Segment, SegmentArc

from swipt_core.circuits.description import Circuit, MatchingElement
from swipt_core.circuits.rectenna import kind_of, value_of
from swipt_core.circuits.spice.circuit_text import read_netlist
from swipt_core.circuits.wiring.elements import Element, Junction, Line
from swipt_core.plots.figure import GIVEN_AXES, SMALL_PT
from swipt_core.plots.text import FONT, set_plain
from swipt_core.text import with_prefix

Point = tuple[float, float]

_INCHES_PER_UNIT = 0.3
_TOP = 3.0
"""Height of the signal's rail over the ground's."""
_STEP = 3.0
_LISTED_ELEMENTS = 24
_UNITS = {"resistor": "Ω", "inductor": "H", "capacitor": "F"}


def plot_schematic(circuit: Circuit, diode_name: str | None = None) -> Figure:
    """From the antenna on the left to the load on the right.

    A netlist has no layout, so it is a box between its ports, with its elements listed below.
    `diode_name` is shown in place of an imported diode's id.
    """
    sheet = _Sheet()
    _antenna(sheet, circuit)
    for element in circuit.matching:
        _matching_element(sheet, element)
    if circuit.netlist is not None:
        elements, _ = read_netlist(circuit.netlist, circuit.temperature_c)
        _netlist_box(sheet, circuit, elements)
        note = _element_list(elements)
    else:
        _rectifier(sheet, circuit)
        note = _diode_note(circuit, diode_name)
    sheet.shunt(symbols.Capacitor, with_prefix(circuit.load_f, "F"))
    sheet.shunt(symbols.Resistor, f"Load\n{with_prefix(circuit.load_ohm, 'Ω')}", is_last=True)
    return sheet.figure(f"{note} At {circuit.temperature_c:g} °C.")


class _Hop(symbols.Element2Term):
    """A wire that crosses another without meeting it."""

    def __init__(self) -> None:
        super().__init__()
        self.segments.append(Segment([(0, 0), (math.nan, math.nan), (0.4, 0)]))
        self.segments.append(SegmentArc((0.2, 0), 0.4, 0.4, theta1=180, theta2=360))


class _Sheet:
    """Two rails, drawn from left to right. `x` is where they end so far."""

    def __init__(self) -> None:
        self.drawing = schemdraw.Drawing(show=False, fontsize=SMALL_PT, font=FONT, lw=1.1)
        self.x = 0.0
        self.names: list[tuple[Point, str, str]] = []
        self._after_shunt = False

    def component(
        self, symbol: Any, start: Point, end: Point, text: str = "", side: str = "top"
    ) -> None:
        placed = symbol().endpoints(start, end)
        self.drawing.add(placed.label(text, loc=side) if text else placed)

    def wire(self, *points: Point) -> None:
        for start, end in pairwise(points):
            self.component(symbols.Line, start, end)

    def dots(self, *points: Point) -> None:
        for point in points:
            self.drawing.add(symbols.Dot(radius=0.09).at(point))

    def advance(self, length: float, symbol: Any = symbols.Line, text: str = "") -> None:
        self.component(symbol, (self.x, _TOP), (self.x + length, _TOP), text)
        self.wire((self.x, 0), (self.x + length, 0))
        self.move_to(self.x + length)

    def move_to(self, x: float) -> None:
        self.x, self._after_shunt = x, False

    def shunt(self, symbol: Any, text: str = "", is_last: bool = False) -> None:
        """Drawn upwards, with its label on the right."""
        if self._after_shunt:
            self.advance(_STEP)
        self.component(symbol, (self.x, 0), (self.x, _TOP), text, "bottom")
        if not is_last:
            self.dots((self.x, 0), (self.x, _TOP))
        self._after_shunt = True

    def figure(self, note: str) -> Figure:
        given = GIVEN_AXES.get()
        axes = given or FigureCanvasAgg(Figure(facecolor="white")).figure.add_axes((0, 0, 1, 1))
        figure = axes.figure.figure
        self.drawing.draw(show=False, canvas=axes)
        for label in axes.texts:
            label.set_linespacing(1.3)
        # Users' text bypasses schemdraw, which would read it as mathtext.
        for place, text, side in self.names:
            set_plain(axes.text(*place, "", fontsize=SMALL_PT, ha=side, va="center"), text, 10, 1)
        left, right, top = -3.4, self.x + 2.8, _TOP + 1.6
        caption = axes.text(left + 0.4, -1.3, "", fontsize=SMALL_PT, va="top", color="0.25")
        set_plain(caption, note, width=int((right - left) * 4.4), max_lines=10)
        bottom = -1.6 - caption.get_window_extent().height / figure.dpi / _INCHES_PER_UNIT
        axes.set(xlim=(left, right), ylim=(bottom, top))
        axes.set_axis_off()
        if given is None:
            width, height = axes.viewLim.size
            figure.set_size_inches(width * _INCHES_PER_UNIT, height * _INCHES_PER_UNIT)
        else:
            axes.set_aspect("equal")
        return figure


def _antenna(sheet: _Sheet, circuit: Circuit) -> None:
    carrier = f"Antenna\n{circuit.carrier_hz / 1e6:.6g} MHz"
    sheet.component(symbols.SourceSin, (0, 0), (0, _TOP), carrier)
    sheet.drawing.add(symbols.Ground().at((0, 0)).theta(0))
    sheet.advance(_STEP, symbols.Resistor, with_prefix(circuit.antenna_ohm, "Ω"))
    if reactance_ohm := circuit.antenna_reactance_ohm:
        sign = "+" if reactance_ohm > 0 else "−"
        sheet.advance(_STEP, symbols.RBox, f"{sign}j{abs(reactance_ohm):.4g} Ω")


def _matching_element(sheet: _Sheet, element: MatchingElement) -> None:
    symbol = symbols.Inductor if element.inductance_h else symbols.Capacitor
    text = with_prefix(value_of(element), _UNITS[kind_of(element)])
    if element.quality_factor is not None:
        text += f"\nQ {element.quality_factor:.4g}"
    if element.placement == "series":
        sheet.advance(_STEP, symbol, text)
    else:
        sheet.shunt(symbol, text)


def _rectifier(sheet: _Sheet, circuit: Circuit) -> None:
    """A voltage doubler is a half-wave rectifier behind a coupling capacitor and a shunt diode."""
    if circuit.coupling_f is not None:
        sheet.advance(_STEP, symbols.Capacitor, with_prefix(circuit.coupling_f, "F"))
        sheet.shunt(symbols.Diode)
    if circuit.rectifier == "full_wave":
        _bridge(sheet)
    else:
        sheet.advance(_STEP, symbols.Diode)


def _bridge(sheet: _Sheet) -> None:
    """A bridge of two legs between the load's rails. The antenna feeds the middle of each."""
    sheet.advance(2.4)
    low, middle, high = -0.6, _TOP / 2, _TOP + 0.6
    start = sheet.x
    first, second, end = start + 1.6, start + 3.2, start + 4.6
    for leg in (first, second):
        sheet.component(symbols.Diode, (leg, low), (leg, middle))
        sheet.component(symbols.Diode, (leg, middle), (leg, high))
    sheet.wire((start, _TOP), (start, middle), (first, middle))
    under = low - 0.4
    sheet.wire((start, 0), (start, under), (first + 0.8, under), (first + 0.8, low - 0.2))
    sheet.component(_Hop, (first + 0.8, low - 0.2), (first + 0.8, low + 0.2))
    sheet.wire((first + 0.8, low + 0.2), (first + 0.8, middle), (second, middle))
    sheet.wire((first, high), (end, high), (end, _TOP))
    sheet.wire((first, low), (end, low), (end, 0))
    sheet.dots((first, middle), (second, middle), (second, low), (second, high))
    sheet.move_to(end)


def _diode_note(circuit: Circuit, name: str | None) -> str:
    assert circuit.diode is not None
    diode = circuit.diode
    parasitics = (diode.package_h, "H", "in series"), (diode.package_f, "F", "across")
    package = [f"{with_prefix(value, unit)} {place}" for value, unit, place in parasitics if value]
    packaged = f", in a package with {' and '.join(package)}" if package else ""
    return f"Diode: {name or diode.part}{packaged}."


def _netlist_box(sheet: _Sheet, circuit: Circuit, elements: Sequence[Element]) -> None:
    assert circuit.ports is not None
    sheet.advance(2.6)
    left, right, low, high = sheet.x, sheet.x + 6.0, -0.6, _TOP + 0.6
    sheet.wire((left, low), (right, low), (right, high), (left, high), (left, low))
    diodes = sum(isinstance(element, Junction) for element in elements)
    summary = f"Netlist, not drawn\nElements: {len(elements)}\nJunctions: {diodes}"
    sheet.drawing.add(symbols.Label().at(((left + right) / 2, _TOP / 2)).theta(0).label(summary))
    ports = circuit.ports
    sheet.names += [
        ((left + 0.2, _TOP), ports.rf, "left"),
        ((left + 0.2, 0), "0", "left"),
        ((right - 0.2, _TOP), ports.output, "right"),
        ((right - 0.2, 0), ports.output_return, "right"),
    ]
    sheet.move_to(right)
    sheet.advance(1.2)


def _element_list(elements: Sequence[Element]) -> str:
    listed = [
        f"{element.label} ({', '.join(element.nodes)}) {_value(element)}"
        for element in elements[:_LISTED_ELEMENTS]
    ]
    if (more := len(elements) - len(listed)) > 0:
        listed.append(f"and {more} more")
    return "; ".join(listed) + "."


def _value(element: Element) -> str:
    if isinstance(element, Junction):
        return "diode"
    if isinstance(element, Line):
        return f"{with_prefix(element.impedance_ohm, 'Ω')}, {with_prefix(element.delay_s, 's')}"
    return with_prefix(element.value, _UNITS[element.kind])
