"""Simulates a circuit with a candidate ladder and load, by harmonic balance or by ngspice."""

from collections.abc import Mapping, Sequence

import numpy as np

from swipt_core.circuits.balance.check import check_balance, worst_error
from swipt_core.circuits.balance.curves import BalanceCurve, steady_states
from swipt_core.circuits.balance.stability import UNSTABLE_GROWTH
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
from swipt_core.circuits.rectenna import kind_of, rectenna_at, wire_rectenna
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
    """The input impedance at the antenna's terminals: resistance and reactance."""
    harmonics: int = 0
    """How many harmonic balance used."""
    branch: Branch | None = None
    """The load's charging curve, if ngspice computed the point."""


class Trial(Record):
    candidate: Candidate
    readings: list[OperatingPoint]
    """The steady state at each carrier and input."""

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
        self._faults: dict[tuple[tuple[str, str], ...], str | None] = {}

    def described(self, candidate: Candidate) -> Circuit:
        changes = {"matching": candidate.ladder, "load_ohm": candidate.load_ohm}
        return self.circuit.model_copy(update=changes)

    def rectennas(self, candidate: Candidate, drives: Drives) -> list[Rectenna]:
        """One for each carrier."""
        circuit = self.described(candidate)
        return [rectenna_at(circuit, self._diode, hz, candidate.load_ohm) for hz in drives]

    def rectenna(self, candidate: Candidate) -> Rectenna:
        return wire_rectenna(self.described(candidate), self._diode)

    def is_workable(self, candidate: Candidate) -> bool:
        """Whether the ladder leaves the load its DC path."""
        shape = tuple((element.placement, kind_of(element)) for element in candidate.ladder)
        if shape not in self._faults:
            self._faults[shape] = wiring_fault(self.rectenna(candidate))
        return self._faults[shape] is None

    def trial(self, candidate: Candidate, drives: Drives, stable: bool = True) -> Trial:
        """`stable` also requires that each state from harmonic balance is stable."""
        readings = []
        for rectenna in self.rectennas(candidate, drives):
            inputs_dbm = drives[rectenna.carrier_hz]
            if self.engine == "balance":
                readings += _by_balance(rectenna, inputs_dbm, stable)
            else:
                readings += [_by_ngspice(rectenna, input_dbm) for input_dbm in inputs_dbm]
        return Trial(candidate=candidate, readings=readings)

    def check_error(self, candidate: Candidate, drives: Drives) -> float | None:
        """The worst error of harmonic balance against ngspice; None without a verdict."""
        curves = [_curve(r, drives[r.carrier_hz]) for r in self.rectennas(candidate, drives)]
        return worst_error(
            check_balance(curve.balance, state).error if state.converged else None
            for curve in curves
            for state in curve.states
        )

    def breakdown_dbm(self, rectenna: Rectenna, lowest_dbm: float, top_dbm: float) -> float | None:
        if self.engine == "balance":
            return balanced_breakdown_dbm(rectenna, lowest_dbm, top_dbm)

        def breakdown_shifts_output(input_dbm: float) -> bool:
            with_v, without_v = (
                _by_ngspice(circuit, input_dbm).point.output_v
                for circuit in (rectenna, without_breakdown(rectenna))
            )
            return abs(without_v - with_v) > BREAKDOWN_SHIFT * with_v

        return onset_dbm(breakdown_shifts_output, lowest_dbm, top_dbm)


def _curve(rectenna: Rectenna, inputs_dbm: Sequence[float]) -> BalanceCurve:
    return steady_states(rectenna, dbm_to_amplitude(np.array(inputs_dbm, float)))


def _by_balance(
    rectenna: Rectenna, inputs_dbm: Sequence[float], stable: bool
) -> list[OperatingPoint]:
    curve = _curve(rectenna, inputs_dbm)
    usable = curve.output_v > 0
    if stable:
        usable &= curve.growth <= UNSTABLE_GROWTH
    if not usable.all():
        raise SimulationError(
            f"Harmonic balance finds no stable output at {inputs_dbm[int(usable.argmin())]:g} dBm."
        )
    columns = zip(inputs_dbm, curve.output_v, curve.reflection, curve.harmonics, strict=True)
    return [_operating_point(rectenna, *column) for column in columns]


def _by_ngspice(rectenna: Rectenna, input_dbm: float) -> OperatingPoint:
    branch = charging_branch(rectenna, dbm_to_amplitude(input_dbm), refined=False)
    reading = _operating_point(rectenna, input_dbm, branch.steady_v, complex(*branch.reflection))
    return reading.model_copy(update={"branch": branch})


def _operating_point(
    rectenna: Rectenna, input_dbm: float, output_v: float, reflection: complex, harmonics: int = 0
) -> OperatingPoint:
    steady = steady_point(input_dbm, output_v, reflection, rectenna.load_ohm)
    point = CarrierPoint(**dict(steady), carrier_hz=rectenna.carrier_hz)
    ohm = terminal_impedance_ohm(rectenna, complex(reflection))
    return OperatingPoint(point=point, input_ohm=(ohm.real, ohm.imag), harmonics=harmonics)
