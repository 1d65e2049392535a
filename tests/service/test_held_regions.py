"""Regions and constellations of a circuit or a measurement whose output is held at one voltage."""

import json

import numpy as np
import pytest

from swipt_core.files.writers import table_csv

CIRCUIT = "half-wave-m13dbm"


def codes(job):
    return [notice.code for notice in job.warnings]


def test_a_held_circuit_matches_the_reference(lab):
    """The reference is Scheme III in cvxpy on the default link, with the reverse current counted.

    Its currents are from direct ngspice 39 transients at 384 steps a cycle, into a voltage source.
    """
    region = lab.region(CIRCUIT, held_v=0.4, rates_bit=[3, 6.5])

    for scheme in ("state_known", "state_unknown", "memoryless"):
        assert region[scheme].power_w == pytest.approx([6.914e-6, 6.136e-6], rel=0.01)
        assert region[scheme].trusted.all()
    assert codes(region) == []


def test_a_held_circuit_drains_its_store_on_a_weak_link(lab, tmp_path):
    weak = {"held_v": 0.4, "link": {"harvester_distance_m": 40}}

    region = lab.region(CIRCUIT, 1e-5, points=3, **weak)
    qam = lab.constellation(CIRCUIT, 1e-5, family="qam", order=16, **weak)

    curve = region["memoryless"]
    assert (curve.power_w < 0).all() and curve.trusted.all()
    assert curve.rate_bit_per_s == pytest.approx(1e5 * curve.rate_bit)
    assert qam.result.power_w < curve.power_w.max()
    assert codes(region) == codes(qam) == ["no_net_power"]
    meta = json.loads(qam.download(tmp_path / "qam.sigmf-meta").read_text())
    assert meta["global"]["core:sample_rate"] == 1e5


@pytest.mark.parametrize("held_v", [0.3, 0.75])
def test_a_measurement_is_a_harvester(lab, held_v):
    """The rows are those of a source of 80·√P volts behind 4 kΩ."""
    input_dbm, load_ohm = np.meshgrid(np.arange(-30.0, -4), [1e3, 3e3, 1e4, 1e5])
    open_v = 80 * 10 ** (input_dbm / 20 - 1.5)
    columns = {"input_dbm": input_dbm, "load_ohm": load_ohm}
    columns["output_v"] = open_v * load_ohm / (load_ohm + 4e3)
    chip = lab.import_measurement(table_csv({name: a.ravel() for name, a in columns.items()}))
    held = {"held_v": held_v, "carrier_hz": 915e6}

    psk = lab.constellation(chip, family="psk", order=4, link={"harvester_gain_db": -57}, **held)
    far = lab.region(chip.id, points=2, link={"harvester_gain_db": -80}, **held)

    open_v = 80 * np.sqrt(psk.result.average_power_w * 10**-5.7)
    assert psk.result.power_w == pytest.approx(max(held_v * (open_v - held_v) / 4e3, 0), rel=0.01)
    assert psk.result.carrier_hz == 915e6
    assert far["memoryless"].power_w.tolist() == [0, 0] and far["memoryless"].trusted.all()
    assert codes(far) == ["measurement_extrapolated", "no_net_power"]
    assert "for the weak symbols." in psk.warnings[0].message
    assert "for the strongest symbols as well" in far.warnings[0].message
