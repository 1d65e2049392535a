"""Square QAM, cross QAM and PSK, with equally likely points in the order of their Gray labels."""

import numpy as np
from numpy.typing import NDArray

from swipt_core.errors import InputError

ComplexArray = NDArray[np.complex128]

STANDARD_ORDERS = {
    "qam": (4, 16, 32, 64, 128, 256, 512, 1024),
    "psk": (2, 4, 8, 16, 32, 64, 128, 256, 512, 1024),
}


def standard_points(family: str, order: int) -> ComplexArray:
    """The points of `qam` or `psk` at unit mean power.

    A point's index is its Gray label, except in cross QAM (32, 128 and 512), which has none.

    >>> standard_points("psk", 2).real
    array([ 1., -1.])
    """
    check_standard_order(family, order)
    points = _qam(order) if family == "qam" else np.exp(2j * np.pi * _gray_positions(order) / order)
    return points / np.sqrt(np.mean(np.abs(points) ** 2))


def check_standard_order(family: str, order: int) -> None:
    if family not in STANDARD_ORDERS:
        raise InputError(f"The standard families are {' and '.join(STANDARD_ORDERS)}.", ("family",))
    if order not in STANDARD_ORDERS[family]:
        *others, last = STANDARD_ORDERS[family]
        raise InputError(
            f"{family} has no order {order}. Its orders are {', '.join(map(str, others))} and "
            f"{last}.",
            ("order",),
        )


def _gray_positions(count: int) -> NDArray[np.intp]:
    """The position of each Gray label along a line or a circle."""
    positions = np.arange(count)
    return np.argsort(positions ^ (positions >> 1))


def _qam(order: int) -> ComplexArray:
    rows = 2 ** ((order.bit_length() - 1) // 2)
    columns = order // rows
    levels = (2 * _gray_positions(count) - (count - 1) for count in (columns, rows))
    i, q = (axis.ravel() for axis in np.meshgrid(*levels, indexing="ij"))
    # A rectangle becomes a cross when its outer columns move above and below it.
    folded = np.sign(i) * np.abs(q) + 1j * np.sign(q) * (np.abs(i) - rows / 2)
    return np.where(np.abs(i) > 1.5 * rows, folded, i + 1j * q)
