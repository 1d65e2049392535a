"""Multi-tone powers predicted from a chip's carrier curve, against those measured on it.

    python -m benchmarks.multitone FOLDER

FOLDER holds files of github.com/AMBIENT-6G/RF-waveform-optimization, at any depth: one table
`*Prf_Pdc_by_tone.csv`, and the `iq_N<tones>_BW1000.npz` that were sent. Nothing is fitted.
"""

import argparse
import csv
from pathlib import Path

import numpy as np

from swipt_core.files.recordings.importing import read_recording, stored_samples
from swipt_core.files.recordings.options import RecordingOptions
from swipt_core.files.table_options import TableOptions
from swipt_core.files.tables.importing import read_table
from swipt_core.harvesters.curve import CurveHarvester
from swipt_core.schema import FloatArray
from swipt_core.units import amplitude_to_dbm
from swipt_core.waveforms.harvest import ComputeHarvest
from swipt_core.waveforms.synthesis import recorded_waveform

CARRIER = 0
SPLIT_DBM = -16.0
"""A little above where a plain carrier first reaches the chip's load voltage."""
_COLUMNS = (
    *("tones", "peak over mean", "inputs (dBm)", "points", "median error", "worst error"),
    *("median bias", "median error of the curve at the mean power"),
)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    folder = parser.parse_args().folder
    tables = sorted(folder.rglob("*Prf_Pdc_by_tone.csv"))
    if len(tables) != 1:
        parser.error(f"{folder} must hold one *Prf_Pdc_by_tone.csv, and holds {len(tables)}")
    sweeps = _sweeps(tables[0])
    harvester = _carrier_curve(sweeps.pop(CARRIER))
    print(f"| {' | '.join(_COLUMNS)} |\n|{'---|' * len(_COLUMNS)}")
    for tones, sweep in sweeps.items():
        for path in sorted(folder.rglob(f"iq_N{tones}_BW1000.npz"))[:1]:
            _compare(harvester, tones, path, sweep)


def _sweeps(table: Path) -> dict[int, FloatArray]:
    """Rows of input in dBm and power in watts, for each number of tones."""
    with table.open(newline="") as lines:
        rows = np.array(
            [(r["tone"], r["Prf_dBm"], r["Pdc_mW"]) for r in csv.DictReader(lines)], float
        )
    return {int(n): rows[rows[:, 0] == n, 1:] * [1, 1e-3] for n in np.unique(rows[:, 0])}


def _carrier_curve(sweep: FloatArray) -> CurveHarvester:
    text = "\n".join(["input_dbm,power_w", *(f"{dbm},{power_w}" for dbm, power_w in sweep)])
    curve = read_table(text.encode(), TableOptions()).curve
    assert curve is not None
    return CurveHarvester(curve)


def _compare(harvester: CurveHarvester, tones: int, path: Path, sweep: FloatArray) -> None:
    recording = read_recording([(path.name, path.read_bytes())], RecordingOptions())
    waveform = recorded_waveform(stored_samples(recording.stored), recording.sample_rate_hz)
    papr_db = waveform.envelope().papr_db
    # Peaks beyond the curve are refused, as in any job.
    is_known = sweep[:, 0] + papr_db <= amplitude_to_dbm(harvester.max_amplitude_sqrt_w)
    inputs_dbm, measured_w = sweep[is_known].T
    result, _ = ComputeHarvest(harvester, lambda: waveform, inputs_dbm.tolist()).compute()
    predicted = np.array([point.power_w for point in result.points]) / measured_w
    plain = predicted / np.array([point.over_carrier for point in result.points], float)
    for band in (inputs_dbm >= SPLIT_DBM, inputs_dbm < SPLIT_DBM):
        errors = predicted[band] - 1
        shares = (np.median(np.abs(errors)), np.abs(errors).max())
        cells = [
            *(tones, f"{papr_db:.1f} dB"),
            *(f"{inputs_dbm[band].min():g} to {inputs_dbm[band].max():g}", band.sum()),
            *(f"{100 * share:,.0f} %" for share in shares),
            f"{100 * np.median(errors):+.0f} %",
            f"{100 * np.median(np.abs(plain[band] - 1)):.0f} %",
        ]
        print(f"| {' | '.join(map(str, cells))} |".replace("-", "−"))


if __name__ == "__main__":
    main()
