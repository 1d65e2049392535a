"""The ngspice test bench: fixed-step trapezoidal transients of many copies of a rectenna."""

import functools
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from swipt_core.circuits.ngspice.netlist import COPY, SOURCE_NODE, write_cards
from swipt_core.circuits.ngspice.runner import CPU_LIMIT_S, run_transient
from swipt_core.circuits.wiring.antenna import reflection_at_source
from swipt_core.circuits.wiring.connectivity import islands, largest_capacitance_f, lines_of
from swipt_core.circuits.wiring.elements import GROUND, Rectenna
from swipt_core.circuits.wiring.small_signal import junction_swing_v, source_peak_v
from swipt_core.errors import SimulationError
from swipt_core.schema import FloatArray

# A huge trtol keeps the step fixed.
OPTIONS = ".options method=trap trtol=1e9 itl4=100 noacct"
_WEAK_SWING_V = 0.5
_MAX_LOOSENING = 10_000
_TIGHTENINGS = (1e-4, 1e-2)
_MIN_CARD_STEPS_PER_S = 500_000
START_UP_POINTS = 12
_RAMP_CYCLES = 4
_MEAN_PASSES = 4
"""One-cycle moving averages in cascade. Each suppresses more of the ringing at the carrier."""


@dataclass(frozen=True)
class TransientResult:
    """Vectors of shape [copies, cycles, steps]."""

    vectors: dict[str, FloatArray]
    copies: int
    cycles: int
    steps: int

    @property
    def grid(self) -> FloatArray:
        """Times in cycles. They fall on ngspice's own points once its step has stopped growing."""
        times = self.vectors["time"]
        last = times[np.searchsorted(times, self.cycles) - 1]
        return last + np.arange(1 - self.cycles * self.steps, 1) / self.steps

    def initial(self, name: str) -> FloatArray:
        """[copies]: a vector at the operating point."""
        return np.array([self.vectors[name.replace(COPY, str(n))][0] for n in range(self.copies)])

    def __getitem__(self, name: str) -> FloatArray:
        if name == f"v({GROUND})":
            return np.zeros((self.copies, self.cycles, self.steps))
        copies = [self.vectors[name.replace(COPY, str(copy))] for copy in range(self.copies)]
        grid = self.grid
        even = [np.interp(grid, self.vectors["time"], vector) for vector in copies]
        return np.reshape(even, (self.copies, self.cycles, self.steps))


class Bench:
    """A rectenna under a carrier of one amplitude, with nothing yet across its output.

    A junction loses charge in proportion to Newton's tolerance, which shows in a weak output. Set
    `try_tighter` for such an output, and tighter tolerances than usual are tried first.
    """

    def __init__(self, rectenna: Rectenna, amplitude_sqrt_w: float) -> None:
        self.rectenna = rectenna
        self.peak_v = source_peak_v(rectenna, amplitude_sqrt_w)
        self._swing_v = junction_swing_v(rectenna, amplitude_sqrt_w)
        self.try_tighter = False
        self._loosening, self._tightenings = 1, list(_TIGHTENINGS)
        self.islands = islands(rectenna)
        self.ramp_cycles = _RAMP_CYCLES if self.islands else 0
        self._cards = functools.cache(functools.partial(write_cards, rectenna, f"_{COPY}"))
        self.nodes = self._cards(1.0).nodes
        self.load_pins = " ".join(self.nodes[node] for node in rectenna.load_nodes)

    def voltage(self, node: str) -> str:
        return f"v({self.nodes[node]})"

    def island_cards(self, levels_v: Iterable[float]) -> list[str]:
        """Initial conditions for the islands, in order. Any without a level are left free."""
        pairs = zip(self.islands, levels_v, strict=False)
        return [f".ic {self.voltage(node)}={float(level_v)!r}" for node, level_v in pairs]

    def period_s(self, steps: int) -> float:
        """The prewarped period, at which the trapezoidal rule has the carrier's reactances."""
        return math.tan(math.pi / steps) / (math.pi / steps) / self.rectenna.carrier_hz

    def run(
        self, loads: Sequence[str], saved: Sequence[str], cycles: int, steps: int, load_v: float
    ) -> TransientResult:
        """Simulate one copy for each entry of `loads`, which holds that copy's own cards.

        `load_v` is about the highest voltage on a load.
        """
        period_s = self.period_s(steps)
        # Delays stretch with the period, so that lines keep their electrical length.
        cards = self._cards(period_s * self.rectenna.carrier_hz if lines_of(self.rectenna) else 1.0)
        save = " ".join(name for name in dict.fromkeys(saved) if name != f"v({GROUND})")
        copies = [
            f"{cards.elements}\n{load}\n.save {save}".replace(COPY, str(copy))
            for copy, load in enumerate(loads)
        ]
        deck = "\n".join(["* swiptlab", self._source(period_s), *copies, cards.models])
        # ngspice shortens its last steps to land on the stop time, so run a little further.
        vectors = self._run_fixed_step(deck, period_s / steps, cycles * steps + 3, load_v)
        vectors["time"] = vectors["time"] / period_s
        return TransientResult(vectors, len(loads), cycles, steps)

    def reflection(self, waves: TransientResult) -> NDArray[np.complex128]:
        """Γ at the carrier in the last cycle. The antenna's terminal must have been saved."""
        basis = np.exp(-2j * np.pi * waves.grid[-waves.steps :])
        phasor_v = waves[self.voltage(self.rectenna.rf_node)][:, -1] @ (2j * basis) / waves.steps
        return reflection_at_source(phasor_v, self.peak_v)

    def _run_fixed_step(
        self, deck: str, step_s: float, count: int, load_v: float
    ) -> dict[str, FloatArray]:
        """Loosens the tolerances where ngspice cuts steps or gives up to meet them."""
        analysis = f".tran {step_s!r} {count * step_s!r} 0 {step_s!r}"
        # ngspice may crawl on tight tolerances, so those runs get little time.
        short_limit_s = 3 + count * deck.count("\n") // _MIN_CARD_STEPS_PER_S
        while True:
            tight = self.try_tighter and bool(self._tightenings)
            tolerances = self._tolerances(step_s, load_v, self._tightenings[0] if tight else 1.0)
            netlist = f"{deck}\n{OPTIONS} {tolerances}\n{analysis}\n.end\n"
            limit_s = short_limit_s if tight else CPU_LIMIT_S
            last_try = not tight and self._loosening >= _MAX_LOOSENING
            try:
                vectors = run_transient(netlist, count * step_s, limit_s)
                if last_try or len(vectors["time"]) <= count + START_UP_POINTS:
                    return vectors
            except SimulationError as error:
                if last_try or not (tight or "too small" in str(error)):
                    raise
            if tight:
                del self._tightenings[0]
            else:
                self._loosening *= 100

    def _tolerances(self, step_s: float, load_v: float, tightening: float) -> str:
        """As tight as rounding in the largest capacitor's current allows.

        Capacitors lose charge in step with Newton's tolerance, and at low power the rectified
        current can be a millionth of the RF current.
        """
        largest_f = largest_capacitance_f(self.rectenna)
        noise_a = float(1e-15 * (load_v + self.peak_v + self._swing_v) * largest_f / step_s)
        reltol = (1e-9 if self._swing_v < _WEAK_SWING_V else 1e-7) * self._loosening * tightening
        vntol = (1e-12 + 1e4 * noise_a) * self._loosening * tightening
        abstol = (1e-10 + 100 * noise_a) * self._loosening
        return f"reltol={reltol!r} vntol={vntol!r} abstol={abstol!r}"

    def _source(self, period_s: float) -> str:
        if not self.islands:
            return f"Vsource {SOURCE_NODE} 0 SIN(0 {self.peak_v!r} {1 / period_s!r})"
        # A sudden start would leave a charge on the islands.
        phase, ramp = phase_and_ramp(period_s, _RAMP_CYCLES)
        return f"Bsource {SOURCE_NODE} 0 V={self.peak_v!r}*sin({phase})*({ramp})"


def phase_and_ramp(period_s: float, ramp_cycles: int) -> tuple[str, str]:
    """ngspice expressions for the carrier's phase, and for a raised-cosine rise from 0 to 1."""
    phase = f"{2 * math.pi / period_s!r}*time"
    return phase, f"0.5-0.5*cos(min({phase}/{2 * ramp_cycles},{math.pi!r}))"


def cycle_means(waveform: FloatArray) -> FloatArray:
    """[copies, cycles − 3]: the DC part, centred on the end of the second cycle and onwards."""
    partial_sums = waveform @ _mean_weights(waveform.shape[-1])
    count = waveform.shape[1] - _MEAN_PASSES + 1
    return np.sum([partial_sums[:, lag : lag + count, lag] for lag in range(_MEAN_PASSES)], axis=0)


@functools.cache
def _mean_weights(steps: int) -> FloatArray:
    window = functools.reduce(np.convolve, [np.full(steps, 1 / steps)] * _MEAN_PASSES)
    return np.pad(window, (1, _MEAN_PASSES - 2)).reshape(_MEAN_PASSES, steps).T


def extrapolate(results: Sequence[NDArray[Any]]) -> NDArray[Any]:
    """Richardson extrapolation from a time step and its half. A single result is unchanged."""
    coarse, fine = results[0], results[-1]
    return fine + (fine - coarse) / 3
