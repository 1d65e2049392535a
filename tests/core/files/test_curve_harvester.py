import numpy as np
import pytest

from swipt_core.errors import InputError
from swipt_core.harvesters.curve import CurveHarvester, SteadyCurve
from swipt_core.harvesters.protocol import HarvesterWithMemory
from tests.core.files.tables import INPUT_W, POWER_W

HARVESTER = CurveHarvester(SteadyCurve.from_bytes(SteadyCurve(INPUT_W, POWER_W).to_bytes()))


@pytest.mark.parametrize("seed", range(50))
def test_power_meets_each_point_and_stays_between_its_neighbours(seed):
    random = np.random.default_rng(seed)
    count = random.integers(2, 12)
    input_w = np.sort(10 ** random.uniform(-8, 0, count))
    power_w = input_w * random.random(count) * (random.random(count) > 0.25)
    harvester = CurveHarvester(SteadyCurve(input_w, power_w))
    between_w = np.geomspace(input_w[:-1], input_w[1:], 40)
    found_w = harvester.steady_power_w(np.sqrt(between_w))
    slack_w = 1e-9 * between_w[-1]
    assert np.all(np.abs(found_w[[0, -1]] - [power_w[:-1], power_w[1:]]) <= slack_w)
    assert np.all(found_w >= np.minimum(power_w[:-1], power_w[1:]) - slack_w)
    assert np.all(found_w <= np.minimum(np.maximum(power_w[:-1], power_w[1:]), between_w) + slack_w)


@pytest.mark.parametrize(("exponent", "continued"), [(0.3, 1), (1.5, 1.5), (2, 2), (5, 2)])
def test_a_power_law_is_exact_and_continues_between_linear_and_square(exponent, continued):
    input_w = np.array([1e-5, 1e-4, 1e-3])
    harvester = CurveHarvester(SteadyCurve(input_w, 1e-16 * (input_w / 1e-5) ** exponent))
    found_w = harvester.steady_power_w(np.sqrt([0, 1e-6, 3e-5]))
    np.testing.assert_allclose(found_w, [0, 1e-16 * 0.1**continued, 1e-16 * 3**exponent])


def test_power_is_not_extrapolated_above_the_curve():
    assert not isinstance(HARVESTER, HarvesterWithMemory)
    assert HARVESTER.steady_power_w(HARVESTER.max_amplitude_sqrt_w) == pytest.approx(POWER_W[-1])
    with pytest.raises(InputError, match="above the curve, which ends at 10 dBm"):
        HARVESTER.steady_power_w(np.array([0.01, 0.1001]))
    for bad in (-1, np.nan):
        with pytest.raises(InputError, match="not negative"):
            HARVESTER.steady_power_w(np.array([bad]))


def test_a_link_that_depends_on_extrapolation_gets_a_warning():
    assert HARVESTER.range_warnings(-10) == []
    for weak_dbm in (-28, -45):
        (notice,) = HARVESTER.range_warnings(weak_dbm)
        assert "starts at -30 dBm" in notice.message
