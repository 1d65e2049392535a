"""A circuit with a candidate network and load, simulated by either engine."""

from collections.abc import Mapping, Sequence

import numpy as np

from swipt_core.circuits.balance import UNSTABLE_GROWTH, BalanceCurve, check_states, steady_states
from swipt_core.circuits.description import Circuit
from swipt_core.circuits.envelope.branch_search import charging_branch
from swipt_core.circuits.envelope.branches import Branch
from swipt_core.circuits.envelope.breakdown import (
    BREAKDOWN_SHIFT,
    balanced_breakdown_dbm,
    onset_dbm,
    without_breakdown,
)
from swipt_core.circuits.envelope.table import steady_point
from swipt_core.circuits.matching.synthesis import Ladder
from swipt_core.circuits.rectenna import wire_rectenna
from swipt_core.circuits.results import CarrierPoint, Engine
from swipt_core.circuits.wiring.antenna import terminal_impedance_ohm
from swipt_core.circuits.wiring.diagnosis import wiring_fault
from swipt_core.circuits.wiring.elements import DiodePart, Rectenna
from swipt_core.errors import SimulationError
from swipt_core.schema import Record
from swipt_core.units import dbm_to_amplitude

Drives = Mapping[float, Sequence[float]]
"""The inputs in dBm at each carrier."""


class Candidate(Record):
    ladder: Ladder
    load_ohm: float


class OperatingPoint(Record):
    point: CarrierPoint
    input_ohm: tuple[float, float]
    """What the antenna sees: real and imaginary part."""
    harmonics: int = 0
    """Those that harmonic balance took."""
    branch: Branch | None = None
    """Where ngspice did the work."""


class Trial(Record):
    candidate: Candidate
    readings: list[OperatingPoint]

    @property
    def efficiency(self) -> float:
        return float(np.mean([reading.point.efficiency for reading in self.readings]))

    @property
    def return_loss_db(self) -> float:
        return min(reading.point.return_loss_db for reading in self.readings)


class Simulator:
    """Raises a `SimulationError` where its engine has no answer."""

    def __init__(self, circuit: Circuit, diode: DiodePart | None, engine: Engine) -> None:
        self.circuit, self.engine, self._diode = circuit, engine, diode
        self._faults: dict[tuple[tuple[str, bool], ...], str | None] = {}

    def described(self, candidate: Candidate) -> Circuit:
        changes = {"matching": candidate.ladder, "load_ohm": candidate.load_ohm}
        return self.circuit.model_copy(update=changes)

    def rectennas(self, candidate: Candidate, drives: Drives) -> list[Rectenna]:
        """One for each carrier. The parts keep the values and losses of the circuit's own."""
        rectenna = self.rectenna(candidate)
        return [rectenna.model_copy(update={"carrier_hz": carrier_hz}) for carrier_hz in drives]

    def rectenna(self, candidate: Candidate) -> Rectenna:
        return wire_rectenna(self.described(candidate), self._diode)

    def is_workable(self, candidate: Candidate) -> bool:
        """Whether the ladder leaves the load its DC path."""
        shape = tuple((part.placement, part.inductance_h is None) for part in candidate.ladder)
        if shape not in self._faults:
            self._faults[shape] = wiring_fault(self.rectenna(candidate))
        return self._faults[shape] is None

    def trial(self, candidate: Candidate, drives: Drives, stable: bool = True) -> Trial:
        """Without `stable`, a state from harmonic balance may be one that the circuit leaves."""
        readings = []
        for rectenna in self.rectennas(candidate, drives):
            inputs_dbm = drives[rectenna.carrier_hz]
            if self.engine == "balance":
                readings += _balanced(rectenna, inputs_dbm, stable)
            else:
                readings += [_simulated(rectenna, input_dbm) for input_dbm in inputs_dbm]
        return Trial(candidate=candidate, readings=readings)

    def check_error(self, candidate: Candidate, drives: Drives) -> float:
        """Of harmonic balance against ngspice, at most 1."""
        curves = [
            _curve(rectenna, drives[rectenna.carrier_hz])
            for rectenna in self.rectennas(candidate, drives)
        ]
        return min(max(check_states(curve, range(len(curve.states))) for curve in curves), 1.0)

    def breakdown_dbm(self, rectenna: Rectenna, lowest_dbm: float, top_dbm: float) -> float | None:
        if self.engine == "balance":
            return balanced_breakdown_dbm(rectenna, lowest_dbm, top_dbm)

        def matters(input_dbm: float) -> bool:
            real_v, other_v = (
                _simulated(circuit, input_dbm).point.output_v
                for circuit in (rectenna, without_breakdown(rectenna))
            )
            return abs(other_v - real_v) > BREAKDOWN_SHIFT * real_v

        return onset_dbm(matters, lowest_dbm, top_dbm)


def _curve(rectenna: Rectenna, inputs_dbm: Sequence[float]) -> BalanceCurve:
    return steady_states(rectenna, dbm_to_amplitude(np.array(inputs_dbm, float)))


def _balanced(
    rectenna: Rectenna, inputs_dbm: Sequence[float], stable: bool
) -> list[OperatingPoint]:
    curve = _curve(rectenna, inputs_dbm)
    sound = curve.output_v > 0
    if stable:
        sound &= curve.growth <= UNSTABLE_GROWTH
    if not sound.all():
        raise SimulationError(
            f"Harmonic balance finds no stable output at {inputs_dbm[int(sound.argmin())]:g} dBm."
        )
    columns = zip(inputs_dbm, curve.output_v, curve.reflection, curve.harmonics, strict=True)
    return [_reading(rectenna, *column) for column in columns]


def _simulated(rectenna: Rectenna, input_dbm: float) -> OperatingPoint:
    branch = charging_branch(rectenna, dbm_to_amplitude(input_dbm), refined=False)
    return _reading(rectenna, input_dbm, branch.steady_v, complex(*branch.reflection), 0, branch)


def _reading(
    rectenna: Rectenna,
    input_dbm: float,
    output_v: float,
    reflection: complex,
    harmonics: int,
    branch: Branch | None = None,
) -> OperatingPoint:
    point = steady_point(input_dbm, output_v, reflection, rectenna.load_ohm)
    ohm = terminal_impedance_ohm(rectenna, complex(reflection))
    return OperatingPoint(
        point=CarrierPoint(**dict(point), carrier_hz=rectenna.carrier_hz),
        input_ohm=(ohm.real, ohm.imag),
        harmonics=harmonics,
        branch=branch,
    )
