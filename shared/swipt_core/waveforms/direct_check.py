"""Checks the envelope model against an ngspice transient of a segment of the modulated carrier."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from swipt_core.circuits.envelope.self_check import CHECK_LIMIT, likely_cause
from swipt_core.circuits.envelope.table import CurrentTable
from swipt_core.circuits.ngspice.direct import LoadedBench, with_limited_load
from swipt_core.circuits.ngspice.netlist import COPY
from swipt_core.circuits.ngspice.transient import extrapolate, phase_and_ramp
from swipt_core.circuits.wiring.elements import Rectenna
from swipt_core.circuits.wiring.small_signal import junction_swing_v, source_peak_v
from swipt_core.schema import FloatArray, Notice
from swipt_core.units import dbm_to_w
from swipt_core.waveforms.responses import HOLDING_F, CircuitResponse
from swipt_core.waveforms.results import DirectCheck
from swipt_core.waveforms.waveform import ComplexSamples, SampledEnvelope, Waveform

STEPS_PER_CHECK = 300_000
"""ngspice's time steps: about two seconds."""
_MIN_CYCLES = 400
_LEAD_IN_CYCLES = 60
_RAMP_CYCLES = 8
_KNOTS_PER_SAMPLE = 32
_STEPS_PER_KNOT = 40
_MAX_LOAD_F = 1e-8
"""A larger capacitor would move by less than ngspice's rounding. The check uses this instead."""


@dataclass(frozen=True)
class SignalSegment:
    """The complex envelope in √W, linear between its knots. The lead-in has negative times."""

    times_s: FloatArray
    values_sqrt_w: ComplexSamples
    duration_s: float

    def envelope(self, carrier_hz: float) -> SampledEnvelope:
        """The instantaneous power in watts, sampled at least once a carrier cycle."""
        count = math.ceil(max(self.duration_s * carrier_hz, len(self.times_s)))
        middles_s = (np.arange(count) + 0.5) * self.duration_s / count
        values = np.interp(middles_s, self.times_s, self.values_sqrt_w)
        return SampledEnvelope.of(np.abs(values) ** 2, self.duration_s / count)


def check_directly(
    rectenna: Rectenna,
    table: CurrentTable,
    response: CircuitResponse,
    waveform: Waveform,
    envelope: SampledEnvelope,
    input_dbm: float,
    most_steps: int = STEPS_PER_CHECK,
) -> DirectCheck:
    """Whole periods if they fit into `most_steps`, else the segment around the highest peak.

    A load hardly moves in a microsecond, so comparing its voltages would pass any model. Each
    side's drift is instead extrapolated to the power that it would reach if the segment repeated.
    """
    carrier_hz, input_w = rectenna.carrier_hz, dbm_to_w(input_dbm)
    steps = table.row_above(math.sqrt(envelope.peak * input_w)).steps
    longest_s = min(
        max(_MIN_CYCLES, most_steps / sum(steps)) / carrier_hz,
        most_steps / _STEPS_PER_KNOT / (_KNOTS_PER_SAMPLE * waveform.sample_rate_hz),
    )
    enough_periods = math.ceil(_MIN_CYCLES / carrier_hz / envelope.period_s)
    periods = min(longest_s // envelope.period_s, enough_periods)
    duration_s = periods * envelope.period_s or longest_s
    start_s = envelope.peak_step * envelope.step_s - duration_s / 2
    segment = _cut_segment(waveform, input_w, start_s, duration_s, carrier_hz)

    initial_v = np.empty(1)
    lead_in_step = round((start_s - _LEAD_IN_CYCLES / carrier_hz) / envelope.step_s)
    response.periodic_state(envelope, input_w, lead_in_step % len(envelope.codes), initial_v)
    checked = with_limited_load(rectenna, _MAX_LOAD_F)
    start_v, end_v, mean_square = extrapolate(
        [_simulate(checked, segment, initial_v[0], count) for count in steps]
    )

    # Finer samples find a slightly higher peak. The table's last row is used for it.
    model = replace(response, capacitance_f=checked.load_f + table.stored_f, max_input_w=math.inf)
    sampled = segment.envelope(carrier_hz)
    rows = model.rows(sampled, 1.0)
    modelled = model.follow(sampled, rows, max(start_v, 0.0))
    delta_v = 1e-4 * modelled.mean_v
    perturbed = model.follow(sampled, rows, modelled.start_v + delta_v)
    rms_per_start = (
        math.sqrt(perturbed.mean_square_v2) - math.sqrt(modelled.mean_square_v2)
    ) / delta_v
    direct = modelled._replace(change_v=end_v - start_v, mean_square_v2=mean_square)
    direct_w, model_w = (
        (math.sqrt(side.mean_square_v2) + rms_per_start * side.to_periodic_v) ** 2 / model.load_ohm
        for side in (direct, modelled)
    )
    return DirectCheck(
        input_dbm=input_dbm,
        duration_s=duration_s,
        whole_periods=periods > 0,
        direct_power_w=direct_w,
        model_power_w=model_w,
        error=abs(model_w - direct_w) / max(direct_w, mean_square / model.load_ohm, 1e-60),
    )


def check_held(
    rectenna: Rectenna,
    table: CurrentTable,
    waveform: Waveform,
    envelope: SampledEnvelope,
    input_dbm: float,
    held_v: float,
    most_steps: int = STEPS_PER_CHECK,
) -> DirectCheck | None:
    """With the resistor that draws the same mean current at `held_v`. None if there is none."""
    response = CircuitResponse.of(table, HOLDING_F)
    net_a = np.interp(held_v, response.volts, response.mean_net_a(envelope, dbm_to_w(input_dbm)))
    if net_a <= 0 or held_v <= 0:
        return None
    load_ohm = float(1 / (net_a / held_v + 1 / table.load_ohm))
    loaded = rectenna.model_copy(update={"load_ohm": load_ohm, "load_f": HOLDING_F})
    model = response.with_load_ohm(load_ohm)
    return check_directly(loaded, table, model, waveform, envelope, input_dbm, most_steps)


def check_warnings(
    rectenna: Rectenna, checks: Sequence[DirectCheck], passband_change: float
) -> list[Notice]:
    warnings = []
    if passband_change > CHECK_LIMIT:
        message = (
            "The signal's bandwidth outruns the matching network: when weak, it drives the diodes "
            f"{100 * passband_change:.1f} % differently from a carrier, which the model leaves "
            "out. Narrow the signal, centre it on the carrier, or lower the Q of the match."
        )
        warnings.append(Notice(code="wide_signal", message=message))
    worst = max(checks, key=lambda check: check.error, default=None)
    if worst and worst.error > CHECK_LIMIT:
        cause = likely_cause(rectenna)
        # In the square law, load power changes twice as much as the drive.
        if 2 * passband_change > CHECK_LIMIT / 2:
            cause = (
                "The likely cause is that the match changes between the carrier and the signal's "
                "frequencies. Narrow the signal, or centre it on the carrier."
            )
        message = (
            f"The envelope model's power is {100 * worst.error:.1f} % off a direct transient of "
            f"{worst.duration_s * 1e6:.2g} µs of this signal at {worst.input_dbm:.1f} dBm. {cause}"
        )
        warnings.append(Notice(code="waveform_error", message=message))
    return warnings


def passband_change_of(rectenna: Rectenna, waveform: Waveform) -> float:
    """How far the mean square swing of the diodes differs from a carrier's, for a weak signal."""

    def square_swing(offset_hz: float) -> float:
        detuned = {"carrier_hz": max(rectenna.carrier_hz + offset_hz, 1.0)}
        return junction_swing_v(rectenna.model_copy(update=detuned), 1.0) ** 2

    offsets_hz, counts = np.unique(waveform.offsets_hz, return_counts=True)
    mean = np.average([square_swing(offset) for offset in offsets_hz], weights=counts)
    return abs(float(mean) / square_swing(0.0) - 1)


def _cut_segment(
    waveform: Waveform, input_w: float, start_s: float, duration_s: float, carrier_hz: float
) -> SignalSegment:
    margin_s = (_LEAD_IN_CYCLES + 2 + 0.01 * duration_s * carrier_hz) / carrier_hz
    rate_hz = waveform.sample_rate_hz
    first = math.floor((start_s - margin_s) * rate_hz) - 1
    count = math.ceil((start_s + duration_s + margin_s) * rate_hz) + 1 - first
    values = waveform.resampled(first, count, _KNOTS_PER_SAMPLE) * math.sqrt(input_w)
    times_s = (first + np.arange(len(values)) / _KNOTS_PER_SAMPLE) / rate_hz - start_s
    return SignalSegment(times_s, values, duration_s)


def _simulate(
    rectenna: Rectenna, segment: SignalSegment, initial_v: float, steps: int
) -> FloatArray:
    """The load voltage at the segment's start and end, and its mean square."""
    bench = LoadedBench(rectenna, float(np.abs(segment.values_sqrt_w).max()))
    # The bench's own carrier is switched off: the signal comes as the antenna's Norton current.
    bench.peak_v = 0.0
    period_s, lead_in_s = bench.period_s(steps), _LEAD_IN_CYCLES / rectenna.carrier_hz
    current = _norton_current(rectenna, segment, lead_in_s, period_s)
    source = f"Bsignal_{COPY} 0 {bench.nodes[rectenna.rf_node]} I={current}"
    cycles = math.ceil((lead_in_s + segment.duration_s) / period_s) + 4
    centres, (means_v,) = bench.load_voltage([initial_v], cycles, steps, source)
    centres_s = centres * period_s - lead_in_s
    volts = np.interp(np.linspace(0, segment.duration_s, 4 * cycles + 1), centres_s, means_v)
    return np.array([volts[0], volts[-1], np.trapezoid(volts**2) / (4 * cycles)])


def _norton_current(
    rectenna: Rectenna, segment: SignalSegment, lead_in_s: float, period_s: float
) -> str:
    """A behavioural source's `pwl` sets no breakpoints, so ngspice's steps stay even."""
    currents_a = segment.values_sqrt_w * source_peak_v(rectenna, 1.0) / rectenna.antenna_ohm
    times_s = segment.times_s + lead_in_s
    in_phase, quadrature = (
        ",".join(f"{t:.12e},{a:.8e}" for t, a in zip(times_s, component_a, strict=True))
        for component_a in (currents_a.real, currents_a.imag)
    )
    phase, ramp = phase_and_ramp(period_s, _RAMP_CYCLES)
    return f"({ramp})*(pwl(time,{in_phase})*cos({phase})-pwl(time,{quadrature})*sin({phase}))"
