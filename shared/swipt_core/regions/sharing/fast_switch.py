"""Warn where a switch that is faster than the load's time constant would harvest more.

A frame's modes are long, so the capacitor empties while the receiver decodes. With a fast switch
it would keep its charge.
"""

import numpy as np

from swipt_core.link.information import NAT_PER_BIT
from swipt_core.regions.model.policy import evaluate
from swipt_core.regions.model.scenario import Scenario
from swipt_core.regions.scheme import schemes_named
from swipt_core.regions.sharing.switch import SwitchDesign, TimeSwitch
from swipt_core.schema import Notice

_MIN_REPORTED_GAIN = 0.02
_CAPACITY_FRACTIONS = (0.25, 0.5, 0.75)


def fast_switch_warnings(scenario: Scenario, states: int) -> list[Notice]:
    """Compares the two switches at three rates, without fading."""
    if scenario.link.sharing != "time_switching" or not scenario.has_memory:
        return []
    settings, switch = scenario.settings, TimeSwitch(scenario, states)
    rates_nat = [fraction * switch.capacity_nat for fraction in _CAPACITY_FRACTIONS]
    if settings.rates_bit:
        asked_nat = sorted(NAT_PER_BIT * rate_bit for rate_bit in settings.rates_bit)
        between = [each for each in asked_nat if 0 < each < switch.capacity_nat]
        rates_nat = sorted({*between[:1], *between[len(between) // 2 :][:1], *between[-1:]})
    names = {
        "bursts" if scheme.takes_turns else "state_unknown"
        for scheme in schemes_named(settings.schemes)
    }
    gains = [
        (_fast_gain(switch, design), rate_nat)
        for name in sorted(names)
        for rate_nat in rates_nat
        if (design := switch.design(name, rate_nat))
    ]
    gain, rate_nat = max(gains, default=(0.0, 0.0))
    if gain < _MIN_REPORTED_GAIN:
        return []
    message = (
        "These points hold for a switch whose turns are long against the load's time constant. One "
        "that changes from symbol to symbol lets the capacitor bridge the receiver's time, and "
        f"would harvest at least {gain:.0%} more at {rate_nat / NAT_PER_BIT:.3g} bit."
    )
    return [Notice(code="faster_switch_gains", message=message)]


def _fast_gain(switch: TimeSwitch, design: SwitchDesign) -> float:
    """The relative gain from the same share of random symbols, at the best allowed amplitude."""
    channel, mdp, share = switch.whole.channel, switch.whole.mdp, design.best.share
    if not design.harvest.is_solved or (slow_w := share * design.harvest.signal.power_w) <= 0:
        return 0.0
    constant = np.eye(len(channel.cost))
    policies = [design.harvest.signal.marginal, *constant[channel.cost <= design.most_cost]]
    received = [(1 - share) * constant[0] + share * policy for policy in policies]
    return max(evaluate(channel, mdp, policy).power_w for policy in received) / slow_w - 1
