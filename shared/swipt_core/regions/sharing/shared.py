"""What power splitting and time switching have in common: a share to optimise at each point."""

import time
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import replace

from swipt_core.link.information import Channel
from swipt_core.regions.model.limits import AT_CAPACITY
from swipt_core.regions.model.scenario import Scenario
from swipt_core.regions.scheme import all_schemes
from swipt_core.regions.schemes.boundary import RateProblem, solve_boundary
from swipt_core.regions.settings import SchemeName
from swipt_core.regions.sharing.search import BestShare, largest_share
from swipt_core.regions.sharing.separate import Antennas
from swipt_core.regions.solvers.contract import PointSolution, with_bound
from swipt_core.regions.solvers.point_solver import PointSolver
from swipt_core.regions.solvers.selection import Solvers

# A share counts as the best once no other may give this much more power.
SHARE_TOLERANCE = 1e-3


class SharedAntenna(Antennas, ABC):
    def __init__(
        self, scenario: Scenario, states: int, fading: tuple[float, float] = (1.0, 1.0)
    ) -> None:
        super().__init__(scenario, states, fading)
        self._trial_solvers = Solvers(("compiled",))  # A search has too many trials for cvxpy.
        self._capacities_nat = {0.0: self.capacity_nat}
        self._largest: dict[float, float] = {}

    def free_rate_nat(self) -> float:
        """Zero, since any rate takes power from the harvester."""
        return 0.0

    def solve(
        self, schemes: Sequence[SchemeName], rates_nat: Sequence[float]
    ) -> dict[SchemeName, list[PointSolution]]:
        answers: dict[SchemeName, list[PointSolution]] = {name: [] for name in schemes}
        for rate_nat in rates_nat:
            for name in schemes:
                start_s = time.process_time()
                answer = self._point(name, rate_nat)
                answers[name].append(replace(answer, solve_s=time.process_time() - start_s))
        return answers

    @abstractmethod
    def _shared_point(self, name: SchemeName, rate_nat: float) -> PointSolution:
        """The solution at a rate above zero and below capacity."""

    @abstractmethod
    def _capacity_nat_at(self, share: float) -> float: ...

    def _point(self, name: SchemeName, rate_nat: float) -> PointSolution:
        if rate_nat == 0:
            return self._harvester_only(name)
        if rate_nat >= self.capacity_nat * (1 - AT_CAPACITY):
            return self._receiver_only(name, rate_nat)
        return self._shared_point(name, rate_nat)

    def _at_split(self, name: SchemeName, rate_nat: float, share: float) -> PointSolution:
        """By the request's own solvers and method, checked and delivered like any point."""
        solver = PointSolver(self._split(share), self.solver.solvers)
        (answer,) = solve_boundary(solver, self._scenario.settings, [name], [rate_nat])[name]
        return replace(answer, signal=replace(answer.signal, harvester_share=share))

    def _harvester_only(self, name: SchemeName) -> PointSolution:
        """The receiver gets nothing, so any rate that was computed is rounding error."""
        answer = self._at_split(name, 0.0, 1.0)
        modes = tuple(replace(mode, rate_nat=0.0) for mode in answer.signal.modes)
        return replace(answer, signal=replace(answer.signal, rate_nat=0.0, modes=modes))

    def _receiver_only(self, name: SchemeName, rate_nat: float) -> PointSolution:
        """The harvester gets no input, whatever the scheme."""
        solver = PointSolver(self._split(0.0), self.solver.solvers)
        answer = solver.at_capacity(rate_nat) or solver.capacity
        signal = replace(answer.signal, power_w=self.whole.idle_w, harvester_share=0.0)
        answer = replace(answer, signal=signal, idle_w=self.whole.idle_w)
        return with_bound(answer) if all_schemes()[name].knows_state else answer

    def _largest_share(self, rate_nat: float) -> float:
        if rate_nat not in self._largest:
            found = largest_share(self._capacity_nat_at, rate_nat, self._capacities_nat)
            self._largest[rate_nat] = found
        return self._largest[rate_nat]

    def _trial_capacity_nat(self, channel: Channel) -> float:
        found = self._trial_solvers.named("compiled").capacity(channel)
        return found.bound if found else 0.0

    def _trial_power_w(self, name: SchemeName, solver: PointSolver, rate_nat: float) -> float:
        """The power on the model that the scheme designs on, since it knows no other."""
        settings = self._scenario.settings.model_copy(update={"method": "gradient"})
        answer = RateProblem(solver, settings, rate_nat).answer(name)
        return answer.objective_w if answer.is_solved else self.whole.idle_w


def with_search_gap(answer: PointSolution, best: BestShare) -> PointSolution:
    if best.gap <= SHARE_TOLERANCE or not answer.is_solved:
        return answer
    note = f"The search for harvester_share did not settle: another may give {best.gap:.2%} more."
    return replace(answer, status="inaccurate", gap=max(answer.gap, best.gap)).with_note(note)
