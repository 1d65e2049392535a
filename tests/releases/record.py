"""Records a small store made by this release, which every later one must read back whole.

Run once for each release that changes what is stored: python -m tests.releases.record
"""

import hashlib
import json
import subprocess
from importlib.metadata import version
from pathlib import Path

import numpy as np

from benchmarks.stack import SWIPT, live_stack
from swipt_client import Client
from swipt_core.files.writers import table_csv
from swipt_jobs.kinds.measurement import measurement_columns
from tests.core.calibration.boards import doubler, noisy, true_board
from tests.samples import CURVE_CSV, DIODE_MODEL, LINEAR, endless_region


def fingerprints(http, routes):
    """Each route's JSON, or the hash of its file."""
    answers = {route: http.get(route).raise_for_status() for route in routes}
    return {
        route: answer.json()
        if answer.headers["content-type"] == "application/json"
        else hashlib.sha256(answer.content).hexdigest()
        for route, answer in answers.items()
    }


def fill_designs(lab, curve):
    """One job of each kind that needs no link, and the routes of their files."""
    warm = lab.create_circuit(lab.circuit("half-wave-m13dbm"), temperature_c=40)
    sweep = lab.sweep(warm, [-20, -10], tolerance={"fraction": 0.05, "draws": 10})
    measurement = lab.import_measurement(table_csv(measurement_columns(noisy(true_board(), 0.005))))
    guess = lab.create_circuit(doubler(4.3e-12, 40e-9, package_f=1.2e-13))
    free = ["matching[0].capacitance_f", "matching[1]"]
    calibration = lab.calibration(guess, measurement, fit_rows=20, free=free)
    iq = (1 + 0.5 * np.exp(2j * np.pi * np.arange(64) / 8)).astype(np.complex64)
    recording = lab.import_recording(iq.tobytes(), sample_rate_hz=1e6, format="cf32")
    lab.formula(curve).wait()
    files = {
        sweep: "sweep.csv",
        measurement: "measurement.csv",
        calibration: "parameters.csv",
        lab.waveform(curve, recording.signal, [-15]): "waveform.csv",
        lab.charging("half-wave-m13dbm", [-20], storage_f=1e-6, target_v=0.1): "charging.csv",
        lab.sensor(curve, 36, 1e-6, carrier_hz=915e6, rician_k=1, distances_m=[9]): "sensor.csv",
        lab.constellation(curve, family="qam", order=4, symbols=1024): "constellation.csv",
    }
    return [
        *(f"{job.wait()._route}/{name}" for job, name in files.items()),
        *(f"/v1/circuits/{key}" for key in (warm.id, calibration.circuit_id)),
    ]


def fill(lab):
    small = {"rates_bit": [2], "amplitudes": 8, "states": 6}
    diode = lab.import_diode(DIODE_MODEL)
    circuit = lab.create_circuit(lab.circuit("half-wave-m13dbm"), diode={"part": diode.id})
    netlist = lab.create_circuit(netlist="D1 in out SMS7630", ports={"rf": "in", "output": "out"})
    matching = lab.matching(circuit, -13)
    dataset = lab.dataset(matching, 1e-5, samples=300)
    surrogate = lab.surrogate(dataset)
    curve = lab.import_dataset(CURVE_CSV)
    region = lab.region(surrogate, schemes=["state_known", "bursts"], **small)
    study = lab.study([matching], [1e-5], via="circuit", **small)
    others = [lab.region(curve, **small), lab.region(LINEAR, fading={"realizations": 4}, **small)]
    for job in (region, study, *others):
        job.wait()
    lab.submit("region", endless_region()).cancel()
    designs = fill_designs(lab, curve)
    return [
        *designs,
        *(f"/v1/jobs/{job.id}" for job in lab.jobs()),
        *(f"/v1/circuits/{key}" for key in (circuit.id, netlist.id, matching.circuit_id)),
        *(f"/v1/datasets/{job.id}/samples.csv" for job in (dataset, curve)),
        f"/v1/diodes/{diode.id}",
        f"/v1/regions/{others[1].id}/draws.csv",
        f"/v1/surrogates/{surrogate.id}/model.onnx",
        f"/v1/regions/{region.id}/curves/state_known/points/0",
    ]


if __name__ == "__main__":
    folder = Path(__file__).parent / version("swiptlab")
    folder.mkdir()
    with live_stack() as stack:
        answers = fingerprints(stack.http, fill(Client(stack.url, warn=False)))
        backup = [*SWIPT, "backup", folder / "store.dump", "--data-dir", stack.data_dir]
        subprocess.run(backup, check=True)
    (folder / "answers.json").write_text(json.dumps(answers))
