"""A harvester that runs a surrogate in onnxruntime, and finds its steady states by bisection."""

from collections.abc import Mapping
from functools import cached_property
from typing import Self

import numpy as np
import onnxruntime
from pydantic import ValidationError

from swipt_core.errors import InputError
from swipt_core.schema import FloatArray
from swipt_core.surrogates.axes import Axis
from swipt_core.surrogates.results import Recipe, ValidRange
from swipt_core.units import amplitude_to_dbm

FORMAT_VERSION = 1
# A batch's activations stay in the processor's cache, and memory stays bounded.
_BATCH = 4096
# A limit that went through dBm or float32 comes back a little changed.
_ROUNDING = 1e-6
_STEADY_NODES = 2048
_BISECTIONS = 30
# Sampled start voltages stop a little short of the steady voltage that they were meant to reach.
_STEADY_MARGIN = 0.03


class Metadata(ValidRange):
    """What a surrogate's ONNX file says about itself."""

    format_version: int = FORMAT_VERSION
    symbol_duration_s: float
    recipe: Recipe

    def to_properties(self) -> dict[str, str]:
        return {name: str(value) for name, value in self.model_dump().items()}

    @classmethod
    def from_properties(cls, properties: Mapping[str, str]) -> Self:
        version = properties.get("format_version")
        if version not in (None, str(FORMAT_VERSION)):
            raise InputError(
                f"this surrogate has format {version} and this release reads format "
                f"{FORMAT_VERSION}: train it again"
            )
        try:
            return cls.model_validate(properties)
        except ValidationError as error:
            raise InputError(
                "this ONNX file does not state its valid range and symbol duration: "
                "use the model.onnx of a surrogate"
            ) from error


class SurrogateHarvester:
    """Create it after any fork. It refuses values outside the range in the file's metadata."""

    def __init__(self, onnx: bytes) -> None:
        options = onnxruntime.SessionOptions()
        options.intra_op_num_threads = options.inter_op_num_threads = 1
        try:
            self._session = onnxruntime.InferenceSession(onnx, options, ["CPUExecutionProvider"])
        except Exception as error:  # onnxruntime's errors share no narrower base class.
            raise InputError(f"onnxruntime cannot load this surrogate: {error}") from error
        self.metadata = Metadata.from_properties(self._session.get_modelmeta().custom_metadata_map)
        self.symbol_duration_s = self.metadata.symbol_duration_s
        self.max_start_v = self.metadata.max_start_v
        self.max_amplitude_sqrt_w = self.metadata.max_amplitude_sqrt_w

    def step(
        self, start_v: FloatArray, amplitude_sqrt_w: FloatArray
    ) -> tuple[FloatArray, FloatArray]:
        self._check_amplitude(amplitude_sqrt_w)
        if (bad_v := _out_of_range(start_v, self.max_start_v)) is not None:
            raise InputError(
                f"a start voltage of {bad_v:.4g} V is outside this surrogate's range of 0 to "
                f"{self.max_start_v:.4g} V: stay inside it, or train on a wider dataset",
                ("start_v",),
            )
        broadcast = np.array(np.broadcast_arrays(start_v, amplitude_sqrt_w), np.float32)
        inputs, shape = broadcast.reshape(2, -1), broadcast.shape[1:]
        outputs = np.empty(inputs.shape)
        for first in range(0, inputs.shape[1], _BATCH):
            batch = slice(first, first + _BATCH)
            feed = {"start_v": inputs[0, batch], "amplitude_sqrt_w": inputs[1, batch]}
            outputs[0, batch], outputs[1, batch] = self._session.run(["end_v", "power_w"], feed)
        return outputs[0].reshape(shape), outputs[1].reshape(shape)

    def steady_voltage_v(self, amplitude_sqrt_w: FloatArray) -> FloatArray:
        self._check_amplitude(amplitude_sqrt_w)
        if _out_of_range(amplitude_sqrt_w, self._max_steady_amplitude) is not None:
            raise InputError(str(self.steady_range_problem))
        return np.interp(amplitude_sqrt_w, *self._steady_table)

    def steady_power_w(self, amplitude_sqrt_w: FloatArray) -> FloatArray:
        return self.step(self.steady_voltage_v(amplitude_sqrt_w), amplitude_sqrt_w)[1]

    @property
    def steady_range_problem(self) -> str | None:
        """Why strong inputs have no steady state, if they charge the load beyond the range."""
        limit = self._max_steady_amplitude
        if limit == self.max_amplitude_sqrt_w:
            return None
        inputs = f"Inputs above {amplitude_to_dbm(limit):.1f} dBm" if limit > 0 else "All inputs"
        return (
            f"{inputs} charge the load beyond this surrogate's highest start voltage, "
            f"{self.max_start_v:.4g} V, so a region cannot use them. Weaken the link, or add "
            "samples that start from higher voltages."
        )

    @cached_property
    def _steady_table(self) -> tuple[FloatArray, FloatArray]:
        """Amplitudes, and for each the voltage that a symbol leaves unchanged."""
        positions = np.linspace(0, 1, _STEADY_NODES)
        amplitudes = Axis.of_amplitude(self.max_amplitude_sqrt_w).value_at(positions)
        voltages_v = np.zeros(_STEADY_NODES)
        for halving in range(1, _BISECTIONS + 1):
            trial_v = voltages_v + self.max_start_v / 2**halving
            voltages_v = np.where(self._drift_v(trial_v, amplitudes) > 0, trial_v, voltages_v)
        return amplitudes, voltages_v

    @cached_property
    def _max_steady_amplitude(self) -> float:
        amplitudes, _ = self._steady_table
        below_v, top_v = self._drift_v(self.max_start_v * np.array([[0.9], [1.0]]), amplitudes)
        # Extrapolate the drift linearly, to see whether the load still charges beyond the margin.
        beyond = (top_v > 0) & (top_v + (top_v - below_v) * _STEADY_MARGIN / 0.1 > 0)
        if not beyond.any():
            return self.max_amplitude_sqrt_w
        return float(amplitudes[max(int(beyond.argmax()) - 1, 0)])

    def _drift_v(self, start_v: FloatArray, amplitudes: FloatArray) -> FloatArray:
        return self.step(start_v, amplitudes)[0] - start_v.astype(np.float32)

    def _check_amplitude(self, amplitude_sqrt_w: FloatArray) -> None:
        if (bad := _out_of_range(amplitude_sqrt_w, self.max_amplitude_sqrt_w)) is None:
            return
        given = f"{amplitude_to_dbm(bad):.2f} dBm" if bad > 0 else f"{bad:.4g} √W"
        raise InputError(
            f"an input of {given} is outside this surrogate's range of 0 to "
            f"{self.max_amplitude_sqrt_w:.4g} √W ({self.metadata.max_input_dbm:.2f} dBm): weaken "
            "the input, or train on a dataset with a higher max_input_dbm",
            ("input_dbm",),
        )


def _out_of_range(values: FloatArray, top: float) -> float | None:
    """A value that is NaN, negative or above `top`, if there is one."""
    lowest, highest = np.min(values, initial=0.0), np.max(values, initial=0.0)
    if not lowest >= 0:
        return float(lowest)
    return float(highest) if highest > top * (1 + _ROUNDING) else None
