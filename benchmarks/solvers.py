"""The compiled solver beside cvxpy: speed on the paper's links, agreement on random problems."""

from functools import partial
from statistics import median

from benchmarks.report import Row
from benchmarks.solver_problems import SCHEMES, STRONGEST_INPUT_DBM, Problem, random_problem
from swipt_core.circuits.built_in import BUILT_IN_CIRCUITS
from swipt_core.circuits.characterization import Characterize
from swipt_core.circuits.envelope.harvester import EnvelopeHarvester
from swipt_core.circuits.rectenna import build_rectenna
from swipt_core.harvesters.protocol import Harvester
from swipt_core.link.description import Link
from swipt_core.link.information import NAT_PER_BIT
from swipt_core.regions.model.scenario import Scenario
from swipt_core.regions.settings import RegionSettings, SchemeName
from swipt_core.regions.solvers.contract import PointSolution

CIRCUIT = BUILT_IN_CIRCUITS["half-wave-m13dbm"]
PAPERS_MODEL = RegionSettings(discretization="bins")
# Enough that both solvers certify over 500.
RANDOM_PROBLEMS = 630
AGREEMENT = 5e-4
# The Frank–Wolfe method stops once its relative gap is below this.
SAME_POWER = 1e-5
FALLBACK_SHARE = 0.01
SPEED_TARGETS: dict[SchemeName, tuple[str, int]] = {
    "memoryless": ("Scheme III point, median", 15),
    "state_known": ("Scheme I point, median", 5),
    "state_unknown": ("Scheme II point with its Scheme III start, median", 500),
}


def run(quick: bool) -> list[Row]:
    table = Characterize(build_rectenna(CIRCUIT), STRONGEST_INPUT_DBM).compute().table
    harvester_at = partial(EnvelopeHarvester, table, CIRCUIT.load_ohm, CIRCUIT.load_f)
    points = _paper_points(harvester_at(1e-5), quick)
    problems = [
        random_problem(seed, harvester_at) for seed in range(30 if quick else RANDOM_PROBLEMS)
    ]
    return [*(_speed_row(points, scheme) for scheme in SCHEMES), *_agreement_rows(problems)]


def _paper_points(harvester: Harvester, quick: bool) -> list[Problem]:
    """64 amplitudes and 50 states, at the paper's distances and rates."""
    points = []
    for distance_m in (10,) if quick else (20, 10, 2):
        link = Link(harvester_distance_m=distance_m)
        realization = Scenario(harvester, link, CIRCUIT.carrier_hz, PAPERS_MODEL).realization(
            states=50
        )
        points += [Problem(realization, rate_bit * NAT_PER_BIT) for rate_bit in (3, 6.5, 7.8)]
    return points


def _speed_row(points: list[Problem], scheme: SchemeName) -> Row:
    work, target = SPEED_TARGETS[scheme]
    # The first calls compile or load the code.
    points[0].answer("compiled", scheme)
    points[0].answer("cvxpy", "memoryless")
    ours = [point.answer("compiled", scheme) for point in points]
    theirs = [
        point.answer("cvxpy", scheme, RegionSettings(method="alternating")) for point in points
    ]
    ours_s, theirs_s = (median(answer.solve_s for answer in each) for each in (ours, theirs))
    leads = [_lead(*pair) for pair in zip(ours, theirs, strict=True)]
    if scheme == "state_unknown":
        baseline, is_accurate = "Algorithm 1 in cvxpy", min(leads) >= -SAME_POWER
    else:
        baseline, is_accurate = "cvxpy with Clarabel", max(map(abs, leads)) <= AGREEMENT
    return Row(
        work=work,
        measured=f"{1e3 * ours_s:.3g} ms",
        baseline=f"{1e3 * theirs_s:,.0f} ms, {baseline}",
        ratio=f"{theirs_s / ours_s:,.0f} ×",
        target=f"{target} ×",
        met=is_accurate and theirs_s >= target * ours_s,
        accuracy=f"power {min(leads):+.4%} to {max(leads):+.4%} from the baseline's, "
        f"{len(points)} points",
    )


def _agreement_rows(problems: list[Problem]) -> list[Row]:
    """Where cvxpy cannot certify its answer, the compiled one need only be no worse."""
    differences, uncertified_leads = [], []
    our_misses = their_misses = 0
    for index, problem in enumerate(problems):
        scheme = SCHEMES[index % len(SCHEMES)]
        ours, theirs = problem.answer("compiled", scheme), problem.answer("cvxpy", scheme)
        our_misses += ours.status != "optimal"
        their_misses += theirs.status != "optimal"
        if ours.status == theirs.status == "optimal":
            differences.append(abs(_lead(ours, theirs)))
        elif ours.status == "optimal" and theirs.is_solved:
            uncertified_leads.append(_lead(ours, theirs))
    count, least_lead = len(problems), min(uncertified_leads, default=0.0)
    agreement = Row(
        work=f"Largest difference in power, {len(differences)} random problems that both certify",
        measured=f"{max(differences):.4%}",
        baseline="cvxpy with Clarabel",
        ratio="",
        target=f"{AGREEMENT:.2%}",
        met=max(differences) <= AGREEMENT and least_lead >= -AGREEMENT,
        accuracy=f"on {len(uncertified_leads)} more, cvxpy's answer is uncertified and the "
        f"compiled power is {least_lead:+.3%} to {max(uncertified_leads, default=0):+.3%} from it",
    )
    fallback = Row(
        work=f"Answers that need the fallback, {count} random problems",
        measured=f"{our_misses}",
        baseline=f"{their_misses}, cvxpy with Clarabel",
        ratio=f"{our_misses / count:.1%}",
        target=f"under {FALLBACK_SHARE:.0%}",
        met=our_misses < FALLBACK_SHARE * count,
    )
    return [agreement, fallback]


def _lead(ours: PointSolution, theirs: PointSolution) -> float:
    """The share by which our objective is above theirs."""
    ours_w, theirs_w = ours.objective_w, theirs.objective_w
    return (ours_w - theirs_w) / (max(ours_w, theirs_w) or 1.0)
