"""Simulates the branches of a table's row, refining adaptively where the spline errs."""

import numpy as np

from swipt_core.circuits.envelope.branches import Branch, spline_abscissa, voltage_at
from swipt_core.circuits.envelope.meters import SETTLE_TOLERANCE, BalanceMeter
from swipt_core.circuits.envelope.voltage_sweep import MOST_STEPS, VoltageSweep
from swipt_core.circuits.ngspice.clamp import Clamp
from swipt_core.circuits.wiring.connectivity import junctions_of, lines_of
from swipt_core.circuits.wiring.elements import Rectenna
from swipt_core.circuits.wiring.small_signal import junction_swing_v
from swipt_core.errors import InputError
from swipt_core.schema import FloatArray
from swipt_core.units import amplitude_to_dbm

_ROUGH_TOLERANCE = 1e-2
_OSCILLATION_THRESHOLD = 0.2
_MIN_STEPS = 32
_SMOOTH_HARMONICS = 4
_FIRST_FRACTIONS = np.array([0.0, 0.12, 0.3, 0.5, 0.7, 0.85, 0.94, 0.985, 1.015])
_ROOT_FRACTIONS = np.array([0.0, 0.94, 0.985, 1.015])
_DISCHARGE_CYCLES = 25
"""Diodes that are cut off damp the ringing less."""
_MAX_ROUNDS = 8


def charging_branch(rectenna: Rectenna, amplitude_sqrt_w: float, refined: bool = True) -> Branch:
    """From an empty capacitor up to the steady voltage. Unrefined, only that is accurate."""
    clamp = Clamp(rectenna, amplitude_sqrt_w)
    rough = VoltageSweep(rectenna, clamp, (_min_steps(rectenna),), _ROUGH_TOLERANCE)
    _bracket_roughly(rough, amplitude_sqrt_w)
    if rough.unsettled > 2 * SETTLE_TOLERANCE:
        clamp.lengthen(rough.steps[0])
    sweep = VoltageSweep(rectenna, clamp, rough.steps, SETTLE_TOLERANCE, guide=rough)
    sweep.add_choosing_steps(rough.steady_v() * (_FIRST_FRACTIONS if refined else _ROOT_FRACTIONS))
    return _finish_charging(sweep, amplitude_sqrt_w, refined)


def discharging_branch(rectenna: Rectenna, charging: Branch, top_v: float) -> Branch:
    """From `top_v` down to the steady voltage."""
    clamp = Clamp(rectenna, charging.amplitude_sqrt_w, max(_DISCHARGE_CYCLES, charging.cycles))
    sweep = VoltageSweep(rectenna, clamp, charging.steps, SETTLE_TOLERANCE)
    return _discharge(sweep, charging, top_v)


def balanced_charging_branch(meter: BalanceMeter) -> Branch:
    """By harmonic balance. Its `steps` are those that a transient needs to check it."""
    sweep = VoltageSweep(meter.rectenna, meter, (0,), SETTLE_TOLERANCE)
    sweep.add(meter.steady_v() * _FIRST_FRACTIONS)
    branch = _finish_charging(sweep, meter.amplitude_sqrt_w, refined=True)
    meter.require_stable([0.0, branch.steady_v / 2, branch.steady_v])
    return branch.model_copy(update={"steps": _steps_for(meter.rectenna, meter.harmonics)})


def balanced_discharging_branch(meter: BalanceMeter, charging: Branch, top_v: float) -> Branch:
    sweep = VoltageSweep(meter.rectenna, meter, (0,), SETTLE_TOLERANCE)
    branch = _discharge(sweep, charging, top_v)
    meter.require_stable([top_v])
    return branch.model_copy(update={"steps": charging.steps})


def _finish_charging(sweep: VoltageSweep, amplitude_sqrt_w: float, refined: bool) -> Branch:
    _require_output(sweep, amplitude_sqrt_w)

    def next_points() -> FloatArray:
        volts = sweep.points_around_root()
        if refined and not len(volts):
            return sweep.points_against_error(sweep.steady_v(), 0.0)
        return volts

    sweep.refine(next_points, 2 * _MAX_ROUNDS)
    return sweep.branch(amplitude_sqrt_w, sweep.steady_v(), 0.0)


def _discharge(sweep: VoltageSweep, charging: Branch, top_v: float) -> Branch:
    steady_v = charging.steady_v
    last = float(spline_abscissa(steady_v, top_v, np.array(top_v - steady_v)))
    positions = np.linspace(min(0.2, last / 6), last, max(6, int(last / 0.5) + 2))
    sweep.add(voltage_at(steady_v, top_v, positions))
    sweep.refine(lambda: sweep.points_against_error(steady_v, top_v), _MAX_ROUNDS)
    branch = sweep.branch(charging.amplitude_sqrt_w, steady_v, top_v)
    return branch.model_copy(update={"reflection": charging.reflection})


def _min_steps(rectenna: Rectenna) -> int:
    """ngspice's lines turn unstable when a step is longer than their delay."""
    delays = [line.delay_s * rectenna.carrier_hz for line in lines_of(rectenna)]
    steps = _MIN_STEPS
    while steps * min(delays, default=1.0) < 1.05 and steps < MOST_STEPS // 2:
        steps *= 2
    return steps


def _steps_for(rectenna: Rectenna, harmonics: int) -> tuple[int, ...]:
    """About what `add_choosing_steps` would choose, for waveforms with this many harmonics."""
    steps = min(max(_min_steps(rectenna), 2 * harmonics), MOST_STEPS // 2)
    return (steps,) if harmonics <= _SMOOTH_HARMONICS else (steps, 2 * steps)


def _bracket_roughly(sweep: VoltageSweep, amplitude_sqrt_w: float) -> None:
    """Bracket the steady voltage, below bounds from the power, the RF swing and breakdown."""
    rectenna = sweep.rectenna
    junctions = junctions_of(rectenna)
    swing_v = junction_swing_v(rectenna, amplitude_sqrt_w)
    ceiling_v = min(
        amplitude_sqrt_w * np.sqrt(rectenna.load_ohm),
        len(junctions) * min(2 * swing_v, 15 * swing_v**2),
        0.6 * sum(junction.parameters.get("BV", np.inf) for junction in junctions),
    )
    sweep.add(ceiling_v * np.array([0.0, 0.1, 0.3, 0.5, 0.75, 1.0]))
    _require_output(sweep, amplitude_sqrt_w)
    sweep.refine(lambda: sweep.points_around_root(bracket=0.15), 2 * _MAX_ROUNDS)


def _require_output(sweep: VoltageSweep, amplitude_sqrt_w: float) -> None:
    if sweep.currents_a[0] > 0:
        return
    where = f"At {amplitude_to_dbm(amplitude_sqrt_w):.1f} dBm"
    if sweep.unsettled > _OSCILLATION_THRESHOLD:
        raise InputError(
            f"{where} the circuit oscillates and has no steady output. Lower the input power, or "
            "use a faster diode or a matching network with more loss."
        )
    raise InputError(
        f"{where} the circuit drives no positive current into its load. If the output is "
        "reversed, swap the ports output and output_return or turn the diodes round. If the "
        "diodes are in breakdown at that power, lower the input power."
    )
