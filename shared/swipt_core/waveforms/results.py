"""The result records of waveform, charging and recording jobs."""

from typing import Literal, Self

import numpy as np
from numpy.typing import NDArray

from swipt_core.circuits.results import Engine
from swipt_core.schema import Record
from swipt_core.waveforms.description import Design


class Trace(Record):
    """A segment of the signal around its highest peak, once the load has settled."""

    input_dbm: float
    """The input at which it was taken, in dBm."""
    time_s: list[float]
    """From the segment's start, in seconds."""
    envelope_w: list[float]
    """The power available at the antenna at each time, in watts."""
    load_v: list[float] | None
    """The load voltage at each time, in volts. Null on a curve."""


class DirectCheck(Record):
    """A segment of the modulated carrier in ngspice, against the envelope model."""

    input_dbm: float
    """The input that was checked, in dBm."""
    duration_s: float
    """The segment's length, in seconds."""
    whole_periods: bool
    """Whether the segment holds the whole signal, and not only the time around its peak."""
    direct_power_w: float
    """The load power by ngspice if the segment repeated, in watts."""
    model_power_w: float
    """The same by the envelope model, in watts."""
    error: float
    """Their relative difference."""


class ToneWeights(Record):
    """The transmitted tones, in the form that a request takes."""

    amplitudes: list[float]
    """Their squares add up to one."""
    phases: list[float]
    """In radians."""

    @classmethod
    def of(cls, weights: NDArray[np.complex128]) -> Self:
        return cls(amplitudes=np.abs(weights).tolist(), phases=np.angle(weights).tolist())


class WaveformPoint(Record):
    input_dbm: float
    """The signal's mean power before any channel, in dBm."""
    received_dbm: float
    """The mean power available at the antenna, in dBm: `input_dbm` after the channel."""
    power_w: float
    """Mean load power, in watts. A held output's is negative where the diodes leak more than they
    rectify."""
    efficiency: float
    """Load power over the mean power at the antenna."""
    over_carrier: float | None
    """Load power over that of a plain carrier at `received_dbm`, as a ratio. Null where the
    carrier delivers nothing, or less."""
    output_v: float | None
    """Mean load voltage, in volts. Null on a curve."""
    ripple_v: float
    """The load voltage's peak-to-peak swing with the envelope, in volts. Zero on a curve."""
    papr_db: float
    """The envelope's peak over its mean power at the antenna, in dB."""
    tones: ToneWeights | None = None
    """What a tone design chose at this input."""
    designs_w: dict[Design, float] | None = None
    """Under a tone design, the load power of each design in watts; `optimized` only if asked."""
    distance_m: float | None = None
    """From the transmitter in m, if the request gave distances."""


class WaveformResult(Record):
    points: list[WaveformPoint]
    """One for each input, in the request's order."""
    papr_db: float
    """The envelope's peak over its mean power at the antenna, in dB: the highest of the points."""
    bandwidth_hz: float
    """The band that holds 99 % of the signal's power, in Hz."""
    period_s: float
    """After how many seconds the envelope repeats."""
    carrier_hz: float | None
    """The harvester's carrier in Hz, if it is known."""
    method: Literal["envelope", "curve", "held"]
    """The circuit's envelope equation, the mean of a curve whose load voltage is held, or the
    mean of v·I at `held_v`."""
    check_error: float | None
    """The worst relative error in power among `checks`. Null without any, as on measured data."""
    checks: list[DirectCheck]
    """Direct transients at up to three inputs."""
    trace: Trace
    """At the most efficient input."""


class ChargingPoint(Record):
    input_dbm: float
    """The signal's mean power before any channel, in dBm."""
    time_s: float | None
    """The time until the voltage first reaches the target, in seconds. Null where it never does."""
    final_v: float
    """The mean voltage at which charging ends if nothing stops it, in volts."""
    best_v: float
    """The maximum power point: the fixed voltage that draws the most power, in volts."""
    best_power_w: float
    """That power, before leakage, in watts."""
    distance_m: float | None = None
    """From the transmitter in m, if the request gave distances."""


class ChargingCurve(Record):
    input_dbm: float
    """In dBm."""
    time_s: list[float]
    """From the start, in seconds."""
    storage_v: list[float]
    """In volts. It ends at the target, or near `final_v` where the target is out of reach."""


class ChargingResult(Record):
    points: list[ChargingPoint]
    """One for each input, in the request's order."""
    sensitivity_dbm: float | None
    """The weakest input that ever reaches the target, in dBm. Null if none was found."""
    papr_db: float
    """The envelope's peak over its mean power at the antenna, in dB."""
    check_error: float | None
    """The worst relative error of the envelope model against direct transients. Null on a
    measurement."""
    curves: list[ChargingCurve]
    """The voltage against time, at up to seven of the inputs."""
    engine: Engine | None = "ngspice"
    """What made the circuit's table. Null on a measurement."""


class RecordingResult(Record):
    samples: int
    """The number of complex samples."""
    sample_rate_hz: float
    """Samples per second."""
    duration_s: float
    """In seconds."""
    format: str
    """How the file was read, such as `sigmf cf32_le` or `npz iq`."""
    carrier_hz: float | None
    """The centre frequency in Hz, if the file names one."""
    papr_db: float
    """The envelope's peak over its mean power in dB, peaks between samples included."""
    bandwidth_hz: float
    """The band that holds 99 % of the power, in Hz."""
