"""Direct transients, which resolve every carrier cycle, of a rectenna with its real load."""

import math
from collections.abc import Sequence

import numpy as np

from swipt_core.circuits.ngspice.netlist import COPY, driven_deck, write_cards
from swipt_core.circuits.ngspice.runner import run_transient
from swipt_core.circuits.ngspice.transient import Bench, cycle_means, extrapolate
from swipt_core.circuits.wiring.connectivity import largest_capacitance_f
from swipt_core.circuits.wiring.elements import GROUND, Passive, Rectenna
from swipt_core.schema import FloatArray, Record


class SymbolResponse(Record):
    """The load's response to one symbol of constant amplitude."""

    amplitude_sqrt_w: float
    start_v: float
    duration_s: float
    end_v: float
    power_w: float


class LoadedBench(Bench):
    """The test bench with the load's resistor and capacitor. No capacitor exceeds `max_f`."""

    def __init__(self, rectenna: Rectenna, amplitude_sqrt_w: float, max_f: float = math.inf):
        load = rectenna.load_nodes
        elements = [
            *rectenna.elements,
            Passive(kind="resistor", label="load_ohm", nodes=load, value=rectenna.load_ohm),
            Passive(kind="capacitor", label="load_f", nodes=load, value=rectenna.load_f),
        ]
        for index, element in enumerate(elements):
            if element.kind == "capacitor" and element.value > max_f:
                elements[index] = element.model_copy(update={"value": max_f})
        super().__init__(rectenna.model_copy(update={"elements": elements}), amplitude_sqrt_w)

    def start_cards(self, load_v: float, *islands_v: float, hold_siemens: float = 100.0) -> str:
        """Initial conditions. `.ic` cannot set a floating load, so a source holds it at t = 0."""
        plus, minus = map(self.voltage, self.rectenna.load_nodes)
        current = f"{hold_siemens!r}*({plus}-{minus}-({float(load_v)!r}))"
        hold = f"Bhold_{COPY} {self.load_pins} I=time>0 ? 0 : {current}"
        return "\n".join([hold, *self.island_cards(islands_v)])

    def load_voltage(
        self, starts_v: Sequence[float], cycles: int, steps: int, source_card: str = ""
    ) -> tuple[FloatArray, FloatArray]:
        """Times in cycles, and the load's DC voltage at those from each start: [starts, times].

        Ripple at the carrier is left out, because at low power it can outweigh the DC part.
        """
        ports = [self.voltage(node) for node in self.rectenna.load_nodes]
        loads = [f"{source_card}\n{self.start_cards(start_v)}".strip() for start_v in starts_v]
        waves = self.run(loads, ports, cycles, steps, max(starts_v))
        means_v = cycle_means(waves[ports[0]] - waves[ports[1]])
        return waves.grid[-1] - cycles + 2 + np.arange(means_v.shape[1]), means_v


def with_limited_load(rectenna: Rectenna, limit_f: float) -> Rectenna:
    """With a load capacitor that moves in a short transient, but still dwarfs the other ones."""
    max_f = max(limit_f, 1e3 * largest_capacitance_f(rectenna))
    return rectenna.model_copy(update={"load_f": min(rectenna.load_f, max_f)})


def simulate_symbols(
    rectenna: Rectenna,
    amplitude_sqrt_w: float,
    starts_v: Sequence[float],
    cycles: int,
    steps: Sequence[int],
    lead_in_cycles: int,
) -> list[SymbolResponse]:
    """Each symbol is measured after a lead-in, so it starts near, not at, its voltage.

    `steps` is one count of time steps a cycle, or two for extrapolation.
    """
    bench, results = LoadedBench(rectenna, amplitude_sqrt_w), []
    for count in steps:
        _, means_v = bench.load_voltage(starts_v, lead_in_cycles + cycles + 2, count)
        means_v = means_v[:, lead_in_cycles - 2 :]
        durations_s = np.full(len(starts_v), cycles * bench.period_s(count))
        mean_squares = np.trapezoid(means_v**2, axis=1) / cycles
        results.append(np.array([means_v[:, 0], durations_s, means_v[:, -1], mean_squares]))
    return [
        SymbolResponse(
            amplitude_sqrt_w=amplitude_sqrt_w,
            start_v=start_v,
            duration_s=duration_s,
            end_v=end_v,
            power_w=mean_square / rectenna.load_ohm,
        )
        for start_v, duration_s, end_v, mean_square in extrapolate(results).T
    ]


def plain_transient(
    rectenna: Rectenna, input_dbm: float, duration_s: float, steps: int, reltol: float = 1e-3
) -> tuple[float, float]:
    """The end voltage and mean power from rest, by an ordinary transient.

    It shares none of the bench's accelerations, so tests and benchmarks take it as a reference.
    """
    cards = write_cards(rectenna)
    output, back = (f"v({cards.nodes[n]})" for n in rectenna.load_nodes)
    saved = output if rectenna.return_node == GROUND else f"{output} {back}"
    deck = driven_deck(rectenna, cards, input_dbm, duration_s, steps)
    netlist = "\n".join(
        ["* swiptlab", *deck, f".options reltol={reltol!r}", f".save {saved}", ".end\n"]
    )
    vectors = run_transient(netlist, duration_s)
    times_s, load_v = vectors["time"], vectors[output] - vectors.get(back, 0.0)
    last_cycle_s = times_s[-1] - np.arange(steps) / (steps * rectenna.carrier_hz)
    end_v = np.interp(last_cycle_s, times_s, load_v).mean()
    return float(end_v), float(np.trapezoid(load_v**2, times_s) / duration_s / rectenna.load_ohm)
