"""What a measurement covers, and what a calibration reports."""

from collections.abc import Sequence
from typing import Literal

from swipt_core.schema import Notice, Record

Interval = tuple[float, float]

_INPUT_SLACK_DB = 0.5
_CARRIER_SLACK = 0.002
_LOAD_SLACK = 0.05
_TEMPERATURE_SLACK_C = 5.0


class MeasuredRange(Record):
    """The conditions under which a circuit was compared with its board: lowest, then highest."""

    carrier_hz: Interval
    """The carriers, in Hz."""
    input_dbm: Interval
    """The available input powers, in dBm."""
    load_ohm: Interval
    """The load resistances, in Ω."""
    temperature_c: float
    """The temperature at which the board was modelled, in °C."""

    def warnings(
        self,
        inputs_dbm: Sequence[float] = (),
        carriers_hz: Sequence[float] = (),
        loads_ohm: Sequence[float] = (),
        temperatures_c: Sequence[float] = (),
    ) -> list[Notice]:
        """One for each quantity that a job takes outside the range."""
        carrier_mhz = self.carrier_hz[0] / 1e6, self.carrier_hz[1] / 1e6
        temperature_c = self.temperature_c, self.temperature_c
        quantities = (
            ("an input", "dBm", inputs_dbm, self.input_dbm, _INPUT_SLACK_DB, 0),
            ("a carrier", "MHz", [hz / 1e6 for hz in carriers_hz], carrier_mhz, 0, _CARRIER_SLACK),
            ("a load", "Ω", loads_ohm, self.load_ohm, 0, _LOAD_SLACK),
            ("a temperature", "°C", temperatures_c, temperature_c, _TEMPERATURE_SLACK_C, 0),
        )
        notices = []
        for what, unit, values, (low, high), slack, share in quantities:
            above = [value for value in values if value > high * (1 + share) + slack]
            below = [value for value in values if value < low * (1 - share) - slack]
            if above or below:
                measured = f"at {low:.6g}" if low == high else f"from {low:.6g} to {high:.6g}"
                message = (
                    f"The circuit is used with {what} of {max(above) if above else min(below):.5g} "
                    f"{unit}, but its board was measured {measured} {unit}. The calibration's "
                    "errors do not hold there."
                )
                notices.append(Notice(code="outside_measured_range", message=message))
        return notices


class FittedParameter(Record):
    name: str
    """As `free` takes it."""
    unit: str
    """Of the five numbers below; empty for a pure number."""
    start: float
    """The first guess."""
    value: float
    """In the new circuit."""
    uncertainty: float | None
    """How far the value may be off: the longer side of its interval. Null if that has no end."""
    low: float
    """The lower end of its 99 % interval, if the circuit's topology is the board's."""
    high: float | None
    """The upper end. Null where the data give only a lower bound."""
    determined: bool
    """False where the data do not fix it, so that its value depends on the first guess."""


class VoltageError(Record):
    """Of the modelled output voltage, as a fraction of the measured one."""

    median: float
    """Half of the rows are closer."""
    p90: float
    """Nine rows in ten are closer."""
    rows: int
    """How many rows were compared."""


class ComparedPoint(Record):
    carrier_hz: float
    """The row's carrier, in Hz."""
    input_dbm: float
    """Its available input power, in dBm."""
    load_ohm: float
    """Its load, in Ω."""
    measured_v: float
    """The board's output voltage, in V."""
    modelled_v: float | None
    """The new circuit's, in V. Null where it has no steady state, which counts as 100 % off."""
    use: Literal["fitted", "held_out", "held_out_carrier"]
    """Whether the fit saw this row, only others at its carrier, or none at its carrier."""


class CalibrationReport(Record):
    parameters: list[FittedParameter]
    """Those that were free."""
    fit_error: VoltageError
    """On the rows that were fitted."""
    held_out_error: VoltageError
    """On rows that the fit did not see."""
    held_out_carrier_error: VoltageError | None
    """On those of them at carriers that it did not see. Null with fewer than three carriers."""
    held_out_carriers_hz: list[float]
    """Those carriers, in Hz."""
    check_error: float | None
    """The worst error against ngspice at up to three rows: the voltage's relative error, or the
    error of Γ if that is larger. Null if ngspice reaches no verdict at one of them."""
    measured_range: MeasuredRange
    """Later jobs warn outside it."""
    points: list[ComparedPoint]
    """Every row that was fitted or held out."""
