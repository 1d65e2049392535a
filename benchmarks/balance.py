"""Harmonic balance against ngspice and VACASK, and how a sweep grows."""

import math
import multiprocessing
import resource
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import partial

import numpy as np

from benchmarks import vacask
from benchmarks.random_circuits import random_case
from benchmarks.report import Row
from swipt_core.circuits.balance import Balance, check_balance, steady_states
from swipt_core.circuits.balance.settling import settle
from swipt_core.circuits.built_in import BUILT_IN_CIRCUITS
from swipt_core.circuits.rectenna import build_rectenna
from swipt_core.errors import SimulationError
from swipt_core.files.writers import table_csv
from swipt_core.sweeps.computation import ComputeSweep, Sweep
from swipt_core.sweeps.rows import solve_rows
from swipt_core.sweeps.settings import SweepSettings
from swipt_core.units import dbm_to_amplitude
from swipt_jobs.kinds.sweep import sweep_columns

CIRCUITS = {"half-wave": "half-wave-m13dbm", "bridge": "full-wave-m13dbm"}
INPUTS_DBM = np.arange(-30.0, 11.0)
AGREEMENT = 5e-3


def run(quick: bool) -> list[Row]:
    _sweep("half-wave-m13dbm", 2, 1)  # A worker loads the compiled kernels once.
    rows = [_ngspice_row(name, 50 if quick else 200) for name in CIRCUITS]
    if vacask.is_installed():
        rows += [_vacask_row(name, count) for name in CIRCUITS for count in (16, 32)[: 2 - quick]]
    else:
        print("VACASK is left out: install the extra `vacask` to compare with it.")
    return [*rows, *_growth_rows(10 if quick else 100), _random_row(30 if quick else 200)]


def _cpu_s() -> float:
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.process_time() + children.ru_utime + children.ru_stime


def _least_cpu_s(work: Callable[[], object], repeats: int) -> float:
    """The best of a few runs, since a busy neighbour slows the caches."""
    spans_s = []
    for _ in range(repeats):
        before_s = _cpu_s()
        work()
        spans_s.append(_cpu_s() - before_s)
    return min(spans_s)


def _sweep(circuit_id: str, inputs: int, loads: int) -> Sweep:
    settings = SweepSettings(
        inputs_dbm=np.linspace(INPUTS_DBM[0], INPUTS_DBM[-1], inputs).tolist(),
        loads_ohm=np.geomspace(5e3, 2e4, loads).tolist(),
    )
    return ComputeSweep(BUILT_IN_CIRCUITS[circuit_id], None, settings).compute()


def _ngspice_row(name: str, loads: int) -> Row:
    """ngspice gets the quickest method that we have for it, not a transient of the charging."""
    rectenna = build_rectenna(BUILT_IN_CIRCUITS[CIRCUITS[name]])
    before_s = _cpu_s()
    result = _sweep(CIRCUITS[name], len(INPUTS_DBM), loads).result
    point_s = (_cpu_s() - before_s) / result.point_count
    amplitudes = dbm_to_amplitude(INPUTS_DBM[::5])
    ngspice_s = _least_cpu_s(lambda: [settle(rectenna, a) for a in amplitudes], 1) / len(amplitudes)
    return Row(
        work=f"a point of a sweep of {result.point_count:,}, {name}, check included, CPU time",
        measured=f"{1e3 * point_s:.2f} ms",
        baseline=f"{1e3 * ngspice_s:.0f} ms by ngspice",
        ratio=f"{ngspice_s / point_s:.0f} ×",
        target="200 ×",
        met=ngspice_s / point_s >= 200,
        accuracy=f"check_error {result.check_error:.3%}",
    )


def _vacask_row(name: str, harmonics: int) -> Row:
    rectenna = build_rectenna(BUILT_IN_CIRCUITS[CIRCUITS[name]])
    amplitudes = dbm_to_amplitude(INPUTS_DBM)
    ours = partial(solve_rows, rectenna, amplitudes, harmonics=harmonics)
    theirs = partial(vacask.outputs_v, rectenna, amplitudes, harmonics)
    exact_v = steady_states(rectenna, amplitudes, harmonics=128).output_v
    errors = [np.abs(volts / exact_v - 1).max() for volts in (ours()["output_v"], theirs())]
    ours_s, theirs_s = (_least_cpu_s(work, 3) / len(amplitudes) for work in (ours, theirs))
    return Row(
        work=f"a point at {harmonics} harmonics, {name}, stability tests included, CPU time",
        measured=f"{1e3 * ours_s:.2f} ms",
        baseline=f"{1e3 * theirs_s:.1f} ms by VACASK",
        ratio=f"{theirs_s / ours_s:.0f} ×",
        target="20 ×",
        met=theirs_s / ours_s >= 20,
        accuracy=f"{errors[0]:.2%} from 128 harmonics; VACASK {errors[1]:.2%}",
    )


def _cost(loads: int) -> tuple[float, float]:
    """CPU seconds for 1,000 inputs at so many loads, and this process's peak memory in MB."""
    _sweep("half-wave-m13dbm", 2, 1)
    seconds = _least_cpu_s(
        lambda: table_csv(sweep_columns(_sweep("half-wave-m13dbm", 1000, loads).table)), 1
    )
    return seconds, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def _growth_rows(loads: int) -> list[Row]:
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as fresh:
        (few_s, few_mb), (many_s, many_mb) = fresh.map(_cost, (loads, 10 * loads))
    work, fewer = f"{10_000 * loads:,} points and their CSV", f"for {1000 * loads:,}"
    return [
        Row(
            work=f"{work}, CPU time",
            measured=f"{many_s:.1f} s",
            baseline=f"{few_s:.1f} s {fewer}",
            ratio=f"{many_s / few_s:.1f} ×",
            target="11 × or less",
            met=many_s / few_s <= 11,
        ),
        Row(
            work=f"{work}, peak memory",
            measured=f"{many_mb:.0f} MB",
            baseline=f"{few_mb:.0f} MB {fewer}",
            ratio=f"{many_mb / few_mb:.1f} ×",
            target="under 1 GB",
            met=many_mb < 1000,
        ),
    ]


def _random_row(count: int) -> Row:
    errors, failed, ngspice_failed = [], 0, 0
    for case in map(random_case, range(count)):
        balance = Balance(case.rectenna)
        state = balance.solve(dbm_to_amplitude(case.input_dbm))
        if not state.converged:
            failed += 1
            continue
        try:
            error = check_balance(balance, state).error
            # A check without a verdict counts as a disagreement.
            errors.append(math.inf if error is None else error)
        except SimulationError:
            ngspice_failed += 1
    return Row(
        work=f"{count} random circuits against ngspice",
        measured=f"{failed} failed, {sum(error > AGREEMENT for error in errors)} disagree",
        baseline=f"ngspice itself failed on {ngspice_failed}",
        ratio=f"{(failed + ngspice_failed) / count:.1%} not compared",
        target="2 % or less, and the rest within 0.5 %",
        met=failed + ngspice_failed <= 0.02 * count and max(errors) <= AGREEMENT,
        accuracy=f"median {np.median(errors):.4%}, worst {max(errors):.2%}",
    )
