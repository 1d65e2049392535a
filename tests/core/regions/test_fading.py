import numpy as np
import pytest

from swipt_core.errors import InputError
from swipt_core.link.budget import fading_factors
from swipt_core.link.description import Fading, Link
from swipt_core.regions.execution.fading import merged
from swipt_core.regions.execution.tasks import RegionTask
from tests.core.characterized import envelope
from tests.core.regions.checks import (
    assert_in_order,
    codes,
    region,
    through_json,
    without_times,
    work,
)
from tests.core.regions.toy import ToyHarvester

SCHEME_TWO = {"schemes": ["state_unknown"]}


def half_wave(symbol_duration_s=1e-5):
    return envelope("half-wave-m13dbm", symbol_duration_s)


def test_the_region_is_the_mean_of_its_draws_regions():
    fading, settings = Fading(realizations=11, seed=3), {"points": 4, "solver": "compiled"}

    def link(to_receiver_db=0.0, to_harvester_db=0.0):
        return Link(receiver_gain_db=to_receiver_db - 88, harvester_gain_db=to_harvester_db - 60)

    found = region(half_wave(), link(), fading=fading, **settings, **SCHEME_TWO)
    draws = [
        region(half_wave(), link(*gains_db), **settings, **SCHEME_TWO).result
        for gains_db in 10 * np.log10(fading_factors(fading, 11))
    ]

    assert found.result.capacity_bit == pytest.approx(np.mean([d.capacity_bit for d in draws]))
    for index, point in enumerate(found.details["state_unknown"]):
        for value, error in (("power_w", "power_se_w"), ("rate_bit", "rate_se_bit")):
            each = [getattr(draw.curves[0].points[index], value) for draw in draws]
            standard_error = np.std(each, ddof=1) / np.sqrt(11)
            assert getattr(point, value) == pytest.approx(np.mean(each), rel=1e-4)
            assert getattr(point, error) == pytest.approx(standard_error, rel=1e-3)
        assert (point.status, point.solver, point.replay.agrees) == ("optimal", "compiled", True)
        assert sum(point.distribution) == pytest.approx(1)


@pytest.mark.slow
def test_the_region_does_not_depend_on_who_runs_which_batch():
    def build():
        return work(half_wave(), points=3, states=12, amplitudes=16, fading={"realizations": 17})

    stored = through_json(build)
    assert without_times(stored) == without_times(build().compute())
    assert_in_order(stored)


def test_a_batch_sums_its_draws_and_replays_only_the_first():
    staged = work(ToyHarvester(), amplitudes=8, fading={"realizations": 4}, **SCHEME_TWO)
    batch, first, second = (
        staged.run(RegionTask(kind="solve", states=8, draws=draws, fractions=[0.5]))
        for draws in ((1, 3), (1, 2), (2, 3))
    )
    (found,), (summed,), (alone,) = (
        each.totals["state_unknown"] for each in (batch, merged(first, second), first)
    )
    assert (batch.task.draws, batch.span) == ((1, 3), first.span + second.span)
    assert found.distribution == summed.distribution
    assert found.replays == alone.replays != summed.replays


def test_a_required_rate_is_a_mean_over_the_draws():
    found = region(half_wave(), rates_bit=[9, 5, 0], fading={"realizations": 12}, **SCHEME_TWO)
    above, within, free = found.result.curves[0].points
    assert (above.status, above.power_w) == ("infeasible", None)
    assert "mean capacity" in above.message
    assert (within.required_bit, within.rate_bit) == (5, pytest.approx(5, abs=1e-3))
    assert free.rate_bit > 0
    assert free.power_w > within.power_w


def test_every_rate_above_capacity_leaves_only_infeasible_points():
    found = region(half_wave(), rates_bit=[20], fading={"realizations": 2})
    assert {curve.points[0].status for curve in found.result.curves} == {"infeasible"}


@pytest.mark.slow
def test_replay_flags_a_mean_and_auto_refines_for_it():
    link, fading = Link(average_power_dbm=25, harvester_distance_m=20), {"realizations": 8}
    coarse, refined = (
        region(
            half_wave(1e-6),
            link,
            points=2,
            states=states,
            fading=fading,
            discretization="bins",
            **SCHEME_TWO,
        )
        for states in (50, "auto")
    )
    before, after = (found.result.curves[0].points[0] for found in (coarse, refined))
    assert "replay_disagrees" in codes(coarse)
    assert after.states > 50
    assert after.replay.error < before.replay.error
    assert after.replay.agrees or "states_not_converged" in codes(refined)


@pytest.mark.parametrize("count", [2, 1000, 20_000])
def test_batches_cover_each_draw_once_and_stay_few(count):
    tasks = work(half_wave(), fading={"realizations": count}, **SCHEME_TWO).next_round([]).tasks
    assert [draw for task in tasks for draw in range(*task.draws)] == list(range(count))
    assert len(tasks) <= 201


def test_draws_that_would_never_end_are_refused():
    with pytest.raises(InputError, match="fewer points"):
        work(half_wave(), points=200, method="alternating", fading={})


def test_batches_are_folded_into_one_as_they_come():
    staged = work(half_wave(), points=2, amplitudes=8, states=4, fading={"realizations": 16})
    tasks, parts = staged.next_round([]).tasks, []
    for task in tasks:
        staged.collect(parts, staged.run(task))
    assert len(tasks) > 8
    assert [part.task.draws for part in parts if part.totals] == [(0, 16)]
    assert staged.assemble(parts).result.curves[0].points[0].replay.draws == len(tasks) - 1
