"""The jobs behind the paper's five result figures."""

from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from swipt_client import Client, Region, Study
from swipt_core.regions.settings import SchemeName

Via = Literal["surrogate", "circuit"]

HALF, HALF_0DBM = "half-wave-m13dbm", "half-wave-0dbm"
FULL, FULL_0DBM = "full-wave-m13dbm", "full-wave-0dbm"
CIRCUITS = (HALF, HALF_0DBM, FULL, FULL_0DBM)
RECTIFIERS = (("half-wave", HALF, HALF_0DBM), ("full-wave", FULL, FULL_0DBM))
"""Each rectifier's name, with its circuits matched at −13 dBm and at 0 dBm."""
DISTANCES_M = (20, 10, 2)
ALL_SCHEMES: tuple[SchemeName, ...] = ("state_known", "state_unknown", "memoryless", "baseline")
SPOT_RATES_BIT = (6.5, 7.8)
# The paper's text does not list the durations of its last figure.
FADING_DURATIONS_US = (100, 10, 1)


class Case(NamedTuple):
    circuit_id: str
    duration_us: float
    distance_m: float


Regions = dict[Case, Region]


@dataclass(frozen=True)
class Experiments:
    alternating: Region
    gradient: Region
    validation: Regions
    mismatch: Regions
    spots: Regions
    """Every scheme at the rates that the paper singles out."""
    fading: Regions
    flat_start: Region | None = None
    """Algorithm 1 from a flat distribution, where `alternating` starts from Scheme III."""

    def algorithm_runs(self) -> dict[str, Region]:
        """The runs of Algorithm 1, by starting point."""
        runs = {"a flat distribution": self.flat_start, "Scheme III": self.alternating}
        return {start: region for start, region in runs.items() if region is not None}

    def named(self) -> dict[str, Region]:
        groups = {name: group for name, group in vars(self).items() if isinstance(group, dict)}
        runs = {"alternating": self.alternating, "flat": self.flat_start, "gradient": self.gradient}
        return {f"convergence-{name}": run for name, run in runs.items() if run is not None} | {
            f"{name}-{case.circuit_id}-{case.duration_us:g}us-{case.distance_m:g}m": region
            for name, group in groups.items()
            for case, region in group.items()
        }


def best_design(rectifier: str, distance_m: float) -> str:
    """Under fading, the paper takes the 0 dBm match at 2 m and the −13 dBm match further out."""
    return {HALF: HALF_0DBM, FULL: FULL_0DBM}[rectifier] if distance_m == 2 else rectifier


def run_experiments(client: Client, draws: int, points: int, via: Via) -> Experiments:
    def study(circuits: Any, durations_us: Any, distances_m: Any, **fields: Any) -> Study:
        durations_s = [duration_us / 1e6 for duration_us in durations_us]
        links = [{"harvester_distance_m": distance_m} for distance_m in distances_m]
        return client.study(
            circuits, durations_s, links=links, via=via, discretization="bins", **fields
        )

    # The fading studies go first: they need the widest characterisations, which the rest reuse.
    faded = {"schemes": ["state_unknown"], "points": points, "fading": {"realizations": draws}}
    near = study([HALF_0DBM, FULL_0DBM], FADING_DURATIONS_US, [2], **faded)
    far = study([HALF, FULL], FADING_DURATIONS_US, [20, 10], **faded)
    swept = {"points": points, "solver": "compiled"}
    validation = study([HALF], [100, 10], [20, 10], schemes=ALL_SCHEMES, **swept)
    mismatch = study(CIRCUITS, [10], DISTANCES_M, schemes=ALL_SCHEMES[:2], **swept)
    spots = study(CIRCUITS, [100, 10], DISTANCES_M, schemes=ALL_SCHEMES, rates_bit=SPOT_RATES_BIT)
    alternating, flat, gradient = (
        study([HALF], [10], [10], schemes=["state_unknown"], rates_bit=[7.8], **method)
        for method in (
            {"method": "alternating"},
            {"method": "alternating", "alternating": {"start": "flat"}},
            {"method": "gradient"},
        )
    )
    return Experiments(
        alternating.wait().regions[0],
        gradient.wait().regions[0],
        _by_case(validation),
        _by_case(mismatch),
        _by_case(spots),
        _by_case(far) | _by_case(near),
        flat.wait().regions[0],
    )


def _by_case(study: Study) -> Regions:
    cases = [
        Case(e.circuit_id, round(e.symbol_duration_s * 1e6), e.link.harvester_distance_m or 0)
        for e in study.result.regions
    ]
    return dict(zip(cases, study.regions, strict=True))
