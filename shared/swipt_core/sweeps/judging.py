"""Which points of a sweep ngspice computes, and what its answers mean."""

import math

import numpy as np

from swipt_core.circuits.balance import CHECK_LIMIT, Balance, lacking
from swipt_core.circuits.balance.settling import LEAST_OUTPUT_V, settle
from swipt_core.circuits.wiring.antenna import terminal_impedance_ohm
from swipt_core.errors import SimulationError
from swipt_core.schema import Record
from swipt_core.sweeps.description import SweepCheck
from swipt_core.sweeps.grid import SweepGrid
from swipt_core.sweeps.rows import Rows, failed_rows
from swipt_core.sweeps.table import BISTABLE, OK, UNSETTLED
from swipt_core.units import dbm_to_amplitude, dbm_to_w


class SimulatedPoint(Record):
    """What ngspice found. `index` counts through cases × inputs."""

    index: int
    output_v: float | None = None
    reflection: tuple[float, float] = (0.0, 0.0)
    doubt: float = 1.0
    trouble: str = ""
    """ngspice's complaint. Without one, a missing output means that it never settled."""


def simulate(grid: SweepGrid, index: int) -> SimulatedPoint:
    case, at = divmod(index, grid.inputs)
    rectenna, amplitude = grid.rectenna(case), dbm_to_amplitude(float(grid.axes["input_dbm"][at]))
    levels_v = None
    if lacking(rectenna) is None:
        balance = Balance(rectenna)
        state = balance.solve(amplitude)
        levels_v = balance.levels_v(state) if state.converged else None
    try:
        found = settle(rectenna, amplitude, levels_v)
    except SimulationError as error:
        return SimulatedPoint(index=index, trouble=str(error))
    if not found.periodic:
        return SimulatedPoint(index=index)
    reflection = found.reflection.real, found.reflection.imag
    doubt = min(found.doubt, 1.0)
    return SimulatedPoint(index=index, output_v=found.output_v, reflection=reflection, doubt=doubt)


def hardest_points(grid: SweepGrid, rows: Rows) -> list[int]:
    """Most harmonics, most efficient, least stable, weakest, bistable, and one at random."""
    steady = np.flatnonzero(rows["status"] <= BISTABLE)
    if not len(steady):
        return []
    cases, at = np.divmod(steady, grid.inputs)
    input_dbm = grid.axes["input_dbm"][at]
    load_ohm = grid.axes["load_ohm"][np.unravel_index(cases, grid.case_shape)[1]]
    scores = (
        rows["harmonics"][steady] + input_dbm / 100,
        rows["output_v"][steady] ** 2 / load_ohm / dbm_to_w(input_dbm),
        np.nan_to_num(rows["growth"][steady], nan=-np.inf),
        -input_dbm,
    )
    chosen = [steady[score.argmax()] for score in scores]
    chosen.append(np.random.default_rng(0).choice(steady))
    if len(bistable := np.flatnonzero(rows["status"] == BISTABLE)):
        chosen.append(bistable[len(bistable) // 2])
    return list(dict.fromkeys(map(int, chosen)))


def compare(grid: SweepGrid, rows: Rows, answer: SimulatedPoint) -> SweepCheck:
    """ngspice reaches no verdict where its own doubt could explain a large error."""
    row, (case, at) = rows[answer.index], divmod(answer.index, grid.inputs)
    carrier_hz, load_ohm, temperature_c, draw = grid.place(case)
    ngspice_v, error = answer.output_v, None
    if ngspice_v is not None:
        scale_v = max(abs(ngspice_v), LEAST_OUTPUT_V)
        turned = abs(row["reflection"] - complex(*answer.reflection))
        error = max(abs(row["output_v"] - ngspice_v) / scale_v, turned)
        # Started at rest, ngspice's RF part may choose the other state.
        other_state = abs(row["falling_output_v"] - ngspice_v) < CHECK_LIMIT * scale_v
        if error > CHECK_LIMIT and (other_state or error < 3 * answer.doubt):
            ngspice_v = error = None
    return SweepCheck(
        input_dbm=grid.axes["input_dbm"][at],
        carrier_hz=carrier_hz,
        load_ohm=load_ohm,
        temperature_c=temperature_c,
        draw=draw,
        output_v=row["output_v"],
        ngspice_v=ngspice_v,
        error=error,
    )


def row_of(grid: SweepGrid, answer: SimulatedPoint) -> Rows:
    """A point as ngspice computed it."""
    row = failed_rows(1)
    if answer.output_v is None and not answer.trouble:
        row["status"] = UNSETTLED
    elif answer.output_v is not None and answer.doubt < CHECK_LIMIT / 2:
        rectenna, reflection = (
            grid.rectenna(answer.index // grid.inputs),
            complex(*answer.reflection),
        )
        row["output_v"], row["reflection"], row["status"] = answer.output_v, reflection, OK
        row["impedance_ohm"] = terminal_impedance_ohm(rectenna, reflection)
        row["growth"] = -math.inf
    return row
