"""The result records of dataset and surrogate jobs."""

from typing import Literal

from swipt_core.schema import Record

Sampling = Literal["dense_low_power", "uniform"]
Recipe = Literal["accurate", "paper"]
Output = Literal["end_v", "power_w"]


class ValidRange(Record):
    """Start voltages and amplitudes are valid from zero up to these."""

    max_start_v: float
    """The highest load voltage before a symbol, in V."""
    max_amplitude_sqrt_w: float
    """The strongest input, in √W."""
    max_input_dbm: float
    """The same in dBm."""


class PerOutput(Record):
    end_v: float
    """For the voltage after a symbol."""
    power_w: float
    """For the mean power during it."""


class TrainingStep(Record):
    step: int
    """The iteration's number."""
    train_mape: float
    """The mean absolute error on training samples, as a fraction."""
    validation_mape: float
    """The same on the validation split."""


class TrainingHistory(Record):
    end_v: list[TrainingStep]
    """The learning curve of the model for the voltage after a symbol."""
    power_w: list[TrainingStep]
    """The learning curve of the model for the mean power during it."""


class SurrogateResult(Record):
    test_mape: PerOutput
    """Mean absolute errors of the stored ONNX file on the test split, as fractions."""
    test_change_error: float = 0.0
    """The median relative error of end_v − start_v, which is what counts for short symbols."""
    history: TrainingHistory
    """The errors during training."""
    valid_range: ValidRange
    """Where the model may be used."""
    symbol_duration_s: float
    """How long one symbol lasts, in s."""
