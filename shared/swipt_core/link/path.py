"""From a transmitter's EIRP to a harvester's input, and back to the distance."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from swipt_core.errors import InputError
from swipt_core.link.budget import path_gain
from swipt_core.schema import Notice
from swipt_core.units import SPEED_OF_LIGHT_M_PER_S


@dataclass(frozen=True)
class PowerPath:
    """A link's log-distance path loss.

    >>> round(PowerPath(eirp_dbm=36, carrier_hz=915e6).input_dbm(10), 2)
    -15.68
    """

    eirp_dbm: float
    carrier_hz: float
    exponent: float = 2.0
    gain_db: float = 0.0
    """The harvester's antenna gain, less any further loss."""

    def input_dbm(self, distance_m: float) -> float:
        path_db = 10 * math.log10(path_gain(self.carrier_hz, distance_m, self.exponent))
        return self.eirp_dbm + self.gain_db + path_db

    def distance_m(self, input_dbm: float) -> float:
        return 10 ** ((self.input_dbm(1.0) - input_dbm) / (10 * self.exponent))

    @property
    def nearest_m(self) -> float:
        """Nearer than this, the harvester would get more than the EIRP."""
        return self.distance_m(self.eirp_dbm + min(self.gain_db, 0.0))

    @property
    def wavelength_m(self) -> float:
        return SPEED_OF_LIGHT_M_PER_S / self.carrier_hz

    @property
    def far_field_m(self) -> float:
        """The model needs a wavelength, and its reference of 1 m unless that is free space."""
        return max(self.wavelength_m, 0.0 if self.exponent == 2 else 1.0)

    def check_distances(self, distances_m: Sequence[float]) -> None:
        if min(distances_m) < self.nearest_m:
            raise InputError(
                f"At {min(distances_m):g} m the path-loss model gives the harvester more power "
                f"than was sent. Keep distances_m above {1.005 * self.nearest_m:.3g}.",
                ("distances_m",),
            )

    def warnings(self, distances_m: Sequence[float]) -> Iterator[Notice]:
        if min(distances_m) < self.far_field_m:
            message = (
                f"The path-loss model holds from {self.far_field_m:.3g} m on, and this result goes "
                f"in to {min(distances_m):.3g} m. Do not trust the nearer figures: measure the "
                "input power there."
            )
            yield Notice(code="near_field", message=message)
