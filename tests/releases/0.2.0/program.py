"""A program for release 0.2.0's client: python program.py URL SURROGATE_ID MEASUREMENT_CSV

It makes a job of every kind, reads, plots and downloads each, and lists all that the server holds.
"""

import sys
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

import swipt_client

print(Path(swipt_client.__file__).parent)
lab = swipt_client.Client(sys.argv[1], progress=False, warn=False)
built_in = "half-wave-m13dbm"
small = {"rates_bit": [2, 9], "amplitudes": 8, "states": 6}
assert lab.ready() > 0

diode = lab.import_diode(b".model DET D(IS=5u RS=20 N=1.05 CJO=0.14p M=0.4 VJ=0.34 BV=2)\n")
warm = lab.create_circuit(lab.circuit(built_in), diode={"part": diode.id}, temperature_c=40)
deck = lab.import_circuit(
    b"deck\nV1 a 0 SIN(0 0.6 915Meg)\nR1 a in 50\nD1 in out DET\nC2 out 0 1n\nR2 out 0 5k\n"
    b".model DET D(IS=5u RS=20)\n"
)
assert (deck.carrier_hz, deck.load_ohm) == (915e6, 5e3)
board = lab.create_circuit(
    carrier_hz=915e6,
    rectifier="voltage_doubler",
    diode={"part": "SMS7630", "package_h": 1.5e-9, "package_f": 1.2e-13},
    coupling_f=33e-12,
    matching=[
        {"placement": "shunt", "capacitance_f": 4.3e-12},
        {"placement": "series", "inductance_h": 40e-9, "quality_factor": 50},
    ],
    load_ohm=1e4,
    load_f=2.2e-9,
)
curve = lab.import_dataset(b"input_dbm,power_uw\n-30,0.05\n-20,3\n-10,42\n0,78\n")
measurement = lab.import_measurement(sys.argv[3])
iq = (1 + 0.5 * np.exp(2j * np.pi * np.arange(64) / 8)).astype(np.complex64)
recording = lab.import_recording(iq.tobytes(), sample_rate_hz=1e6, format="cf32")
surrogate = lab.job(sys.argv[2], swipt_client.Surrogate)

jobs = [
    curve,
    measurement,
    recording,
    surrogate,
    characterization := lab.characterization(built_in),
    sweep := lab.sweep(warm, [-20, -10]),
    matching := lab.matching(built_in, -13),
    calibration := lab.calibration(board, measurement, fit_rows=20, free=["matching[1]"]),
    formula := lab.formula(curve),
    waveform := lab.waveform(curve, recording.signal, [-15]),
    charging := lab.charging(built_in, [-20], storage_f=1e-6, target_v=0.1),
    constellation := lab.constellation(curve, family="qam", order=4, symbols=1024),
    region := lab.region(surrogate, schemes=["state_known", "bursts"], **small),
    study := lab.study([built_in], [1e-5], via="circuit", **small),
]
assert len({job.wait().job.kind for job in jobs}) == 14

assert characterization.predict(0, -13, 1e-5)[0] > 0.4
assert surrogate.predict(0, -13)[0] > 0.4
assert sweep["efficiency"].shape == (2,) and sweep.check_error < 0.01
assert lab.circuit(matching.circuit_id).matching == matching.matching
assert lab.circuit(calibration.circuit_id).id != board.id and calibration.parameters
assert len(measurement.columns()["output_v"]) == len(measurement.to_dataframe()) > 20
assert formula["piecewise_linear"].power_w(np.array([1e-4])) > 0
assert waveform.columns()["power_w"][0] > 0 and charging.columns()["time_s"][0] > 0
assert len(constellation.points_sqrt_w) == 4 and len(constellation.symbols_sqrt_w()) == 1024
assert region["bursts"].power_w[0] > 0 and region["bursts"].status[1] == "infeasible"
assert region.point("state_known", 0).distribution.shape[-1] == 8
assert study.regions[0].capacity_bit == region.capacity_bit

for job in jobs:
    assert job.plot().axes
    for ending in set(job.files) - {".s1p"}:
        assert job.download(f"mine{ending}").stat().st_size
assert region.plot(title="Mine", ax=Figure().subplots()).axes
assert matching.plot("matching.png", title="Mine").axes

listed = {job.id: job for job in lab.jobs()}
for job in jobs:
    assert listed[job.id].result == job.result
    assert job.id in [each.id for each in lab.jobs(job.job.kind, "succeeded")]
assert {warm.id, deck.id, calibration.circuit_id} <= {circuit.id for circuit in lab.circuits()}
