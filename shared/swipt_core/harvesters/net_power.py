"""Signed power. A harvester whose output is held at a voltage leaks while its input is weak."""

import numpy as np

from swipt_core.harvesters.protocol import Harvester, HarvesterWithMemory
from swipt_core.schema import FloatArray, Notice
from swipt_core.units import amplitude_to_dbm


def idle_power_w(harvester: Harvester) -> float:
    """The power without input: zero, or negative where a held voltage drives a reverse current."""
    if isinstance(harvester, HarvesterWithMemory):
        return 0.0
    return float(harvester.steady_power_w(np.zeros(1))[0])


def power_scale_w(power_w: float, idle_w: float) -> float:
    """What an error in `power_w` is relative to.

    A net power near zero is the difference of a harvest and a leak, and is known no better.

    >>> power_scale_w(7e-6, -2e-6), power_scale_w(1e-12, -2e-6)
    (7e-06, 2e-06)
    """
    return max(abs(power_w), abs(idle_w))


def net_power_warnings(
    harvester: Harvester, received_sqrt_w: FloatArray, negative: str | None
) -> list[Notice]:
    """Warns if no amplitude harvests anything, or else if `negative` says where a power is so."""
    if isinstance(harvester, HarvesterWithMemory):
        return []
    power_w, idle_w = harvester.steady_power_w(received_sqrt_w), idle_power_w(harvester)
    # Only breakdown makes a rectifier lose clearly more with an input than without.
    breaks_down = power_w.min() < 2 * idle_w
    or_else = "" if breaks_down else ", or strengthen the link to the harvester"
    leak = f"the held voltage drives {abs(idle_w):.3g} W back through the rectifier"
    if breaks_down:
        leak += f", and up to {-power_w.min():.3g} W where strong symbols break its diodes down"
    if power_w.max() <= 0:
        peak_dbm = amplitude_to_dbm(received_sqrt_w.max())
        message = f"No symbol gives any power, though the strongest brings {peak_dbm:.1f} dBm. " + (
            f"The net power is negative: without input {leak}. Lower held_v{or_else}."
            if power_w.any()
            else "Strengthen the link to the harvester, or lower held_v if it has one."
        )
    elif negative:
        message = (
            f"The net power is negative {negative}: more is lost than harvested. While its input "
            f"is weak or off, {leak}. Lower held_v or the rate{or_else}."
        )
    else:
        return []
    return [Notice(code="no_net_power", message=message)]
