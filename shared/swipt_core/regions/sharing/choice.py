"""Select the receiver architecture that a link's `sharing` names."""

from swipt_core.link.description import Sharing
from swipt_core.regions.model.scenario import Scenario
from swipt_core.regions.sharing.separate import Antennas
from swipt_core.regions.sharing.splitter import PowerSplitter
from swipt_core.regions.sharing.switch import TimeSwitch

_ANTENNAS: dict[Sharing, type[Antennas]] = {
    "separate": Antennas,
    "power_splitting": PowerSplitter,
    "time_switching": TimeSwitch,
}


def antennas_for(
    scenario: Scenario, states: int, fading: tuple[float, float] = (1.0, 1.0)
) -> Antennas:
    return _ANTENNAS[scenario.link.sharing](scenario, states, fading)
