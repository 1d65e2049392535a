"""Checks that a constellation's order exists and its rate is achievable, from the link alone."""

import math

from swipt_core.constellations.apsk import max_rate_rings
from swipt_core.constellations.families import check_standard_order
from swipt_core.constellations.layouts import evenly_packed
from swipt_core.constellations.rings import Limits
from swipt_core.constellations.settings import APSK_ORDERS, ConstellationSettings
from swipt_core.errors import InputError
from swipt_core.link.information import NAT_PER_BIT


def check_possible(settings: ConstellationSettings, limits: Limits) -> None:
    """Raises `InputError` unless the request is feasible. `design_apsk` meets any accepted rate."""
    family, order, required_bit = settings.family, settings.order, settings.rate_bit
    if family != "apsk":
        check_standard_order(family, order)
        if required_bit is not None:
            raise InputError(
                f"The rate of {family} follows from its order and the link, and is under "
                f"{math.log2(order):g} bit. Remove rate_bit, or use the family apsk.",
                ("rate_bit",),
            )
    elif order not in APSK_ORDERS:
        raise InputError(
            f"apsk has no order {order}. It has every order from {APSK_ORDERS[0]} to "
            f"{APSK_ORDERS[-1]}.",
            ("order",),
        )
    elif required_bit is None:
        raise InputError(
            f"apsk is designed for a required rate: give rate_bit. {_rate_hint(order, limits)}",
            ("rate_bit",),
        )
    elif not _is_achievable(order, limits, required_bit):
        is_saturated = _max_rate_bit(order, limits) > math.log2(order) - 0.05
        remedies = ["lower rate_bit", "raise order"][: 1 + (order < APSK_ORDERS[-1])]
        remedies += [] if is_saturated else ["strengthen the link to the receiver"]
        raise InputError(
            f"{required_bit:.10g} bit is too much: {', or '.join(remedies)}. "
            f"{_rate_hint(order, limits)}",
            ("rate_bit",),
        )


def _is_achievable(order: int, limits: Limits, required_bit: float) -> bool:
    if required_bit >= math.log2(order):
        return False
    untuned_bit = next(evenly_packed(order, limits)).rate().nat / NAT_PER_BIT
    return required_bit <= untuned_bit or required_bit <= _max_rate_bit(order, limits)


def _max_rate_bit(order: int, limits: Limits) -> float:
    return max_rate_rings(order, limits).rate().nat / NAT_PER_BIT


def _rate_hint(order: int, limits: Limits) -> str:
    # The rate is rounded down to four digits, so that a request for it is accepted.
    max_bit = _max_rate_bit(order, limits) * (1 - 1e-9)
    digit = 10.0 ** (math.floor(math.log10(max(max_bit, 1e-300))) - 3)
    return (
        f"On this link the best {order} points that were found carry up to "
        f"{math.floor(max_bit / digit) * digit:.4g} bit per symbol; on any link they carry under "
        f"{math.log2(order):.4g}."
    )
