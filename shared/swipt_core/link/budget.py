"""The link budget: log-distance path loss from Friis' loss at 1 m, and Rician fading draws."""

import math
from dataclasses import dataclass

import numpy as np

from swipt_core.errors import InputError
from swipt_core.link.description import Fading, Link
from swipt_core.schema import FloatArray, Notice
from swipt_core.units import SPEED_OF_LIGHT_M_PER_S, db_to_ratio, dbm_to_w, w_to_dbm

DEFAULT_CARRIER_HZ = 2.45e9
# Beyond this, double precision no longer resolves the noise beside the signal.
MAX_SNR_DB = 180.0
WEAKER_LINK = "lower peak_power_dbm or move the harvester away"
# A surrogate stores its range in single precision.
_RANGE_ROUNDING_DB = 1e-5


@dataclass(frozen=True)
class Gains:
    """Power gains |h|² from the transmitter."""

    receiver: float
    harvester: float


def mean_gains(link: Link, carrier_hz: float) -> Gains:
    """|h|² = (c / (4π·f_c·1 m))² · (1 m / d)^α, or the gain given, times the antennas' gains."""
    gains = Gains(_receiver_gain(link, carrier_hz), _gain(link, "harvester", carrier_hz))
    if (highest_db := peak_snr_db(link, carrier_hz)) > MAX_SNR_DB:
        raise InputError(
            f"the receiver's peak SNR is {highest_db:.0f} dB, and rates can be computed up to "
            f"{MAX_SNR_DB:.0f} dB: raise noise_dbm or lower peak_power_dbm",
            ("link", "noise_dbm"),
        )
    return gains


def path_gain(carrier_hz: float, distance_m: float, exponent: float) -> float:
    return float((SPEED_OF_LIGHT_M_PER_S / (4 * np.pi * carrier_hz)) ** 2 / distance_m**exponent)


def receiver_noise_w(link: Link, receiver_share: float = 1.0) -> float:
    """The receiver's own noise, plus the share of the antenna's that a splitter passes to it."""
    antenna_w = 0.0 if link.antenna_noise_dbm is None else dbm_to_w(link.antenna_noise_dbm)
    return dbm_to_w(link.noise_dbm) + receiver_share * antenna_w


def fading_factors(fading: Fading, count: int) -> FloatArray:
    """[count, 2]: |h̃|² to the receiver and to the harvester. A larger count only appends rows."""
    normal = np.random.default_rng(fading.seed).standard_normal((count, 2, 2))
    scattered = (normal[..., 0] + 1j * normal[..., 1]) / np.sqrt(2)
    rician_k = np.array([0.0, fading.rician_k])
    return np.abs(np.sqrt(rician_k) + scattered) ** 2 / (rician_k + 1)


def faded_path_gains_db(link: Link, carrier_hz: float, fading: Fading) -> list[FloatArray]:
    """Each draw's `receiver_gain_db` and `harvester_gain_db`. A shared antenna has one path."""
    factors = fading_factors(fading, fading.realizations).T
    faded = dict(zip(("receiver", "harvester"), factors, strict=True))
    ends = ("harvester" if link.is_shared else "receiver", "harvester")
    return [10 * np.log10(_path_gain(link, end, carrier_hz) * faded[end]) for end in ends]


def strongest_input_dbm(link: Link, carrier_hz: float, fading: Fading | None = None) -> float:
    """The most power that the harvester sees: the peak symbol, in the strongest draw."""
    factor = 1.0 if fading is None else fading_factors(fading, fading.realizations)[:, 1].max()
    gain = mean_gains(link, carrier_hz).harvester * factor
    return float(w_to_dbm(dbm_to_w(link.peak_power_dbm) * gain))


def average_input_dbm(link: Link, carrier_hz: float) -> float:
    """The most that the harvester can receive on average, before fading."""
    return _at_average_limit_dbm(link, mean_gains(link, carrier_hz).harvester)


def snr_db(link: Link, carrier_hz: float) -> float:
    """At the receiver, with the transmitter at its average-power limit and before fading."""
    return _at_average_limit_dbm(link, mean_gains(link, carrier_hz).receiver) - _noise_dbm(link)


def peak_snr_db(link: Link, carrier_hz: float) -> float:
    gain = _receiver_gain(link, carrier_hz)
    return link.peak_power_dbm + 10 * math.log10(gain) - _noise_dbm(link)


def link_warnings(link: Link) -> list[Notice]:
    """Warnings about settings of the link that have no effect, and defaults that have one."""
    warnings = _limit_warnings(link)
    unused = [
        name
        for name, field in Link.model_fields.items()
        if name.startswith("receiver_")
        and getattr(link, name)
        not in (None, field.default, getattr(link, name.replace("receiver", "harvester")))
    ]
    if link.is_shared and unused:
        message = (
            f"Under {link.sharing} the receiver is on the harvester's path and antenna, so "
            f"{' and '.join(unused)} had no effect. Describe that path with the harvester's fields."
        )
        warnings.append(Notice(code="receiver_path_unused", message=message))
    return warnings


def check_link_fits(
    link: Link, carrier_hz: float, fading: Fading | None, valid_dbm: float, model: str
) -> None:
    """Refuses a link that drives `model`, such as "surrogate", beyond its valid range."""
    needed_dbm = strongest_input_dbm(link, carrier_hz, fading)
    if needed_dbm > valid_dbm + _RANGE_ROUNDING_DB:
        draws = " in its strongest channel draw" if fading else ""
        raise InputError(
            f"This link brings up to {needed_dbm:.2f} dBm to the harvester{draws}, but the {model} "
            f"is valid only up to {valid_dbm:.2f} dBm. Use one with a max_input_dbm of at "
            f"least {math.ceil(needed_dbm)}, or {WEAKER_LINK}.",
            ("link",),
        )


def transmit_amplitudes_sqrt_w(link: Link, count: int) -> FloatArray:
    """Eq. (9d) and (15d): evenly spaced amplitudes, from zero to the peak limit."""
    return np.linspace(0.0, np.sqrt(dbm_to_w(link.peak_power_dbm)), count)


def _limit_warnings(link: Link) -> list[Notice]:
    peak_dbm, average_dbm = link.peak_power_dbm, link.average_power_dbm
    assumed = next(iter(link.assumed_fields()), None)
    default = ""
    if assumed:
        dbm = getattr(link, assumed)
        default = f"{assumed} was left out, so it is {dbm:g} dBm ({dbm_to_w(dbm):.3g} W). "
    if average_dbm > peak_dbm:
        advice = "lower average_power_dbm too"
        if assumed == "peak_power_dbm":
            advice = "give a peak_power_dbm above the average"
        message = (
            f"{default}average_power_dbm is {average_dbm:g}, above the peak_power_dbm of "
            f"{peak_dbm:g}, so it limits nothing: the transmitter may send at its peak all the "
            f"time. If it may not, {advice}."
        )
        return [Notice(code="average_above_peak", message=message)]
    # The peak always matters, since it sets the amplitudes that a signal is made of.
    if assumed == "peak_power_dbm":
        effect = (
            f"That is {peak_dbm - average_dbm:g} dB above your average_power_dbm, and the power "
            "that a rectenna harvests can depend strongly on the peaks that it allows."
        )
    elif assumed and average_dbm < peak_dbm:
        effect = (
            f"That holds the mean power {peak_dbm - average_dbm:g} dB below your peak_power_dbm."
        )
    else:
        return []
    message = f"{default}{effect} Give {assumed} too."
    return [Notice(code="limit_assumed", message=message)]


def _at_average_limit_dbm(link: Link, gain: float) -> float:
    return min(link.average_power_dbm, link.peak_power_dbm) + 10 * math.log10(gain)


def _noise_dbm(link: Link) -> float:
    if link.antenna_noise_dbm is None:
        return link.noise_dbm
    return float(w_to_dbm(receiver_noise_w(link)))


def _receiver_gain(link: Link, carrier_hz: float) -> float:
    return _gain(link, "harvester" if link.is_shared else "receiver", carrier_hz)


def _gain(link: Link, end: str, carrier_hz: float) -> float:
    antennas_db = link.transmitter_antenna_dbi + getattr(link, f"{end}_antenna_dbi")
    gain = _path_gain(link, end, carrier_hz) * float(db_to_ratio(antennas_db))
    if gain > 1:
        name = f"{end}_antenna_dbi"
        raise InputError(
            f"with {antennas_db:g} dB from the antennas, the {end} gets more power than was sent: "
            f"lower transmitter_antenna_dbi or {name}, or move the {end} away",
            ("link", name if getattr(link, name) > 0 else "transmitter_antenna_dbi"),
        )
    return gain


def _path_gain(link: Link, end: str, carrier_hz: float) -> float:
    if (gain_db := getattr(link, f"{end}_gain_db")) is not None:
        return float(db_to_ratio(gain_db))
    distance_m, exponent = getattr(link, f"{end}_distance_m"), getattr(link, f"{end}_exponent")
    gain = path_gain(carrier_hz, distance_m, exponent)
    if gain > 1:
        raise InputError(
            f"at {distance_m:g} m the path-loss model gives the {end} more power than was sent: "
            f"raise {end}_distance_m, or give {end}_gain_db",
            ("link", f"{end}_distance_m"),
        )
    return gain
