"""Seeded random problems for the solvers, and their checked answers."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from swipt_core.harvesters.protocol import Harvester
from swipt_core.link.information import build_channel
from swipt_core.regions.model.mdp import Mdp, build_mdp
from swipt_core.regions.model.scenario import Realization
from swipt_core.regions.results import SolverName
from swipt_core.regions.schemes.boundary import solve_boundary
from swipt_core.regions.settings import RegionSettings, SchemeName
from swipt_core.regions.solvers.contract import PointSolution
from swipt_core.regions.solvers.point_solver import PointSolver
from swipt_core.regions.solvers.selection import Solvers
from swipt_core.units import db_to_ratio, dbm_to_amplitude

SCHEMES: tuple[SchemeName, ...] = ("memoryless", "state_known", "state_unknown")
STRONGEST_INPUT_DBM = 12.0
_DEFAULTS = RegionSettings()


@dataclass(frozen=True)
class Problem:
    realization: Realization
    required_nat: float

    def answer(
        self, solver: SolverName, scheme: SchemeName, settings: RegionSettings = _DEFAULTS
    ) -> PointSolution:
        """As a region would find it, but with no fallback. Its time leaves out the capacity."""
        alone = PointSolver(self.realization, Solvers((solver,)))
        alone.solvers.take_time_s()
        return solve_boundary(alone, settings, [scheme], [self.required_nat])[scheme][0]


def make_realization(
    harvester: Harvester,
    *,
    amplitudes: int,
    states: int,
    peak_snr_db: float,
    average_to_peak_db: float,
    peak_input_dbm: float,
) -> Realization:
    levels = np.linspace(0.0, 1.0, amplitudes)
    channel = build_channel(levels, db_to_ratio(peak_snr_db), 1.0, db_to_ratio(average_to_peak_db))
    received_sqrt_w = levels * dbm_to_amplitude(peak_input_dbm)
    return Realization(
        channel, build_mdp(harvester, received_sqrt_w, states), received_sqrt_w, None
    )


def at_share_of_capacity(realization: Realization, share: float) -> Problem:
    capacity = PointSolver(realization, Solvers(("compiled",))).capacity
    return Problem(realization, share * capacity.signal.rate_nat)


def random_problem(
    seed: int,
    harvester_at: Callable[[float], Harvester],
    max_amplitudes: int = 96,
    max_states: int = 60,
) -> Problem:
    """`harvester_at` takes a symbol duration in seconds."""
    rng = np.random.default_rng(seed)
    realization = make_realization(
        harvester_at(10 ** rng.uniform(-7, -3.5)),
        amplitudes=int(rng.integers(2, max_amplitudes + 1)),
        states=int(rng.integers(2, max_states + 1)),
        peak_snr_db=rng.uniform(-20, 80),
        average_to_peak_db=rng.uniform(-40, 3),
        peak_input_dbm=rng.uniform(-35, STRONGEST_INPUT_DBM),
    )
    ceiling = rng.choice([1.0, rng.uniform(), 0.0], p=[0.8, 0.17, 0.03])
    shares = [0.0, 10 ** rng.uniform(-4, -1), rng.uniform(), 1 - 10 ** rng.uniform(-5, -1)]
    share = float(rng.choice(shares, p=[0.05, 0.1, 0.6, 0.25]))
    return at_share_of_capacity(
        replace(realization, mdp=_saturated(realization.mdp, ceiling)), share
    )


def _saturated(mdp: Mdp, quantile: float) -> Mdp:
    """The rewards cut off at a quantile of those above zero. At quantile 0 they are flat."""
    if quantile == 1:
        return mdp
    ceiling_w = np.quantile(mdp.reward_w[mdp.reward_w > 0], quantile)
    return replace(
        mdp,
        reward_w=np.minimum(mdp.reward_w, ceiling_w),
        steady_reward_w=np.minimum(mdp.steady_reward_w, ceiling_w),
    )
