"""A region's warnings: unsolved points, Monte Carlo disagreement, long frames, a coarse grid."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence

from swipt_core.harvesters.net_power import net_power_warnings
from swipt_core.regions.checks.auto_amplitudes import finer_grid_gains
from swipt_core.regions.checks.replay import AGREEMENT
from swipt_core.regions.model.scenario import Scenario
from swipt_core.regions.results import Curve, RegionPoint, ReplayCause
from swipt_core.regions.settings import MAX_AMPLITUDES, RegionSettings, SchemeName
from swipt_core.regions.solvers.point_solver import SOLVER_AGREEMENT
from swipt_core.schema import Notice

_CAUSES: dict[ReplayCause, str] = {
    "states": "the voltage states are too coarse for how the capacitor moves in one symbol. "
    "Raise states, or set it to 'auto'.",
    "bursts": "the signal divides its time between an empty and a charged capacitor and hardly "
    "ever crosses, so the power is a bound that this policy does not reach. More states seldom "
    "help: use the scheme bursts, discretization 'interpolated', a higher rate or longer symbols.",
    "start": "the power depends on the starting voltage, because the capacitor settles more slowly "
    "than replay runs or the signal traps it. Use longer symbols or a smaller load_f.",
    "surrogate": "the surrogate differs from its circuit at the voltages and amplitudes that the "
    "signal uses. Train one with a max_input_dbm closer to the link's, or use the circuit itself.",
    "noise": "the power comes from events so rare that the replay itself is uncertain; see its "
    "power_se_w.",
}

_Points = list[tuple[SchemeName, RegionPoint]]


def point_warnings(curves: Sequence[Curve], settings: RegionSettings) -> list[Notice]:
    points = [(curve.scheme, point) for curve in curves for point in curve.points]
    by_status: dict[str, _Points] = defaultdict(list)
    by_cause: dict[ReplayCause, _Points] = defaultdict(list)
    for scheme, point in points:
        if point.status != "optimal":
            by_status[point.status].append((scheme, point))
        if point.replay is not None and not point.replay.agrees:
            by_cause[point.replay.cause or "states"].append((scheme, point))
    return [
        *_status_warnings(by_status),
        *_replay_warnings(by_cause, settings),
        *_frame_warnings(points, settings.max_frame_s),
    ]


def grid_warnings(scenario: Scenario, was_chosen: bool = False) -> list[Notice]:
    """`was_chosen` says that the request had `amplitudes: "auto"`."""
    if not (gains := finer_grid_gains(scenario)):
        return []
    advice = f"Raise amplitudes (up to {MAX_AMPLITUDES}) or set it to 'auto', or"
    if was_chosen:
        advice = "No finer grid fits the limits on amplitudes, states and time, so"
    message = (
        f"The grid of {scenario.settings.amplitude_count} amplitudes limits this region: one twice "
        f"as fine raises {' and '.join(gains)}. The points are for this grid. {advice} lower "
        "peak_power_dbm if the highest amplitudes go unused."
    )
    return [Notice(code="coarse_amplitudes", message=message)]


def power_warnings(scenario: Scenario, curves: Sequence[Curve]) -> list[Notice]:
    points = [(curve.scheme, point) for curve in curves for point in curve.points]
    where = None
    if negative := [(scheme, point) for scheme, point in points if (point.power_w or 0) < 0]:
        first_bit = min(point.required_bit for _, point in negative)
        where = f"at {_count(negative)}, from a required rate of {first_bit:.4g} bit"
    elif weak := [(s, p) for s, p in points if p.percentiles and p.percentiles.p10.power_w < 0]:
        where = f"in a tenth or more of the fading draws, at {_count(weak)}"
    return net_power_warnings(scenario.harvester, scenario.strongest_received_sqrt_w, where)


def solver_warnings(check_error: float | None) -> list[Notice]:
    if check_error is None or check_error <= SOLVER_AGREEMENT:
        return []
    message = (
        f"cvxpy and the compiled solver differ by {check_error:.2%} on the same problem, though "
        "each claims its optimum. Every signal still delivers the power shown, but more may exist, "
        "so do not trust the status 'optimal' or bound_w. Compare with solver 'cvxpy'."
    )
    return [Notice(code="solvers_disagree", message=message)]


def _frame_warnings(points: _Points, max_frame_s: float | None) -> Iterator[Notice]:
    limit_s = (max_frame_s or math.inf) * (1 + 1e-6)
    if longer := [(scheme, point) for scheme, point in points if (point.frame_s or 0) > limit_s]:
        yield Notice(
            code="frame_not_limited",
            message=f"max_frame_s limits only the scheme bursts. The frame is longer at "
            f"{_count(longer)}, up to {max(point.frame_s or 0 for _, point in longer):.3g} s.",
        )


def _status_warnings(by_status: dict[str, _Points]) -> Iterator[Notice]:
    for status, flagged in by_status.items():
        scheme, worst = max(flagged, key=lambda each: each[1].optimality_gap or 0.0)
        yield Notice(
            code=f"points_{status}",
            message=f"Status '{status}' at {_count(flagged)}. For {scheme} at "
            f"{worst.required_bit:.4g} bit: {worst.message}",
        )


def _replay_warnings(
    by_cause: dict[ReplayCause, _Points], settings: RegionSettings
) -> Iterator[Notice]:
    for cause, flagged in by_cause.items():
        error = max(point.replay.error for _, point in flagged if point.replay)
        advice = _CAUSES[cause]
        if settings.discretization == "interpolated":
            advice = advice.replace(" discretization 'interpolated',", "")
        if settings.states == "auto":
            advice = advice.replace(", or set it to 'auto'", "")
        yield Notice(
            code="replay_disagrees",
            message=f"Do not trust {_count(flagged)}: replay on the unquantised harvester is up to "
            f"{error:.1%} off in power, rate or average power, where {AGREEMENT:.0%} is allowed. "
            f"Likely cause: {advice}",
        )
    if by_cause and settings.states == "auto":
        flagged = [each for group in by_cause.values() for each in group]
        states = max(point.states or 0 for _, point in flagged)
        yield Notice(
            code="states_not_converged",
            message=f"states 'auto' went up to {states} states and could not make replay agree at "
            f"{_count(flagged)}.",
        )


def _count(flagged: _Points) -> str:
    schemes = ", ".join(dict.fromkeys(scheme for scheme, _ in flagged))
    return f"{len(flagged)} point{'s' * (len(flagged) > 1)} of {schemes}"
