"""Power splitting: the harvester gets a fixed share of the power, and the receiver the rest."""

from collections.abc import Callable
from functools import cached_property, lru_cache

from swipt_core.regions.scheme import all_schemes
from swipt_core.regions.settings import SchemeName
from swipt_core.regions.sharing.search import best_share
from swipt_core.regions.sharing.shared import SHARE_TOLERANCE, SharedAntenna, with_search_gap
from swipt_core.regions.solvers.contract import PointSolution
from swipt_core.regions.solvers.point_solver import PointSolver

# The schemes at one rate begin with the same trials, so those are cached.
_CACHED_TRIALS = 32
_MIN_STATES = 2


class PowerSplitter(SharedAntenna):
    def _shared_point(self, name: SchemeName, rate_nat: float) -> PointSolution:
        if (largest := self._largest_share(rate_nat)) == 0:
            return self._receiver_only(name, rate_nat)
        states = self._states if all_schemes()[name].uses_states else _MIN_STATES

        def power_w(share: float) -> float:
            return self._trial_power_w(name, self._trial(share, states), rate_nat)

        best = best_share(power_w, largest, SHARE_TOLERANCE, self.whole.idle_w)
        return with_search_gap(self._at_split(name, rate_nat, best.share), best)

    def _capacity_nat_at(self, share: float) -> float:
        return self._trial_capacity_nat(self._scenario.channel(self._fading, split=share))

    @cached_property
    def _trial(self) -> Callable[[float, int], PointSolver]:
        scenario, fading, solvers = self._scenario, self._fading, self._trial_solvers

        @lru_cache(_CACHED_TRIALS)
        def trial(share: float, states: int) -> PointSolver:
            return PointSolver(scenario.realization(states, fading, split=share), solvers)

        return trial
