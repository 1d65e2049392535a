"""Turns a request's `signal` into a waveform, and checks its peak power and its length."""

import threading
from collections.abc import Callable, Sequence
from contextlib import nullcontext
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Annotated

import numpy as np
from pydantic import Field

from swipt_core.circuits.description import MAX_INPUT_DBM
from swipt_core.errors import InputError
from swipt_core.link.path import PowerPath
from swipt_core.schema import Notice
from swipt_core.waveforms.description import Ofdm, Recorded, Signal, Symbols, Tones
from swipt_jobs.catalog import Catalog, named_job, succeeded
from swipt_jobs.job import present
from swipt_jobs.kinds.constellation import ConstellationJob
from swipt_jobs.kinds.recording import SAMPLES, RecordingJob, waveform_of
from swipt_jobs.requests import InputPower

if TYPE_CHECKING:
    from swipt_core.waveforms.waveform import Waveform

InputPowers = Annotated[list[InputPower], Field(min_length=1, max_length=2000)]

_MAX_STEPS = 1e10
"""Time steps of the envelope model, over all inputs: about ten minutes of one core."""
_MAX_SAMPLES_PER_CYCLE = 4
_CARRIER_RTOL = 0.01
# The longest signal takes 150 MB to make, and the API plans many requests at once.
_SYNTHESIS = threading.Lock()


@dataclass(frozen=True)
class Extent:
    """What planning needs to know of a signal."""

    peak_db: float
    """The envelope's peak power relative to the input power."""
    papr_db: float
    steps: int
    sample_rate_hz: float


def signal_parents(signal: Signal | None) -> list[str]:
    if isinstance(signal, Recorded):
        return [signal.recording_id]
    if isinstance(signal, Symbols) and signal.constellation_id is not None:
        return [signal.constellation_id]
    return []


def load_signal(catalog: Catalog, signal: Signal | None) -> Callable[[], "Waveform"]:
    """Reads the store now, and returns a function that synthesises. None is a plain carrier."""
    from swipt_core.waveforms import synthesis

    if signal is None:
        return synthesis.plain_carrier
    if isinstance(signal, Recorded):
        rate_hz = present(_recording(catalog, signal).result).sample_rate_hz
        return partial(waveform_of, catalog.artifact(signal.recording_id, SAMPLES), rate_hz)
    if isinstance(signal, Symbols) and signal.constellation_id is not None:
        field = ("signal", "constellation_id")
        job = named_job(catalog, signal.constellation_id, ConstellationJob, field)
        constellation = present(succeeded(job).result)
        points, probabilities = constellation.points_sqrt_w(), constellation.probabilities()
        return partial(synthesis.symbols_waveform, signal, points, probabilities)
    return partial(synthesis.synthesize, signal)


def signal_extent(catalog: Catalog, signal: Signal | None) -> Extent:
    from swipt_core.waveforms.synthesis import RECORDING_OVERSAMPLING
    from swipt_core.waveforms.tone_design import highest_peak

    if isinstance(signal, Recorded):
        recording = present(_recording(catalog, signal).result)
        steps = recording.samples * RECORDING_OVERSAMPLING
        return Extent(recording.papr_db, recording.papr_db, steps, recording.sample_rate_hz)
    synthesize = load_signal(catalog, signal)
    with _SYNTHESIS if isinstance(signal, Symbols | Ofdm) else nullcontext():
        waveform = synthesize()
        envelope = waveform.envelope()
    peak = highest_peak(signal) if isinstance(signal, Tones) and signal.design else envelope.peak
    peak_db = float(10 * np.log10(peak))
    return Extent(peak_db, envelope.papr_db, len(envelope.codes), waveform.sample_rate_hz)


def check_for_circuit(
    extent: Extent, inputs_dbm: Sequence[float], carrier_hz: float, path: PowerPath | None = None
) -> float:
    """Refuses a signal that is too fast or strong for a circuit. Returns its peak in dBm."""
    check_speed(extent, carrier_hz)
    return check_extent(extent, inputs_dbm, MAX_INPUT_DBM, "circuits are simulated", path)


def check_speed(extent: Extent, carrier_hz: float) -> None:
    if extent.sample_rate_hz > _MAX_SAMPLES_PER_CYCLE * carrier_hz:
        raise InputError(
            f"The signal is too fast to be the envelope of a {carrier_hz / 1e6:g} MHz carrier: it "
            f"takes {extent.sample_rate_hz / 1e6:.4g} million samples a second. Lower its spacing "
            "or its rate.",
            ("signal",),
        )


def check_extent(
    extent: Extent,
    inputs_dbm: Sequence[float],
    limit_dbm: float,
    limited: str,
    path: PowerPath | None = None,
) -> float:
    """With `path`, the inputs stand for distances."""
    field = "distances_m" if path else "inputs_dbm"
    peak_dbm = round(max(inputs_dbm) + extent.peak_db, 6)
    if peak_dbm > limit_dbm:
        where, most_dbm = f"{max(inputs_dbm):g} dBm", limit_dbm - extent.peak_db
        allowed = f"at or below {np.floor(100 * most_dbm) / 100:g}"
        if path:
            where = f"{path.distance_m(max(inputs_dbm)):.4g} m"
            allowed = f"at or above {np.ceil(100 * path.distance_m(most_dbm)) / 100:g}"
        raise InputError(
            f"At {where} the signal's peak reaches {peak_dbm:.2f} dBm, and {limited} up to "
            f"{limit_dbm:.4g} dBm. Keep {field} {allowed}, or use a lower peak.",
            (field,),
        )
    if extent.steps * len(inputs_dbm) > _MAX_STEPS:
        raise InputError(
            f"A signal this long can be played at {int(_MAX_STEPS / extent.steps)} inputs in one "
            f"job. Send fewer {field}, or a shorter signal.",
            (field,),
        )
    return peak_dbm


def carrier_warnings(
    catalog: Catalog, signal: Signal | None, carrier_hz: float | None
) -> list[Notice]:
    if not isinstance(signal, Recorded) or carrier_hz is None:
        return []
    recorded_hz = present(_recording(catalog, signal).result).carrier_hz
    if recorded_hz is None or abs(recorded_hz / carrier_hz - 1) <= _CARRIER_RTOL:
        return []
    message = (
        f"The recording was made at {recorded_hz / 1e6:.6g} MHz, and is played around the "
        f"harvester's carrier of {carrier_hz / 1e6:.6g} MHz."
    )
    return [Notice(code="other_carrier", message=message)]


def _recording(catalog: Catalog, signal: Recorded) -> RecordingJob:
    return named_job(catalog, signal.recording_id, RecordingJob, ("signal", "recording_id"))
