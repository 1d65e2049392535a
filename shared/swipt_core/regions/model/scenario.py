"""A region's inputs, and the channel and decision process that they give for one fading draw."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from swipt_core.harvesters.closed_forms import closed_form_harvester
from swipt_core.harvesters.description import DiodeModel
from swipt_core.harvesters.net_power import idle_power_w
from swipt_core.harvesters.protocol import Harvester, HarvesterWithMemory
from swipt_core.link.budget import (
    check_link_fits,
    mean_gains,
    receiver_noise_w,
    strongest_input_dbm,
    transmit_amplitudes_sqrt_w,
)
from swipt_core.link.description import Link
from swipt_core.link.information import Channel, build_channel
from swipt_core.regions.model.baseline_fit import fit_baseline
from swipt_core.regions.model.grid import VoltageGrid, bin_grid, fine_grid
from swipt_core.regions.model.mdp import Mdp, build_mdp, build_node_mdp, max_voltage_v
from swipt_core.regions.model.policy import Signal
from swipt_core.regions.scheme import schemes_named
from swipt_core.regions.settings import RegionSettings
from swipt_core.schema import FloatArray
from swipt_core.units import amplitude_to_dbm, dbm_to_amplitude, dbm_to_w


@dataclass(frozen=True)
class Realization:
    """The information channel and the harvester's decision process, for one fading draw."""

    channel: Channel
    mdp: Mdp
    received_sqrt_w: FloatArray
    """The amplitudes at the harvester."""
    baseline_reward_w: FloatArray | None
    harvester: HarvesterWithMemory | None = None
    """None without memory."""
    is_interpolated: bool = False
    """Whether the states are nodes, and not bins."""

    def grid_for(self, signal: Signal) -> VoltageGrid:
        return self._grid_with_rows if signal.policy.ndim == 2 else self.grid

    @cached_property
    def grid(self) -> VoltageGrid:
        """For signals that do not depend on the state."""
        return self._new_grid(knows_state=False)

    @cached_property
    def _grid_with_rows(self) -> VoltageGrid:
        return self._new_grid(knows_state=True)

    def _new_grid(self, knows_state: bool) -> VoltageGrid:
        assert self.harvester is not None
        if self.is_interpolated:
            return fine_grid(self.harvester, self.received_sqrt_w, self.mdp.voltages_v, knows_state)
        return bin_grid(self.harvester, self.mdp)

    @property
    def max_voltage_v(self) -> float:
        return float(self.mdp.voltages_v[0] + self.mdp.voltages_v[-1])

    @property
    def idle_w(self) -> float:
        """The harvester's power without input."""
        return 0.0 if self.harvester is not None else float(self.mdp.steady_reward_w[0])


@dataclass(frozen=True)
class Scenario:
    harvester: Harvester
    link: Link
    carrier_hz: float
    settings: RegionSettings
    reference: HarvesterWithMemory | None = None
    """The envelope model that a surrogate was trained on."""
    load_ohm: float | None = None
    junction: dict[str, float] | None = None

    def check_range(self) -> None:
        valid_dbm = float(amplitude_to_dbm(self._max_amplitude_sqrt_w))
        check_link_fits(self.link, self.carrier_hz, self.settings.fading, valid_dbm, "harvester")

    @property
    def has_memory(self) -> bool:
        return self.replayed_on is not None

    @cached_property
    def replayed_on(self) -> HarvesterWithMemory | None:
        """The best unquantised model there is; None for a harvester without memory."""
        if not isinstance(self.harvester, HarvesterWithMemory):
            return None
        return self.reference or self.harvester

    @property
    def symbol_duration_s(self) -> float | None:
        """A harvester without memory may have one too, for rates and frames in seconds."""
        return getattr(self.replayed_on or self.harvester, "symbol_duration_s", None)

    @cached_property
    def idle_w(self) -> float:
        return idle_power_w(self.harvester)

    @property
    def strongest_received_sqrt_w(self) -> FloatArray:
        """The amplitudes at the harvester in the strongest draw, with all of a shared antenna."""
        peak_dbm = strongest_input_dbm(self.link, self.carrier_hz, self.settings.fading)
        peak_sqrt_w = min(dbm_to_amplitude(peak_dbm), self._max_amplitude_sqrt_w)
        return np.linspace(0.0, peak_sqrt_w, self.settings.amplitude_count)

    @property
    def average_limit_w(self) -> float:
        return dbm_to_w(self.link.average_power_dbm)

    @cached_property
    def baseline(self) -> DiodeModel | None:
        if not any(scheme.needs_baseline for scheme in schemes_named(self.settings.schemes)):
            return None
        peak_sqrt_w = dbm_to_amplitude(strongest_input_dbm(self.link, self.carrier_hz))
        return fit_baseline(self.harvester, peak_sqrt_w, self.load_ohm, self.junction)

    @cached_property
    def mean_channel(self) -> Channel:
        return self.channel()

    def sent_sqrt_w(self, amplitudes: int | None = None) -> FloatArray:
        return transmit_amplitudes_sqrt_w(self.link, amplitudes or self.settings.amplitude_count)

    def channel(
        self,
        fading: tuple[float, float] = (1.0, 1.0),
        amplitudes: int | None = None,
        split: float | None = None,
    ) -> Channel:
        """The channel of `realization`. A shared antenna has the harvester's fading."""
        gain = mean_gains(self.link, self.carrier_hz).receiver
        gain *= fading[1] if self.link.is_shared else fading[0]
        return link_channel(self.link, self.sent_sqrt_w(amplitudes), gain, 1 - (split or 0.0))

    def realization(
        self,
        states: int,
        fading: tuple[float, float] = (1.0, 1.0),
        amplitudes: int | None = None,
        split: float | None = None,
    ) -> Realization:
        """`fading` multiplies the power gains to the receiver and to the harvester.

        `split` is the share of the power that a splitter takes from the receiver for the harvester.
        """
        sent, gains = self.sent_sqrt_w(amplitudes), mean_gains(self.link, self.carrier_hz)
        received = sent * math.sqrt(gains.harvester * fading[1] * (1 if split is None else split))
        received = np.minimum(received, self._max_amplitude_sqrt_w)
        baseline_w = None
        if self.baseline is not None:
            baseline_w = closed_form_harvester(self.baseline).steady_power_w(received) + self.idle_w
        channel = self.channel(fading, amplitudes, split)
        harvester = self.harvester if isinstance(self.harvester, HarvesterWithMemory) else None
        if harvester is None or self.settings.discretization == "bins":
            mdp = build_mdp(self.harvester, received, states)
            return Realization(channel, mdp, received, baseline_w, harvester)
        nodes_v = np.linspace(0.0, max_voltage_v(harvester, received), states)
        mdp = build_node_mdp(harvester, received, nodes_v)
        return Realization(channel, mdp, received, baseline_w, harvester, is_interpolated=True)

    @cached_property
    def _max_amplitude_sqrt_w(self) -> float:
        models = (self.harvester, self.reference or self.harvester)
        return min(model.max_amplitude_sqrt_w for model in models)


def link_channel(
    link: Link, sent_sqrt_w: FloatArray, gain: float, receiver_share: float = 1.0
) -> Channel:
    noise_w, limit_w = receiver_noise_w(link, receiver_share), dbm_to_w(link.average_power_dbm)
    return build_channel(sent_sqrt_w, gain * receiver_share, noise_w, limit_w)
