"""The percentiles of a region under fading, and the draws that they come from."""

import csv
import io
import math
import statistics
from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest
import scipy.io
from scipy.stats import ncx2

from swipt_core import LinearModel
from swipt_core.files.exports import draw_table, draws_mat, region_rows
from swipt_core.files.writers import table_csv
from swipt_core.harvesters.closed_forms import ClosedFormHarvester
from swipt_core.link.description import Link
from swipt_core.regions.draws import PointDraws, pack_draw
from swipt_core.regions.sharing.separate import Antennas
from swipt_jobs.kinds.region.display import summary
from tests.core.regions.checks import codes, region, through_json, work

LINEAR = ClosedFormHarvester(LinearModel(type="linear", efficiency=0.5))
SMALL = {"schemes": ["memoryless"], "amplitudes": 8, "solver": "compiled"}


def rows_of(found):
    return list(
        csv.DictReader(io.StringIO(table_csv(draw_table(found.result, found.draws)).decode()))
    )


def assert_follows_from(point, rows):
    for name, error in (("rate_bit", point.rate_se_bit), ("power_w", point.power_se_w)):
        values = [float(row[name]) for row in rows]
        deciles = statistics.quantiles(values, n=10, method="inclusive")
        reported = [getattr(level, name) for _, level in point.percentiles]
        np.testing.assert_allclose(reported, deciles[::4], rtol=1e-12)
        np.testing.assert_allclose(getattr(point, name), statistics.fmean(values), rtol=1e-12)
        np.testing.assert_allclose(error, statistics.stdev(values) / math.sqrt(len(rows)), 1e-9)


@pytest.fixture(scope="module")
def found():
    asked = SMALL | {"schemes": ["state_unknown", "memoryless"], "rates_bit": [30, 2, 0]}
    return region(LINEAR, fading={"realizations": 13}, **asked)


def test_every_figure_follows_from_the_csv(found):
    rows = rows_of(found)
    assert len(rows) == 2 * 2 * 13
    for curve in found.result.curves:
        assert (curve.points[0].status, curve.points[0].percentiles) == ("infeasible", None)
        for index in (1, 2):
            own = [r for r in rows if (r["scheme"], r["point"]) == (curve.scheme, str(index))]
            assert [int(row["draw"]) for row in own] == list(range(13))
            assert {float(row["required_bit"]) for row in own} == {curve.points[index].required_bit}
            assert_follows_from(curve.points[index], own)


def test_the_other_files_hold_the_same_numbers(found):
    saved = scipy.io.loadmat(io.BytesIO(draws_mat(found.result, found.draws)), simplify_cells=True)
    powers_w, rows = saved["memoryless"]["power_w"], rows_of(found)[-13:]
    assert np.isnan(powers_w[:, 0]).all()
    assert powers_w[:, 2].tolist() == [float(row["power_w"]) for row in rows]
    assert saved["receiver_gain_db"].tolist() == [float(row["receiver_gain_db"]) for row in rows]
    *_, infeasible, _, last = region_rows(found.result, found.details)
    assert infeasible["p10_power_w"] is None
    assert [last[f"p{n}_power_w"] for n in (10, 50, 90)] == pytest.approx(
        np.percentile(powers_w[:, 2], [10, 50, 90]), abs=0
    )


@pytest.mark.parametrize("sharing", ["separate", "power_splitting"])
def test_a_draws_gains_give_its_rate_and_power_on_a_fixed_link(sharing):
    link = {"sharing": sharing, "transmitter_antenna_dbi": 6, "harvester_antenna_dbi": 2}
    faded = region(LINEAR, Link(**link), points=3, fading={"realizations": 3}, **SMALL)
    for row in rows_of(faded)[3:6]:
        gains = {name: float(row[name]) for name in ("receiver_gain_db", "harvester_gain_db")}
        fixed = region(LINEAR, Link(**link, **gains), points=3, **SMALL)
        point = fixed.result.curves[0].points[1]
        assert (point.rate_bit, point.power_w) == pytest.approx(
            (float(row["rate_bit"]), float(row["power_w"])), rel=1e-4
        )
        assert (len(set(gains.values())) == 1) == (sharing != "separate")
        assert (fixed.draws, point.percentiles) == (None, None)


@pytest.mark.slow
@pytest.mark.parametrize("rician_k", [0, 4])
def test_a_linear_harvesters_percentiles_are_those_of_the_rician_distribution(rician_k):
    link = Link(average_power_dbm=30, peak_power_dbm=36, harvester_gain_db=-40)
    fading = {"realizations": 1000, "rician_k": rician_k}
    found = region(LINEAR, link, points=1, fading=fading, **SMALL)
    unfaded_w = 0.5 * 1.0 * 1e-4
    law = ncx2(2, 2 * rician_k, scale=unfaded_w / (2 * (rician_k + 1)))
    percentiles = dict(found.result.curves[0].points[0].percentiles)
    for share, level in zip((0.1, 0.5, 0.9), percentiles.values(), strict=True):
        sampling_error = math.sqrt(share * (1 - share) / 1000)
        assert law.cdf(level.power_w) == pytest.approx(share, abs=3 * sampling_error)
    assert "few_draws" not in codes(found)


def test_workers_give_the_same_draws_as_one_process():
    def build():
        return work(LINEAR, points=2, fading={"realizations": 17}, **SMALL)

    assert rows_of(through_json(build)) == rows_of(build().compute())


def test_a_draw_whose_solver_failed_counts_with_its_feasible_signal(monkeypatch):
    solve = Antennas.solve

    def failing_in_weak_draws(self, schemes, rates_nat):
        curves = solve(self, schemes, rates_nat)
        if self._fading[1] < 0.7:
            failed = replace(self.solver.capacity, status="failed", gap=1.0)
            return {scheme: [failed] * len(rates_nat) for scheme in curves}
        return curves

    monkeypatch.setattr(Antennas, "solve", failing_in_weak_draws)
    found = region(LINEAR, points=1, fading={"realizations": 8}, **SMALL)
    rows, (point,) = rows_of(found), found.result.curves[0].points
    failures = sum(row["optimal"] == "false" for row in rows)
    assert 0 < failures < len(rows) == 8
    assert (point.status, point.message.startswith(f"{failures} of 8")) == ("inaccurate", True)
    assert_follows_from(point, rows)


def test_rate_and_power_are_ranked_separately_and_power_may_be_negative():
    draws = PointDraws.unpack(b"".join(pack_draw(10 - n, n - 3, True) for n in range(11)))
    assert draws.percentiles().model_dump() == {
        "p10": {"rate_bit": 1, "power_w": -2},
        "p50": {"rate_bit": 5, "power_w": 2},
        "p90": {"rate_bit": 9, "power_w": 6},
    }


def test_a_harvester_that_loses_power_has_negative_figures_and_no_false_warning():
    leaking = SimpleNamespace(max_amplitude_sqrt_w=np.inf, steady_power_w=lambda x: x**2 - 1e-4)
    found = region(leaking, points=1, fading={"realizations": 4}, **SMALL)
    (point,) = found.result.curves[0].points
    assert point.percentiles.p10.power_w < point.power_w < 0 <= point.replay.power_se_w
    assert point.status == "optimal"
    assert "steady-state power" not in str(found.warnings)
    assert_follows_from(point, rows_of(found))


def test_few_draws_are_warned_of(found):
    assert "few_draws" in codes(found)


def test_the_summary_names_the_spread_and_the_standard_error(found):
    parts = list(summary(found.result))
    means, spreads = [part for part in parts if not isinstance(part, str)][-2:]
    point = found.result.curves[1].points[2]
    shown = dict(zip(means.columns, means.rows[-1], strict=True))
    shown |= zip(spreads.columns, spreads.rows[-1], strict=True)
    assert shown["standard error of that mean (µW)"] == f"{1e6 * point.power_se_w:.2g}"
    assert shown["p10 power (µW)"] == f"{1e6 * point.percentiles.p10.power_w:.4g}"
    assert shown["p90 rate (bit)"] == f"{point.percentiles.p90.rate_bit:.4g}"
    assert "±" not in str(parts) and "separately" in str(parts)
