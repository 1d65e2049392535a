"""Characterising and matching by harmonic balance, against ngspice and against release 0.1.0."""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from benchmarks.characterization import cpu_time
from benchmarks.report import Row
from swipt_core.circuits.built_in import BUILT_IN_CIRCUITS
from swipt_core.circuits.characterization import Characterization, Characterize
from swipt_core.circuits.description import Circuit
from swipt_core.circuits.rectenna import build_rectenna
from tests.releases.source import unpack

TARGET_RATIO = 5
MAX_INPUT_DBM = 5.0
MATCHING_DBM = -13.0
DOUBLER = Circuit.model_validate(
    {
        "carrier_hz": 915e6,
        "matching": [
            {"placement": "shunt", "capacitance_f": 2e-12},
            {"placement": "series", "inductance_h": 60e-9, "quality_factor": 50},
        ],
        "rectifier": "voltage_doubler",
        "coupling_f": 33e-12,
        "diode": {"part": "HSMS-2850", "package_h": 2e-9, "package_f": 8e-14},
        "load_f": 2.2e-9,
    }
)
# Either release runs this. Its first design loads what a worker loads only once.
_TIME_MATCHING = """
import json, os, sys
from swipt_core.circuits.description import Circuit
from swipt_core.circuits.matching import DesignMatching

circuit, input_dbm, repeats = Circuit.model_validate_json(sys.argv[1]), *map(float, sys.argv[2:])
DesignMatching(circuit, None, input_dbm).compute()
before_s = sum(os.times()[:4])
for _ in range(int(repeats)):
    design = DesignMatching(circuit, None, input_dbm).compute()
seconds = (sum(os.times()[:4]) - before_s) / repeats
print(json.dumps([seconds, design.power_w, getattr(design, "check_error", None)]))
"""


def run(quick: bool) -> list[Row]:
    circuits = {"half-wave": BUILT_IN_CIRCUITS["half-wave-m13dbm"], "doubler": DOUBLER}
    with tempfile.TemporaryDirectory() as folder:
        old_path = unpack("0.1.0", Path(folder))["PYTHONPATH"]
        matchings = [_matching_row(name, circuits[name], old_path, quick) for name in circuits]
    return [_characterization_row(), *matchings]


def _characterization_row() -> Row:
    rectenna = build_rectenna(DOUBLER)
    Characterize(rectenna, -60, "balance").compute()
    fast, fast_s = cpu_time(Characterize(rectenna, MAX_INPUT_DBM, "balance").compute)
    slow, slow_s = cpu_time(Characterize(rectenna, MAX_INPUT_DBM).compute)
    return Row(
        work="a doubler's characterisation by harmonic balance, check included, CPU time",
        measured=f"{fast_s:.1f} s",
        baseline=f"{slow_s:.1f} s by ngspice",
        ratio=f"{slow_s / fast_s:.1f} ×",
        target=f"{TARGET_RATIO} ×",
        met=slow_s / fast_s >= TARGET_RATIO and fast.result.engine == "balance",
        accuracy=f"steady voltages within {_worst_gap(fast, slow):.2%} of ngspice's table; "
        f"self-check {fast.result.check_error:.2%}",
    )


def _worst_gap(first: Characterization, second: Characterization) -> float:
    pairs = zip(first.result.steady_state, second.result.steady_state, strict=True)
    return max(abs(one.output_v / other.output_v - 1) for one, other in pairs)


def _matching_row(name: str, circuit: Circuit, old_path: str, quick: bool) -> Row:
    def timed(repeats: int, **environment: str) -> list[float]:
        arguments = [circuit.model_dump_json(), str(MATCHING_DBM), str(repeats)]
        command = [sys.executable, "-c", _TIME_MATCHING, *arguments]
        answer: list[float] = json.loads(
            subprocess.check_output(command, env=os.environ | environment)
        )
        return answer

    new_s, new_w, check_error = timed(3 if quick else 10)
    old_s, old_w, _ = timed(1 if quick else 3, PYTHONPATH=old_path)
    return Row(
        work=f"an L network for the {name}, check and curves included, CPU time",
        measured=f"{new_s:.2f} s",
        baseline=f"{old_s:.2f} s in release 0.1.0",
        ratio=f"{old_s / new_s:.1f} ×",
        target=f"{TARGET_RATIO} ×",
        met=old_s / new_s >= TARGET_RATIO,
        accuracy=f"{new_w * 1e6:.2f} µW against {old_w * 1e6:.2f} µW; check {check_error:.2%}",
    )
