"""Validates training samples, and warns of high test errors and of gaps in the samples' range."""

from collections.abc import Iterator

import numpy as np

from swipt_core.errors import InputError
from swipt_core.schema import Notice
from swipt_core.surrogates.axes import SQUARE_LAW_SQRT_W
from swipt_core.surrogates.harvester import SurrogateHarvester
from swipt_core.surrogates.measures import mape
from swipt_core.surrogates.results import SurrogateResult
from swipt_core.surrogates.samples import COLUMNS, MAX_SAMPLES, MIN_SAMPLES, SPLITS, Samples
from swipt_core.units import amplitude_to_dbm

MAX_MAPE = 0.01
MAX_WEAK_INPUT_MAPE = 0.005
MAX_CHANGE_ERROR = 0.02
_MIN_TEST_SAMPLES = 30
_EDGE_FRACTION = 0.05
_CELLS = 4
_NEGATIVE_TOLERANCE = 0.01


def check_trainable(samples: Samples) -> None:
    if not MIN_SAMPLES <= len(samples) <= MAX_SAMPLES:
        raise InputError(
            f"a surrogate needs {MIN_SAMPLES} to {MAX_SAMPLES:,} samples, not {len(samples):,}"
        )
    for index, name in enumerate(SPLITS):
        if not (samples.split == index).any():
            raise InputError(
                f"no sample is in the {name} split: put some there, or leave the split column out"
            )
    for name in COLUMNS:
        values = getattr(samples, name)
        if not np.isfinite(values).all() or values.min() < -_NEGATIVE_TOLERANCE * values.max():
            raise InputError(f"{name} has a negative or non-finite value: remove that sample")
        if values[samples.split == 0].max() <= 0:
            raise InputError(
                f"{name} is zero in every training sample: add samples where it is not"
            )


def error_warnings(
    result: SurrogateResult, samples: Samples, harvester: SurrogateHarvester
) -> Iterator[Notice]:
    errors = result.test_mape
    if max(errors.end_v, errors.power_w) > MAX_MAPE:
        yield Notice(
            code="high_test_error",
            message=f"The test error is {errors.end_v:.2%} in end_v and {errors.power_w:.2%} in "
            "power_w, and regions may be as far off. Noise in the samples counts towards it; "
            "otherwise use more samples and the accurate recipe.",
        )
    elif (weak := _weak_input_mape(samples, harvester)) > MAX_WEAK_INPUT_MAPE:
        yield Notice(
            code="high_low_power_error",
            message=f"The error is {weak:.2%} at the weakest inputs and lowest voltages, so weak "
            "links may be as far off. Use dense_low_power samples and the accurate recipe.",
        )
    if result.test_change_error > max(MAX_CHANGE_ERROR, 5 * errors.end_v):
        yield Notice(
            code="high_change_error",
            message=f"The voltage's change over one symbol is typically "
            f"{result.test_change_error:.1%} off, and that change sets the steady state. Use the "
            "accurate recipe, more exact samples or a longer symbol.",
        )
    if (tested := len(samples.of_split("test"))) < _MIN_TEST_SAMPLES:
        yield Notice(
            code="few_test_samples",
            message=f"The test error comes from only {tested} samples, so it is a rough guide. "
            "Use more samples.",
        )


def _weak_input_mape(samples: Samples, harvester: SurrogateHarvester) -> float:
    """The error on held-out samples 20 dB or more below the top, which the overall mean hides."""
    weak = samples.select(
        (samples.split != SPLITS.index("train"))
        & (samples.amplitude_sqrt_w < harvester.max_amplitude_sqrt_w / 10)
        & (samples.start_v < harvester.max_start_v / 4)
    )
    if not len(weak):
        return 0.0
    end_v, power_w = harvester.step(weak.start_v, weak.amplitude_sqrt_w)
    return max(mape(end_v, weak.end_v, "end_v"), mape(power_w, weak.power_w, "power_w"))


def coverage_warnings(samples: Samples, harvester: SurrogateHarvester) -> Iterator[Notice]:
    train = samples.of_split("train")
    if gaps := [*_missing_edges(train, harvester)] or [*_empty_cells(train, harvester)]:
        yield Notice(
            code="range_not_covered",
            message=f"No training sample has {', or '.join(gaps)}. Regions use every amplitude and "
            "voltage from zero up, and there the surrogate is a guess. Add such samples.",
        )
    if (problem := harvester.steady_range_problem) is not None:
        yield Notice(code="steady_state_out_of_range", message=problem)


def _missing_edges(train: Samples, harvester: SurrogateHarvester) -> Iterator[str]:
    start_v, amplitude = train.start_v, train.amplitude_sqrt_w
    top_v, top_amplitude = harvester.max_start_v, harvester.max_amplitude_sqrt_w
    if start_v.min() > _EDGE_FRACTION * top_v:
        yield f"a start voltage below {start_v.min():.3g} V"
    if start_v.max() < (1 - _EDGE_FRACTION) * top_v:
        yield f"a start voltage above {start_v.max():.3g} V"
    if amplitude.min() > min(_EDGE_FRACTION * top_amplitude, 1.01 * SQUARE_LAW_SQRT_W):
        yield f"an input below {amplitude_to_dbm(amplitude.min()):.1f} dBm"
    if amplitude.max() < (1 - _EDGE_FRACTION) * top_amplitude:
        yield f"an input above {amplitude_to_dbm(amplitude.max()):.1f} dBm"


def _empty_cells(train: Samples, harvester: SurrogateHarvester) -> Iterator[str]:
    """Describes the first empty cell of a coarse grid that is finer near zero, and counts all."""
    shares = np.linspace(0, 1, _CELLS + 1) ** 2
    edges_v, edges = shares * harvester.max_start_v, shares * harvester.max_amplitude_sqrt_w
    counts, _, _ = np.histogram2d(train.start_v, train.amplitude_sqrt_w, [edges_v, edges])
    empty = np.argwhere(counts == 0)
    if len(empty):
        row, column = empty[0]
        weakest = f"{amplitude_to_dbm(edges[column]):.1f}" if column else "no input"
        more = f" (one of {len(empty)} such gaps)" if len(empty) > 1 else ""
        yield (
            f"a start voltage from {edges_v[row]:.3g} to {edges_v[row + 1]:.3g} V together with an "
            f"input from {weakest} to {amplitude_to_dbm(edges[column + 1]):.1f} dBm{more}"
        )
