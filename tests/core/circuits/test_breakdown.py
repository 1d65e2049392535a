import pytest

from swipt_core.circuits.envelope.branch_search import charging_branch
from swipt_core.circuits.envelope.breakdown import (
    breakdown_warnings,
    find_breakdown_dbm,
    without_breakdown,
)
from swipt_core.circuits.rectenna import build_rectenna
from swipt_core.units import dbm_to_amplitude
from tests.core.characterized import table
from tests.core.circuits.examples import half_wave


@pytest.mark.slow
def test_breakdown_matters_from_where_it_costs_one_per_cent_of_the_power():
    rectenna = build_rectenna(half_wave())
    onset_dbm = find_breakdown_dbm(rectenna, table("half-wave-m13dbm"))

    def power_kept(input_dbm):
        real, ideal = (
            charging_branch(circuit, dbm_to_amplitude(input_dbm), refined=False)
            for circuit in (rectenna, without_breakdown(rectenna))
        )
        return (real.steady_v / ideal.steady_v) ** 2

    assert power_kept(onset_dbm) > 0.99 > power_kept(onset_dbm + 0.5)
    assert find_breakdown_dbm(rectenna, table("half-wave-m13dbm").up_to(onset_dbm - 1)) is None


@pytest.mark.parametrize(
    ("onset_dbm", "strongest_dbm", "count"), [(None, 30, 0), (-8, -10, 0), (-8, -7.9, 1)]
)
def test_only_inputs_past_the_onset_are_a_warning(onset_dbm, strongest_dbm, count):
    assert len(breakdown_warnings(onset_dbm, strongest_dbm)) == count
