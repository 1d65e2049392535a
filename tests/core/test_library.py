"""The core's public surface, and its closed forms."""

import numpy as np
import pytest

import swipt_core
from swipt_core import DiodeModel, InputError, LinearModel, LogisticModel, compute_region
from swipt_core.circuits.description import Circuit
from swipt_core.circuits.main_junction import main_junction
from swipt_core.circuits.rectenna import build_rectenna
from swipt_core.harvesters.closed_forms import closed_form_harvester

QUICK = {"schemes": ["memoryless"], "rates_bit": [1], "amplitudes": 16}
GENEROUS = [
    LogisticModel(type="logistic", saturation_w=1e-3, steepness_per_w=5e4, midpoint_w=2e-5),
    DiodeModel(type="diode", b_per_sqrt_w=1e4, saturation_w=1e-2),
]


def test_every_exported_name_loads_and_is_explained():
    assert all(getattr(swipt_core, name).__doc__ for name in swipt_core.__all__)


@pytest.mark.parametrize("model", GENEROUS, ids=lambda model: model.type)
def test_no_closed_form_harvests_more_than_it_receives(model):
    region = compute_region(model, **QUICK)
    lossless = compute_region(LinearModel(type="linear", efficiency=1), **QUICK)
    powers_w = [each.result.curves[0].points[0].power_w for each in (region, lossless)]
    assert powers_w[0] <= powers_w[1] * (1 + 1e-4)
    assert "efficiency_above_one" in [warning.code for warning in region.warnings]
    assert "efficiency_above_one" not in [warning.code for warning in lossless.warnings]


@pytest.mark.parametrize("model", [*GENEROUS, LinearModel(type="linear", efficiency=0.5)])
@pytest.mark.parametrize("amplitude", [-0.01, np.nan, np.inf])
def test_closed_forms_refuse_what_is_no_amplitude(model, amplitude):
    with pytest.raises(InputError, match="amplitude"):
        closed_form_harvester(model).steady_power_w(np.array([0.01, amplitude]))


def test_the_baseline_takes_the_junction_that_rectifies():
    netlist = """
        D1 in out GUARD
        D2 in out MAIN 2
        .model GUARD D(IS=1e-14 N=2)
        .model MAIN D(IS=3u N=1.06)
    """
    rectenna = build_rectenna(Circuit(netlist=netlist, ports={"rf": "in", "output": "out"}))
    junction = main_junction(rectenna)
    assert (junction["IS"], junction["N"]) == pytest.approx((6e-6, 1.06))
