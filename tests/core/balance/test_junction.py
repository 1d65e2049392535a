"""The solver's junction against ngspice's, parameter by parameter."""

import numpy as np
import pytest

from swipt_core.circuits.balance import check_balance, steady_states, unsupported_reason
from swipt_core.circuits.balance.device import KNOWN_PARAMETERS
from swipt_core.circuits.diodes import JUNCTION_PARAMETERS
from swipt_core.circuits.wiring.elements import Junction, Passive, Rectenna
from swipt_core.units import dbm_to_amplitude

CARD = {"IS": 1e-7, "RS": 8, "N": 1.1, "CJO": 1e-12, "VJ": 0.6, "M": 0.4, "EG": 0.69, "XTI": 2}
BREAKING = {"BV": 1.5, "IBV": 1e-4}
RECOMBINING = {"IS": 1e-12, "ISR": 1e-7}
WARM = {"temperature_c": 70}
# The parameter and its new value, then what it needs in order to matter.
CHANGES = [
    ("IS", 1e-6, {}, {}),
    ("RS", 40, {}, {}),
    ("RS", 0, {}, {}),
    ("N", 1.5, {}, {}),
    ("CJO", 2e-12, {}, WARM),
    ("VJ", 0.3, {}, WARM),
    ("VJ", 3, {}, {}),
    ("M", 0.7, {}, {}),
    ("M", 1.4, {}, WARM),
    ("FC", 0.05, {"VJ": 0.25, "FC": 0.9}, {}),
    ("TT", 5e-11, {}, {}),
    ("BV", 1.0, {}, {}),
    ("IBV", 1e-2, BREAKING, WARM),
    ("IBV", 1e-7, BREAKING, {}),
    ("NBV", 4, BREAKING, {}),
    ("IKF", 1e-5, {}, {"area": 3}),
    ("IKR", 1e-6, BREAKING | {"BV": 0.7}, {"area": 3}),
    ("ISR", 1e-5, RECOMBINING, WARM | {"area": 2}),
    ("NR", 1.3, RECOMBINING, {}),
    ("EG", 1.11, {}, WARM),
    ("XTI", 8, {}, WARM),
    ("TNOM", -10, {}, WARM),
]


def detector(parameters, area=1, temperature_c=27):
    diode = Junction(label="D1", nodes=("a", "out"), parameters=parameters, area=area)
    return Rectenna(
        carrier_hz=1e9,
        antenna_ohm=50,
        elements=[Passive(kind="inductor", label="L1", nodes=("in", "a"), value=15e-9), diode],
        rf_node="in",
        output_node="out",
        return_node="0",
        load_ohm=2e3,
        load_f=1e-10,
        temperature_c=temperature_c,
    )


@pytest.mark.parametrize(("name", "value", "card", "conditions"), CHANGES)
def test_a_parameter_moves_the_output_as_in_ngspice(name, value, card, conditions):
    before, after = (
        steady_states(detector(CARD | card | change, **conditions), [dbm_to_amplitude(0.0)])
        for change in ({}, {name: value})
    )
    assert abs(after.output_v[0] / before.output_v[0] - 1) > 0.01
    check = check_balance(after.balance, after.states[0])
    assert check.error < 1e-3
    assert np.abs(check.ngspice.reflection - after.reflection[0]) < 1e-3


def test_every_parameter_is_tested_or_reported_as_unsupported():
    assert {name for name, *_ in CHANGES} == KNOWN_PARAMETERS <= JUNCTION_PARAMETERS
    assert unsupported_reason(detector(CARD)) is None
    assert "JSW of D1" in unsupported_reason(detector(CARD | {"JSW": 1e-9}))
