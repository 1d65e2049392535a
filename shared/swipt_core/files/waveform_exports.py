"""Waveform and charging results as tables and MATLAB files, and a signal as SigMF."""

from typing import TYPE_CHECKING

import numpy as np

from swipt_core.files.sigmf_writer import SigmfFiles, write_sigmf
from swipt_core.files.writers import Rows, mat_cells, mat_columns, mat_file, mat_numbers
from swipt_core.units import dbm_to_amplitude
from swipt_core.waveforms.results import ChargingResult, WaveformResult

if TYPE_CHECKING:
    from swipt_core.waveforms.waveform import Waveform

_SAMPLES_PER_RECTANGLE = 8


def waveform_rows(result: WaveformResult) -> Rows:
    return [
        point.model_dump(exclude={"tones", "designs_w"})
        | {f"{design}_w": power_w for design, power_w in (point.designs_w or {}).items()}
        for point in result.points
    ]


def waveform_mat(result: WaveformResult) -> bytes:
    """The points, the tones and the trace."""
    variables = mat_columns(waveform_rows(result)) | {"trace": mat_numbers(result.trace)}
    variables |= mat_numbers(result, "bandwidth_hz", "period_s", "carrier_hz", "check_error")
    if tones := [point.tones for point in result.points if point.tones]:
        variables["tones"] = mat_columns(tones)
    return mat_file(variables)


def charging_mat(result: ChargingResult) -> bytes:
    """The points and the charging curves."""
    numbers = mat_numbers(result, "sensitivity_dbm", "papr_db", "check_error")
    curves = mat_cells([mat_numbers(curve) for curve in result.curves])
    return mat_file(mat_columns(result.points) | numbers | {"curves": curves})


def waveform_sigmf(waveform: "Waveform", result: WaveformResult) -> SigmfFiles:
    """One period of the signal, scaled to the input power of the result's trace."""
    samples, rate_hz, input_dbm = waveform.samples, waveform.sample_rate_hz, result.trace.input_dbm
    if waveform.is_rectangular:
        samples = np.repeat(samples, _SAMPLES_PER_RECTANGLE)
        rate_hz *= _SAMPLES_PER_RECTANGLE
    description = f"One loop of a signal with a mean power of {input_dbm:g} dBm."
    samples_sqrt_w = samples * dbm_to_amplitude(input_dbm)
    return write_sigmf(samples_sqrt_w, rate_hz, result.carrier_hz or 0.0, description)
