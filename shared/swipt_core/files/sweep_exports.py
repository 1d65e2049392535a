"""A sweep as a table, a MATLAB file or a Touchstone file."""

from typing import Any

import numpy as np

from swipt_core.circuits.wiring.antenna import reflection_of
from swipt_core.errors import InputError
from swipt_core.files.writers import Columns, mat_file, table_csv
from swipt_core.sweeps.table import AXES, STATUSES, SweepTable


def sweep_columns(table: SweepTable) -> Columns:
    """The axes and results are views, so a million points need no second copy."""
    grids = dict(zip(AXES, np.ix_(*(table.axes[name] for name in AXES)), strict=True))
    arrays = {name: grids[name] for name in (AXES[-1], *AXES[:-1])}
    for name, values in table.columns.items():
        if name == "impedance_ohm":
            arrays |= {"resistance_ohm": values.real, "reactance_ohm": values.imag}
        else:
            arrays[name] = np.array(STATUSES, object)[values] if name == "status" else values
    return {name: np.broadcast_to(values, table.shape).flat for name, values in arrays.items()}


def sweep_csv(table: SweepTable) -> bytes:
    return table_csv(sweep_columns(table))


def sweep_mat(table: SweepTable) -> bytes:
    """The axes as vectors, and each result as an array with one dimension for each axis."""
    variables: dict[str, Any] = table.axes | table.columns
    variables["status"] = table.columns["status"] + 1
    variables["harmonics"] = table.columns["harmonics"].astype(float)
    variables |= {"statuses": np.array(STATUSES, object), "dimensions": np.array(AXES, object)}
    return mat_file(variables | {"antenna_ohm": table.antenna_ohm}, compress=False)


def sweep_touchstone(table: SweepTable) -> str:
    """Version 1: large-signal S11 against the carrier, referred to the antenna's resistance."""
    if others := [name for name in table.swept if name != "carrier_hz"]:
        raise InputError(
            f"Touchstone holds a sweep of the carrier alone, and this one also has several values "
            f"of {' and '.join(others)}. Sweep with one value of each, or download the CSV."
        )
    carriers_hz, first = np.unique(table.axes["carrier_hz"], return_index=True)
    reference_ohm = table.antenna_ohm.real
    with np.errstate(invalid="ignore"):
        s11 = reflection_of(table.columns["impedance_ohm"][first, 0, 0, 0], complex(reference_ohm))
    if np.isnan(s11).all():
        raise InputError("No point of this sweep has a steady state: see its warnings.")
    drive = ", ".join(f"{name} = {table.axes[name][0]:g}" for name in AXES[1:])
    lines = [
        "! Large-signal S11 of a rectenna, from swiptlab. It holds only for this drive:",
        f"! {drive}, antenna = {reference_ohm:g}{table.antenna_ohm.imag:+g}j ohm",
        f"# Hz S RI R {reference_ohm!r}",
    ]
    statuses = table.columns["status"][first, 0, 0, 0]
    for hz, value, status in zip(carriers_hz.tolist(), s11.tolist(), statuses, strict=True):
        if status:
            lines.append(f"! {hz!r} Hz: {STATUSES[status]}")
        if not np.isnan(value):
            lines.append(f"{hz!r} {value.real!r} {value.imag!r}")
    return "\n".join(lines) + "\n"
