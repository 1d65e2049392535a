"""Warnings about a current table and its circuit, for faults that a few transients may miss."""

from collections.abc import Sequence

import numpy as np

from swipt_core.circuits.envelope.branches import Branch, conductance_of
from swipt_core.circuits.envelope.rows import error_over_tolerance
from swipt_core.circuits.envelope.table import CurrentTable
from swipt_core.circuits.wiring.connectivity import insulated_nodes
from swipt_core.circuits.wiring.elements import Rectenna
from swipt_core.circuits.wiring.junction import junction_warnings
from swipt_core.circuits.wiring.small_signal import stored_capacitance_f
from swipt_core.schema import Notice
from swipt_core.units import amplitude_to_dbm

_MAX_ERROR = 0.005
_MAX_STORED_FRACTION = 0.05
_MAX_ERROR_OVER_TOLERANCE = 10


def table_warnings(table: CurrentTable) -> list[Notice]:
    branches = table.charging + table.discharging
    warnings = simulation_warnings(branches)
    if bistable := [row for row in branches if conductance_of(row, table.load_ohm).is_bistable]:
        message = (
            f"The circuit has more than one steady voltage {_where(bistable)}, because the diodes' "
            "capacitance retunes the match. The model follows the lowest, and is wrong above it. "
            "Lower the Q of the matching network, or the input power."
        )
        warnings.append(Notice(code="bistable", message=message))
    if len(rough := np.flatnonzero(error_over_tolerance(table) > _MAX_ERROR_OVER_TOLERANCE)):
        message = (
            f"The output changes too abruptly to tabulate "
            f"{_where([table.charging[rough[0]], table.charging[rough[-1] + 1]])}, so results "
            "there may be over 1 % off. Lower the Q of the matching network, or the input power."
        )
        warnings.append(Notice(code="coarse_table", message=message))
    return warnings


def simulation_warnings(branches: Sequence[Branch]) -> list[Notice]:
    warnings = []
    if unsettled := [branch for branch in branches if branch.unsettled > _MAX_ERROR]:
        message = (
            f"The RF part did not settle {_where(unsettled)}: currents may be "
            f"{100 * max(branch.unsettled for branch in unsettled):.2g} % off. The likely cause "
            "is a second slow element, such as a choke or a lossless resonance, or a subharmonic "
            "oscillation. Make that element smaller, or give it a loss."
        )
        warnings.append(Notice(code="not_settled", message=message))
    if coarse := [branch for branch in branches if branch.step_error > _MAX_ERROR]:
        message = (
            f"The finest time step still leaves currents about "
            f"{100 * max(branch.step_error for branch in coarse):.2g} % uncertain "
            f"{_where(coarse)}. The likely cause is a resonance far above the carrier, such as a "
            "diode's package."
        )
        warnings.append(Notice(code="step_size", message=message))
    return warnings


def fallback_warning(reason: str) -> Notice:
    return Notice(code="engine_changed", message=f"{reason} So ngspice did this work.")


def wiring_warnings(rectenna: Rectenna) -> list[Notice]:
    return _storage_warnings(rectenna) + _floating_warnings(rectenna) + junction_warnings(rectenna)


def _storage_warnings(rectenna: Rectenna) -> list[Notice]:
    """A check starts with each capacitor in step with the output, so it may miss a large one."""
    output = set(rectenna.load_nodes)
    stored = stored_capacitance_f(rectenna)
    inner = {each.label: farads for each, farads in stored if set(each.nodes) != output}
    share = sum(inner.values()) / (rectenna.load_f + sum(farads for _, farads in stored))
    if share <= _MAX_STORED_FRACTION:
        return []
    largest = [label for label, farads in inner.items() if farads >= 0.1 * max(inner.values())]
    message = (
        f"The circuit has a second slow element: {', '.join(largest[:5])} holds "
        f"{100 * share:.0f} % of the stored energy. The model counts it with load_f, which is "
        "right only while its voltage keeps in step with the output. Make it smaller, or load_f "
        "larger."
    )
    return [Notice(code="second_slow_element", message=message)]


def _floating_warnings(rectenna: Rectenna) -> list[Notice]:
    """Capacitors in series are usual in a ladder, but in a netlist they may be a mistake."""
    return [
        Notice(
            code="floating_node",
            message=f"Node {node!r} is floating at DC: only capacitors touch it. It is taken to "
            "hold no charge. If that is not meant, give it a DC path.",
        )
        for node in insulated_nodes(rectenna)
        # The nodes that we make ourselves have a space in their name.
        if " " not in node
    ]


def _where(branches: Sequence[Branch]) -> str:
    inputs_dbm = [amplitude_to_dbm(branch.amplitude_sqrt_w) for branch in branches]
    if min(inputs_dbm) == max(inputs_dbm):
        return f"at {inputs_dbm[0]:.1f} dBm"
    return f"between {min(inputs_dbm):.1f} and {max(inputs_dbm):.1f} dBm"
