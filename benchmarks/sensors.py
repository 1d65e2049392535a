"""A sensor's cost against its number of distances and against a region, through the service."""

from collections.abc import Callable
from statistics import median
from typing import Any

import numpy as np

from benchmarks.report import Row
from benchmarks.stack import live_stack

CIRCUIT = "half-wave-m13dbm"
SENSORS: dict[str, dict[str, Any]] = {
    "on the circuit's resistor": {"need_w": 1e-5},
    "behind a converter": {"need_w": 1e-5, "converter": {"open_circuit_fraction": 0.5}},
    "with a bare store": {
        "max_interval_s": 1,
        "storage": {"storage_f": 47e-6, "on_v": 0.6, "off_v": 0.4, "sleep_a": 2e-6},
    },
}
DISTANCES = 200


def run(quick: bool) -> list[Row]:
    # Each turn's requests differ a little, so that none is reused.
    turns = range(1, 2 if quick else 6)
    with live_stack(workers=1) as stack:

        def cpu_s(collection: str, **request: Any) -> float:
            stack.result(job_id := stack.submit(collection, **request))
            return stack.job(job_id)["provenance"]["cpu_s"]

        harvester = {"type": "circuit", "circuit_id": CIRCUIT, "symbol_duration_s": 1e-5}
        cpu_s("regions", harvester=harvester, rates_bit=[5])
        region_s = median(cpu_s("regions", harvester=harvester, seed=turn) for turn in turns)
        return [_row(name, cpu_s, turns, region_s) for name in SENSORS]


def _row(name: str, cpu_s: Callable[..., float], turns: range, region_s: float) -> Row:
    def sensor_s(turn: int, distances_m: list[float]) -> float:
        request = {"circuit_id": CIRCUIT, "eirp_dbm": 36 - turn / 100, "rician_k": 3}
        return cpu_s("sensors", distances_m=distances_m, **request, **SENSORS[name])

    first_s, many_m = sensor_s(0, [3]), np.geomspace(1, 10, DISTANCES).tolist()
    pairs_s = [(sensor_s(turn, [3]), sensor_s(turn, many_m)) for turn in turns]
    one_s, many_s = (median(each) for each in zip(*pairs_s, strict=True))
    return Row(
        work=f"{DISTANCES} distances under fading, {name}, CPU time",
        measured=f"{many_s:.2f} s",
        baseline=f"{one_s:.2f} s for one; {region_s:.2f} s for a default region",
        ratio=f"{many_s / one_s:.2f} ×; {many_s / region_s:.2f} ×",
        target="2 ×; 1 ×",
        met=many_s <= min(2 * one_s, region_s),
        accuracy=f"the first such job took {first_s:.1f} s",
    )
