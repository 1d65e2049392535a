"""The boundary of one fading draw, for a receiver and a harvester with an antenna each."""

from collections.abc import Sequence

from swipt_core.regions.checks.replay import Replayer
from swipt_core.regions.model.policy import Signal
from swipt_core.regions.model.scenario import Realization, Scenario
from swipt_core.regions.schemes.boundary import free_rate_nat, solve_boundary
from swipt_core.regions.settings import SchemeName
from swipt_core.regions.solvers.contract import PointSolution
from swipt_core.regions.solvers.point_solver import PointSolver
from swipt_core.regions.solvers.selection import solvers_for


class Antennas:
    """Solves and checks the points of one fading draw. Subclasses share one antenna."""

    def __init__(
        self, scenario: Scenario, states: int, fading: tuple[float, float] = (1.0, 1.0)
    ) -> None:
        self._scenario, self._states, self._fading = scenario, states, fading
        self.whole = scenario.realization(states, fading)
        """The realization in which neither the receiver nor the harvester loses to sharing."""
        self.solver = PointSolver(self.whole, solvers_for(scenario, states))
        self._latest: tuple[object, Replayer] | None = None

    @property
    def capacity_nat(self) -> float:
        return self.solver.capacity.signal.rate_nat

    def free_rate_nat(self) -> float:
        return free_rate_nat(self.solver, self._scenario.settings)

    def solve(
        self, schemes: Sequence[SchemeName], rates_nat: Sequence[float]
    ) -> dict[SchemeName, list[PointSolution]]:
        return solve_boundary(self.solver, self._scenario.settings, schemes, rates_nat)

    def replayer(self, signal: Signal, seed: int, quick: bool = False) -> Replayer:
        """The Monte Carlo check for `signal`, on the realization at its power split."""
        # A switch divides the time and not the power, unless it never moves.
        is_switched = any(mode.harvester_share is not None for mode in signal.modes)
        key = (None if is_switched else signal.harvester_share, seed, quick)
        if self._latest is None or self._latest[0] != key:
            self._latest = key, Replayer(self._scenario, self._split(key[0]), seed, quick)
        return self._latest[1]

    def _split(self, share: float | None) -> Realization:
        if share is None:
            return self.whole
        return self._scenario.realization(self._states, self._fading, split=share)
