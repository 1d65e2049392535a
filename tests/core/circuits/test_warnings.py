"""Each warning about a table, from a flaw planted in a sound one."""

import pytest

from swipt_core.circuits.envelope.warnings import table_warnings
from tests.core.characterized import table


def with_row_changed(side, change):
    sound = table("half-wave-m13dbm")
    rows = list(getattr(sound, side))
    middle = len(rows) // 2
    rows[middle] = rows[middle].model_copy(update=change(rows[middle]))
    return sound.model_copy(update={side: rows})


def charging_again_at_the_top(row):
    pairs = zip(row.volts, row.currents_a, strict=True)
    return {"currents_a": tuple(1e-2 if v == max(row.volts) else i for v, i in pairs)}


@pytest.mark.parametrize(
    ("code", "side", "change"),
    [
        ("not_settled", "charging", lambda row: {"unsettled": 0.02}),
        ("step_size", "discharging", lambda row: {"step_error": 0.02}),
        ("bistable", "discharging", charging_again_at_the_top),
        ("coarse_table", "charging", lambda row: {"reflection": (-row.reflection[0], 3.0)}),
    ],
)
def test_a_flawed_row_is_named_with_its_input(code, side, change):
    warnings = {w.code: w.message for w in table_warnings(with_row_changed(side, change))}
    assert "dBm" in warnings[code]
