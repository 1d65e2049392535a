"""Every comparison with the outside: python -m benchmarks.validation [FOLDER] [--seeds N]

FOLDER holds AMBIENT-6G's dataset-harvesters, or at least the files of two boards and a chip.
Under `python -m benchmarks`, SWIPT_MEASURED_DIR names it. Without one, those are left out.
"""

import argparse
import os
from pathlib import Path

import numpy as np

from benchmarks.report import Row
from swipt_core.calibration.calibrate import Calibrate
from swipt_core.calibration.conclusion import voltage_error
from swipt_core.calibration.measurement import Measurement
from swipt_core.calibration.model import predict
from swipt_core.calibration.problem import Problem
from swipt_core.circuits.balance import steady_states
from swipt_core.circuits.characterization import Characterize
from swipt_core.circuits.description import Circuit
from swipt_core.circuits.rectenna import build_rectenna
from swipt_core.files.table_options import MeasurementOptions
from swipt_core.files.tables.measurements import read_measurement
from swipt_core.link.information import NAT_PER_BIT, build_channel, rate_nat
from swipt_core.regions.solvers.selection import load_solver
from swipt_core.units import db_to_ratio, dbm_to_amplitude, dbm_to_w
from swipt_core.waveforms.charging import Storage, charge_measured
from swipt_core.waveforms.measured import MeasuredTable
from swipt_core.waveforms.synthesis import plain_carrier

FIT_ROWS = 40
TARGET_MEDIAN, TARGET_P90 = 0.025, 0.07
LEAST_OUTPUT_V = 0.1
# Skyworks, SMS7630-061 data sheet, Fig. 7, read from its drawing: volts by load and input in dBm.
DATA_SHEET_V = {
    1e4: {-30: 0.00201, -20: 0.0175, -10: 0.105, 0: 0.456, 5: 0.854},
    1e5: {-30: 0.00291, -20: 0.0252, -10: 0.132, 0: 0.5, 5: 0.922, 10: 1.73},
}
# Clerckx and Kim, IEEE Transactions on Wireless Communications 17(11), 2018, Figs. 4 and 5.
PUBLISHED_POWER_W = {-30: 2.98e-8, -20: 1.088e-6, -10: 1.956e-5}
# Dumphart, Sager and Wittneben, arXiv 2207.08100, by peak signal-to-noise ratio in dB.
PUBLISHED_CAPACITY_BIT = {
    4: 1.67867,
    10: 2.9281,
    15: 4.17992,
    20: 5.57949,
    25: 7.08138,
    30: 8.64855,
}
CHIP = "sSUHFIPTIVA0_875"
# github.com/techtile-by-dramco/demo-end-esl, d67cb9a: seconds from 0.5 to 1.75 V on a nominal 33 mF
# at 868 MHz, by nominal input in dBm.
CHIP_CHARGING_S = {-15: 6632, -12.5: 2896, -10: 1620, -7.5: 991, -5: 655, -2.5: 455, 0: 327}


def first_guess(part: str, carrier_hz: float, shunt_f: float, series_h: float) -> Circuit:
    return Circuit.model_validate(
        {
            "carrier_hz": carrier_hz,
            "matching": [
                {"placement": "shunt", "capacitance_f": shunt_f},
                {"placement": "series", "inductance_h": series_h, "quality_factor": 40},
            ],
            "rectifier": "voltage_doubler",
            "coupling_f": 100e-12,
            "diode": {"part": part, "package_h": 1.5e-9, "package_f": 1e-13},
        }
    )


BOARDS = {
    "SMS7630005LF_915": first_guess("SMS7630", 915e6, 3e-12, 50e-9),
    "SMS7621005LF_2450": first_guess("SMS7621", 2.45e9, 1.5e-12, 9e-9),
}


def run(quick: bool) -> list[Row]:
    folder = os.environ.get("SWIPT_MEASURED_DIR")
    return compare(Path(folder) if folder else None, seeds=1 if quick else 5)


def compare(folder: Path | None, seeds: int) -> list[Row]:
    boards = [_board(name, read_board(folder, name), seeds) for name in BOARDS] if folder else []
    if folder:
        chip = read_board(folder, CHIP)
        boards += [_chip_charging(chip), _carrier_left_out(chip)]
    return [*boards, *map(_data_sheet, DATA_SHEET_V), _published_rectenna(), _capacities()]


def read_board(folder: Path, name: str) -> Measurement:
    paths = {path.name: path for path in sorted(folder.rglob(f"{name}_measured_t*.csv"))}
    if not paths:
        raise SystemExit(f"{folder} holds no file named {name}_measured_t….csv.")
    files = [(file, path.read_bytes()) for file, path in paths.items()]
    measured = read_measurement(files, MeasurementOptions()).measurement
    return measured[measured.output_v >= LEAST_OUTPUT_V]


def _board(name: str, measured: Measurement, seeds: int) -> Row:
    """Evaluated on all rows that were not fitted, where a job compares at most 2,000."""
    errors, checks = [], []
    for seed in range(seeds):
        problem = Problem(BOARDS[name], None, measured, FIT_ROWS, seed=seed)
        done = Calibrate(problem).compute()
        others = measured[np.setdiff1d(np.arange(len(measured)), problem.split.fitted)]
        errors.append(voltage_error(predict(done.circuit, others).output_v, others.output_v))
        checks.append(np.inf if done.report.check_error is None else done.report.check_error)
    medians = ", ".join(f"{error.median:.2%}" for error in errors)
    tails = ", ".join(f"{error.p90:.2%}" for error in errors)
    return Row(
        work=f"{name} from {FIT_ROWS} rows: error in voltage, for each seed",
        measured=f"median {medians}; 90th percentile {tails}",
        baseline=f"{errors[0].rows:,} other measured rows",
        ratio="",
        target=f"{TARGET_MEDIAN:.1%} and {TARGET_P90:.0%}",
        met=all(error.median <= TARGET_MEDIAN and error.p90 <= TARGET_P90 for error in errors),
        accuracy=f"{max(checks):.2%} against ngspice",
    )


def _chip_charging(measured: Measurement) -> Row:
    table, storage = MeasuredTable.of(measured, 868e6), Storage(33e-3, 1.75, 0.5)
    result, _ = charge_measured(table, storage, plain_carrier(), list(CHIP_CHARGING_S))
    errors = np.array([p.time_s for p in result.points], float) / list(CHIP_CHARGING_S.values()) - 1
    return Row(
        work=f"{CHIP}: charging time, with nothing fitted",
        measured=", ".join(f"{p.time_s:.0f} s at {p.input_dbm:g} dBm" for p in result.points),
        baseline="another group's charging curves",
        ratio=", ".join(f"{error:+.1%}" for error in errors),
        target="10 % at the median",
        met=bool(np.median(np.abs(errors)) <= 0.1),
        accuracy=f"median {np.median(np.abs(errors)):.1%}, worst {np.abs(errors).max():.1%}",
    )


def _carrier_left_out(measured: Measurement) -> Row:
    """Each inner carrier's rows from its neighbours', which is twice the gap that a job spans."""
    errors = []
    for carrier_hz in np.unique(measured.carrier_hz)[1:-1]:
        rows = measured[measured.carrier_hz == carrier_hz]
        table = MeasuredTable.of(measured[measured.carrier_hz != carrier_hz], carrier_hz)
        response, carrier = table.response(1.0), plain_carrier().envelope()
        for input_w, volts, load_ohm in zip(
            dbm_to_w(rows.input_dbm), rows.output_v, rows.load_ohm, strict=True
        ):
            current_a = np.interp(volts, response.volts, response.mean_net_a(carrier, input_w))
            errors.append(abs(current_a * load_ohm / volts - 1))
    middle, tail, worst = np.quantile(errors, [0.5, 0.9, 1])
    return Row(
        work=f"{CHIP}: current at a carrier that is left out",
        measured=f"median {middle:.1%}; 90th percentile {tail:.1%}; worst {worst:.0%}",
        baseline=f"{len(errors):,} measured rows",
        ratio="",
        target="none",
        met=True,
    )


def _data_sheet(load_ohm: float) -> Row:
    inputs_dbm, sheet_v = np.array(list(DATA_SHEET_V[load_ohm].items())).T
    bare = {"rectifier": "half_wave", "diode": {"part": "SMS7630"}, "load_f": 1e-10}
    rectenna = build_rectenna(Circuit.model_validate(bare | {"load_ohm": load_ohm}))
    ratios = steady_states(rectenna, dbm_to_amplitude(inputs_dbm)).output_v / sheet_v
    return Row(
        work=f"A bare SMS7630 into {load_ohm / 1e3:g} kΩ: voltage",
        measured=", ".join(f"{dbm:g} dBm" for dbm in inputs_dbm),
        baseline="the data sheet's typical curve",
        ratio=", ".join(f"{ratio - 1:+.0%}" for ratio in ratios),
        target="none: the sheet gives no circuit",
        met=True,
    )


def _published_rectenna() -> Row:
    matching = [
        {"placement": "series", "capacitance_f": 4e-13},
        {"placement": "shunt", "inductance_h": 8.8e-9},
    ]
    circuit = {"matching": matching, "rectifier": "half_wave", "diode": {"part": "SMS7630"}}
    done = Characterize(build_rectenna(Circuit.model_validate(circuit)), -10).compute()
    powers_w = {point.input_dbm: point.power_w for point in done.result.steady_state}
    errors = [powers_w[dbm] / power_w - 1 for dbm, power_w in PUBLISHED_POWER_W.items()]
    return Row(
        work="Clerckx and Kim's rectenna: power",
        measured=", ".join(f"{dbm} dBm" for dbm in PUBLISHED_POWER_W),
        baseline="their fit to PSpice",
        ratio=", ".join(f"{error:+.1%}" for error in errors),
        target="6 %",
        met=max(map(abs, errors)) <= 0.06,
    )


def _capacities() -> Row:
    misses_bit = []
    for snr_db, published_bit in PUBLISHED_CAPACITY_BIT.items():
        channel = build_channel(np.linspace(0, 1, 64), db_to_ratio(float(snr_db)), 1.0, 1.0)
        solution = load_solver("cvxpy").capacity(channel)
        reached_bit = rate_nat(channel, solution.distribution) / NAT_PER_BIT if solution else 0.0
        misses_bit.append(abs(reached_bit - published_bit))
    return Row(
        work="Capacity under a peak limit, 4 to 30 dB, 64 amplitudes",
        measured=f"{max(misses_bit):.1e} bit off at worst",
        baseline="Dumphart, Sager and Wittneben",
        ratio="",
        target="2e-4 bit",
        met=max(misses_bit) <= 2e-4,
    )


def main() -> int:
    parser = argparse.ArgumentParser(description="Redoes the comparisons of docs/validation.md.")
    parser.add_argument("folder", nargs="?", type=Path, help="holds the boards' measurements")
    parser.add_argument("--seeds", type=int, default=5, help="calibrations of each board")
    options = parser.parse_args()
    rows = compare(options.folder, max(options.seeds, 1))
    for row in rows:
        outcome = " ".join(filter(None, (row.measured, row.ratio and f"→ {row.ratio}")))
        print(f"{row.work}\n  {outcome}\n  against {row.baseline}; target {row.target}", end="")
        print("" if row.met else ": MISSED", f"\n  {row.accuracy}" if row.accuracy else "")
    return int(not all(row.met for row in rows))


if __name__ == "__main__":
    raise SystemExit(main())
