"""The paper's claims about its Algorithm 1 (alternating optimisation), from both starts."""

from collections.abc import Iterator
from itertools import pairwise

from swipt_cli.reproduction.experiments import Experiments
from swipt_cli.reproduction.verdicts import SOLVER_NOISE, Claim, microwatts
from swipt_core.regions.results import TraceStep


def convergence_claims(done: Experiments) -> Iterator[Claim]:
    by_start = {
        start: {claim.paper: claim for claim in _claims(run.point("state_unknown", 0).point.trace)}
        for start, run in done.algorithm_runs().items()
    }
    for paper in dict.fromkeys(paper for claims in by_start.values() for paper in claims):
        results = {start: claims[paper] for start, claims in by_start.items() if paper in claims}
        yield Claim(
            paper,
            ". ".join(f"From {start}: {claim.ours}" for start, claim in results.items()),
            [check for claim in results.values() for check in claim.checks],
        )


def _claims(trace: list[TraceStep]) -> Iterator[Claim]:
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
