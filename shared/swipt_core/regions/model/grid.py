"""The fine voltage grid on which a signal is evaluated, after it was designed on a coarse one."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from swipt_core.harvesters.protocol import HarvesterWithMemory
from swipt_core.regions.model.mdp import (
    Mdp,
    between_nodes,
    build_node_mdp,
    checked_step,
    memory_symbols,
)
from swipt_core.schema import FloatArray

# The voltage's spread falls as 1/√(symbols per time constant), and so must the node spacing.
_NODES_PER_ROOT_SYMBOL = 100
# A policy can change from zero to full power between two rows, which the grid must resolve.
_MIN_NODES_IF_STATE_KNOWN = 300
_MAX_NODES = 4000


@dataclass(frozen=True)
class VoltageGrid:
    """A decision process, and which rows of a policy[N, S] the transmitter takes in its states."""

    mdp: Mdp
    rows: int
    lower_row: NDArray[np.int64]
    upper_weight: FloatArray
    """The probability of taking the row after `lower_row` instead."""
    memory_symbols: float
    """The load's time constant, in symbols."""

    @cached_property
    def reach(self) -> tuple[int, int]:
        """The transition matrix's lower and upper bandwidth."""
        moves = self.mdp.first_target - np.arange(len(self.lower_row))[:, None]
        highest = int(moves.max()) + self.mdp.transition.shape[2] - 1
        return max(-int(moves.min()), 0), max(highest, 0)

    def row_shares(self, occupancy: FloatArray) -> FloatArray:
        """γ[N]: how often each row is taken, given the share of time in each of these states."""
        upper = occupancy * self.upper_weight
        shares = np.bincount(self.lower_row, occupancy - upper, self.rows + 1)
        return (shares + np.bincount(self.lower_row + 1, upper, self.rows + 1))[:-1].astype(float)


def fine_grid(
    harvester: HarvesterWithMemory,
    amplitudes_sqrt_w: FloatArray,
    row_voltages_v: FloatArray,
    knows_state: bool = False,
) -> VoltageGrid:
    """Enough nodes that more would not change the result, spaced more densely near zero.

    For a policy that knows the state, each row's voltage is a node.
    """
    top_v, rows = min(float(row_voltages_v[-1]), harvester.max_start_v), len(row_voltages_v)
    memory = _memory_symbols(harvester, top_v)
    cells = min(_NODES_PER_ROOT_SYMBOL * np.sqrt(memory), _MAX_NODES)
    roots = np.sqrt(row_voltages_v / row_voltages_v[-1]) if knows_state else np.array([0.0, 1.0])
    min_cells = knows_state * _MIN_NODES_IF_STATE_KNOWN / rows
    ends = np.cumsum([0, *np.ceil(np.maximum(cells * np.diff(roots), min_cells))])
    nodes_v = top_v * np.interp(np.arange(ends[-1] + 1), ends, roots) ** 2
    mdp = build_node_mdp(harvester, amplitudes_sqrt_w, nodes_v)
    return VoltageGrid(mdp, rows, *between_nodes(row_voltages_v, nodes_v), memory)


def bin_grid(harvester: HarvesterWithMemory, mdp: Mdp) -> VoltageGrid:
    """The paper's bins themselves, one for each row."""
    rows, memory = len(mdp.voltages_v), _memory_symbols(harvester, float(mdp.voltages_v[-1]))
    return VoltageGrid(mdp, rows, np.arange(rows), np.zeros(rows), memory)


def _memory_symbols(harvester: HarvesterWithMemory, top_v: float) -> float:
    end_v, _ = checked_step(harvester, np.array([top_v]), np.zeros(1))
    return memory_symbols(top_v, float(end_v[0]))
