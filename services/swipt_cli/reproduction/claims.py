"""The paper's claims, each tested against our results.

Unless a claim says otherwise, powers are Scheme II's at 6.5 bit and 10 µs.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise, product

import numpy as np

from swipt_cli.reproduction.experiments import (
    ALL_SCHEMES,
    CIRCUITS,
    DISTANCES_M,
    FADING_DURATIONS_US,
    FULL,
    HALF,
    RECTIFIERS,
    Case,
    Experiments,
    best_design,
)
from swipt_client import Region, Signal

ALIKE = 0.02
"""The relative tolerance within which two numbers count as equal."""
SOLVER_NOISE = 1e-4
_PAPER_ROUNDING = 0.005
_MAX_TOTAL_VARIATION = 0.05


@dataclass(frozen=True)
class Claim:
    paper: str
    ours: str
    checks: Sequence[bool | np.bool_]

    @property
    def verdict(self) -> str:
        if all(self.checks):
            return "holds"
        held = sum(map(bool, self.checks))
        return f"**partly** ({held} of {len(self.checks)})" if held else "**differs**"


def evaluate_claims(done: Experiments) -> dict[str, list[Claim]]:
    return {
        "Convergence": [*convergence_claims(done)],
        "Validation": [*_validation(done)],
        "Mismatch": [*_mismatch(done)],
        "Distributions": [*_distributions(done)],
        "Fading": [*_fading(done)],
    }


def microwatts(powers_w: Iterable[float]) -> str:
    return " / ".join(f"{power_w * 1e6:.4g}" for power_w in powers_w) + " µW"


def _schemes_w(done: Experiments, case: Case, rate_index: int = 0) -> list[float]:
    curves = done.spots[case].curves
    return [curves[scheme].power_w[rate_index] for scheme in ALL_SCHEMES]


def _power_w(done: Experiments, circuit: str, distance_m: float, duration_us: float = 10) -> float:
    return _schemes_w(done, Case(circuit, duration_us, distance_m))[1]


def _own_state_known_w(done: Experiments, case: Case) -> float:
    """Scheme I's own optimum. Its reported power may be another scheme's, so is never lower."""
    curves = {curve.scheme: curve.points for curve in done.spots[case].result.curves}
    point = curves["state_known"][0]
    return (point.bound_w or 0.0) * (1 - (point.optimality_gap or 0.0))


def _relative_range(powers_w: Sequence[float]) -> float:
    return max(powers_w) / min(powers_w) - 1


def convergence_claims(done: Experiments) -> Iterator[Claim]:
    """The claims about Algorithm 1 (alternating optimisation), each from both starts."""
    by_start = {
        start: {claim.paper: claim for claim in _run_claims(run)}
        for start, run in done.algorithm_runs().items()
    }
    for paper in dict.fromkeys(paper for claims in by_start.values() for paper in claims):
        results = {start: claims[paper] for start, claims in by_start.items() if paper in claims}
        yield Claim(
            paper,
            ". ".join(f"From {start}: {claim.ours}" for start, claim in results.items()),
            [check for claim in results.values() for check in claim.checks],
        )


def _run_claims(run: Region) -> Iterator[Claim]:
    trace = run.point("state_unknown", 0).point.trace
    feasible = [step.power_w for step in trace if step.inner == 0]
    relaxed = [step.power_w for step in trace if step.inner and step.outer == trace[0].outer]
    fall = max((1 - later / earlier for earlier, later in pairwise(feasible)), default=0.0)
    yield Claim(
        "Algorithm 1's feasible points never lose power",
        f"first / last {microwatts([feasible[0], feasible[-1]])}; largest fall {max(fall, 0):.3%}",
        [fall <= SOLVER_NOISE],
    )
    if relaxed and len(feasible) > 1:
        yield Claim(
            "Its first relaxed problem overshoots the next feasible point",
            microwatts([relaxed[-1], feasible[1]]),
            [relaxed[-1] > feasible[1] * (1 + SOLVER_NOISE)],
        )
    outer = len({step.outer for step in trace if step.inner})
    inner = max(step.inner for step in trace)
    yield Claim(
        "It ends within 12 outer and 5 inner iterations",
        f"{outer} outer, up to {inner} inner",
        [outer <= 12, inner <= 5],
    )


def _validation(done: Experiments) -> Iterator[Claim]:
    weak = _schemes_w(done, Case(HALF, 100, 20))
    long, short = (_schemes_w(done, Case(HALF, duration_us, 10)) for duration_us in (100, 10))
    yield Claim(
        "At 20 m and 100 µs, Schemes I, II, III and the baseline are alike",
        microwatts(weak),
        [_relative_range(weak) <= ALIKE],
    )
    yield Claim(
        "At 10 m and 100 µs, the baseline is the worst of the four",
        microwatts(long),
        [long[3] < min(long[:3]) * (1 - SOLVER_NOISE)],
    )
    yield Claim(
        "At 10 m, every scheme harvests less at 10 µs than at 100 µs",
        f"{microwatts(short)} at 10 µs",
        [at_10 < at_100 for at_10, at_100 in zip(short, long, strict=True)],
    )
    yield Claim(
        "Scheme I stands apart from II at 10 µs, but not at 100 µs",
        f"{_relative_range(short[:2]):.1%} and {_relative_range(long[:2]):.1%} above it",
        [_relative_range(short[:2]) > ALIKE, _relative_range(long[:2]) <= ALIKE],
    )
    yield Claim(
        "Scheme II gains more over III at 10 µs than at 100 µs",
        f"{_relative_range(short[1:3]):.2%} and {_relative_range(long[1:3]):.2%}",
        [_relative_range(short[1:3]) > _relative_range(long[1:3])],
    )
    fast = _schemes_w(done, Case(HALF, 10, 10), rate_index=1)
    yield Claim(
        "Near capacity (7.8 bit) the four meet",
        f"{microwatts(fast)}: {_relative_range(fast):.1%} apart",
        [_relative_range(fast) <= ALIKE],
    )


def _mismatch(done: Experiments) -> Iterator[Claim]:
    by_distance = {c: [_power_w(done, c, d) for d in DISTANCES_M] for c in CIRCUITS}
    yield Claim(
        "Each circuit harvests more at 10 m than at 20 m, and more still at 2 m",
        f"half-wave, −13 dBm match: {microwatts(by_distance[HALF])}",
        [weak < strong for powers in by_distance.values() for weak, strong in pairwise(powers)],
    )
    gains = []
    for name, low, high in RECTIFIERS:
        pairs = list(zip(by_distance[low], by_distance[high], strict=True))
        gains.append(pairs[2][1] / pairs[2][0] - 1)
        yield Claim(
            f"{name.capitalize()}: the −13 dBm match wins at 20 m and 10 m, the 0 dBm match at 2 m",
            "; ".join(map(microwatts, pairs)),
            [(a > b) == (d != 2) for (a, b), d in zip(pairs, DISTANCES_M, strict=True)],
        )
    yield Claim(
        "At 2 m the right match matters much more for the full-wave (at least twice)",
        f"it gains {gains[0]:.0%} for the half-wave and {gains[1]:.0%} for the full-wave",
        [gains[1] > 2 * gains[0]],
    )
    leads = [
        _own_state_known_w(done, Case(c, 10, d)) / _power_w(done, c, d) - 1
        for c, d in product(CIRCUITS, DISTANCES_M)
    ]
    yield Claim(
        "Knowing the state never costs power",
        f"Scheme I's own signal leads by {min(leads):.3%} to {max(leads):.0%} over 12 cases",
        [lead >= -SOLVER_NOISE for lead in leads],
    )


def _top_amplitude_sqrt_w(signal: Signal) -> float:
    """The amplitude that 99 % of symbols stay at or under."""
    return float(signal.amplitudes_sqrt_w[np.searchsorted(np.cumsum(signal.distribution), 0.99)])


def _distributions(done: Experiments) -> Iterator[Claim]:
    signals = {
        case: done.spots[Case(*case)].point("state_unknown", 0)
        for case in product((HALF, FULL), (100, 10), (20, 10))
    }
    for name, circuit, stated in (("Half", HALF, 0.12), ("Full", FULL, 0.14)):
        long, short = (signals[circuit, t, 20].distribution for t in (100, 10))
        yield Claim(
            f"{name}-wave at 20 m: the peak amplitude has probability {stated}",
            f"{long[-1]:.3f} at 100 µs, {short[-1]:.3f} at 10 µs",
            [abs(p[-1] - stated) <= _PAPER_ROUNDING for p in (long, short)],
        )
        # Total variation alone overstates a shift to a neighbouring amplitude.
        variation, distance = np.abs(long - short).sum() / 2, np.abs(np.cumsum(long - short)).mean()
        yield Claim(
            f"{name}-wave at 20 m: the distribution hardly depends on the duration",
            f"total variation {variation:.0%}; earth mover's distance {distance:.1%} of the peak",
            [variation <= _MAX_TOTAL_VARIATION, distance <= ALIKE],
        )
    peaks = [signals[HALF, t, 10].distribution[-1] for t in (100, 10)]
    yield Claim(
        "Half-wave at 10 m: the peak amplitude is not used",
        f"its probability is {peaks[0]:.3f} at 100 µs and {peaks[1]:.3f} at 10 µs",
        [peak < 1e-3 for peak in peaks],
    )
    top = {key[:2]: _top_amplitude_sqrt_w(s) for key, s in signals.items() if key[2] == 10}
    yield Claim(
        "At 10 m, amplitudes are larger for shorter symbols, and for the full-wave",
        "99th percentile at 100 / 10 µs: "
        f"half-wave {top[HALF, 100]:.2f} / {top[HALF, 10]:.2f} √W, "
        f"full-wave {top[FULL, 100]:.2f} / {top[FULL, 10]:.2f} √W",
        [top[c, 10] > top[c, 100] for c in (HALF, FULL)]
        + [top[FULL, t] > top[HALF, t] for t in (100, 10)],
    )


def _fading(done: Experiments) -> Iterator[Claim]:
    durations, rectifiers = FADING_DURATIONS_US, (HALF, FULL)
    most_w = {
        (r, t, d): np.nanmax(done.fading[Case(best_design(r, d), t, d)]["state_unknown"].power_w)
        for r, t, d in product(rectifiers, durations, DISTANCES_M)
    }
    yield Claim(
        "The most power is greater the nearer the harvester",
        f"half-wave, 10 µs: {microwatts(most_w[HALF, 10, d] for d in DISTANCES_M)}",
        [
            most_w[r, t, far] < most_w[r, t, near]
            for r, t, (far, near) in product(rectifiers, durations, pairwise(DISTANCES_M))
        ],
    )
    yield Claim(
        "The half-wave wins at 20 m and 10 m, the full-wave at 2 m",
        "10 µs: "
        + "; ".join(microwatts(most_w[r, 10, d] for r in rectifiers) for d in DISTANCES_M),
        [
            (most_w[HALF, t, d] > most_w[FULL, t, d]) == (d != 2)
            for t, d in product(durations, DISTANCES_M)
        ],
    )
    half_at_10_m = [most_w[HALF, t, 10] for t in durations]
    yield Claim(
        "Shorter symbols harvest less",
        f"half-wave, 10 m, 100 / 10 / 1 µs: {microwatts(half_at_10_m)}",
        [
            most_w[r, short, d] < most_w[r, long, d]
            for r, d, (long, short) in product(rectifiers, DISTANCES_M, pairwise(durations))
        ],
    )
    yield Claim(
        "The half-wave at 10 m passes 10 µW with symbols longer than 10 µs",
        f"{microwatts(half_at_10_m[:1])} at 100 µs",
        [half_at_10_m[0] > 10e-6],
    )
