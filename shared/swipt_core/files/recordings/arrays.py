"""Finds IQ samples among the named arrays of a NumPy or MATLAB file. Nothing is unpickled."""

import io
import math
import re
from collections.abc import Iterator, Mapping
from tokenize import TokenError

import numpy as np
from numpy.lib import format as npy

from swipt_core.errors import InputError
from swipt_core.files.recordings.found import UncheckedRecording, real_only
from swipt_core.files.tables import mat_format
from swipt_core.formats import refusing_damage

NPY_SIGN = b"\x93NUMPY"
# Names are compared in lower case, without punctuation. Keysight's files have XDelta and
# InputCenter.
_RATE = re.compile(r"(?:fs|sr|rate|samp(?:le|ling)?(?:rate|freq|frequency))(hz|khz|mhz|ghz)?")
_SAMPLE_PERIOD = re.compile(r"xdelta")
_CARRIER = re.compile(r"(?:fc|inputcenter|carrier|(?:carrier|center|centre)freq(?:uency)?)(hz)?")
_UNITS = {"khz": 1e3, "mhz": 1e6, "ghz": 1e9}
_I_AND_Q_NAMES = (("i", "q"), ("re", "im"), ("real", "imag"), ("idata", "qdata"))
_USUAL_NAMES = ("iq", "samples", "iqdata")
# A first column that keeps rising for longer than this is a time axis.
_MAX_RISING_SAMPLES = 16
_DAMAGED = "The {} file is truncated or damaged. Save it again."
_NPY_DAMAGE = (ValueError, TypeError, SyntaxError, OverflowError, RecursionError, TokenError)


def read_npy(content: bytes) -> UncheckedRecording:
    array = _npy_array(content)
    if array is None:
        raise InputError(
            "The array holds Python objects, which would have to be unpickled, and that is never "
            "done. Save it as numbers: numpy.save(path, numpy.asarray(samples, 'complex64'))."
        )
    return UncheckedRecording(_pairs(array, "the array"), "npy")


def read_npz(members: Mapping[str, bytes], variable: str | None) -> UncheckedRecording:
    names = [name for name in members if name.endswith(".npy")]
    arrays = {name.removesuffix(".npy"): _npy_array(members[name]) for name in names}
    numeric = {name: array for name, array in arrays.items() if array is not None}
    if len(numeric) < len(arrays) and not any(array.size > 1 for array in numeric.values()):
        raise InputError(
            "The file's arrays hold Python objects, which would have to be unpickled, and that is "
            "never done. Save the samples as complex numbers."
        )
    return _choose(numeric, variable, "npz")


def read_mat(content: bytes, variable: str | None) -> UncheckedRecording:
    if content.startswith(b"MATLAB 7.3"):
        raise InputError("MATLAB 7.3 (HDF5) files are not read. Save it with save -v7.")
    with refusing_damage(mat_format.DAMAGE, _DAMAGED.format("MATLAB")):
        reader = mat_format.MatReader(content[126:128], keep_complex=True)
        variables = dict(reader.variables(memoryview(content)))
    return _choose(dict(_flattened("", variables)), variable, "mat")


def _flattened(
    parent: str, variables: Mapping[str, mat_format.Value]
) -> Iterator[tuple[str, np.ndarray]]:
    for name, value in variables.items():
        if isinstance(value, np.ndarray):
            yield parent + name, value
        elif isinstance(value, mat_format.StructArray):
            fields = {key: values[0] for key, values in value.fields.items() if len(values) == 1}
            yield from _flattened(f"{parent}{name}.", fields)


def _npy_array(content: bytes) -> np.ndarray | None:
    """None for an array of objects. The header's size is checked before anything is allocated."""
    stream = io.BytesIO(content)
    with refusing_damage(_NPY_DAMAGE, _DAMAGED.format("NumPy")):
        is_version_1 = npy.read_magic(stream) == (1, 0)
        read_header = npy.read_array_header_1_0 if is_version_1 else npy.read_array_header_2_0
        shape, is_fortran, dtype = read_header(stream)
        if dtype.hasobject:
            return None
        count, held_bytes = math.prod(shape), len(content) - stream.tell()
        if count * dtype.itemsize > held_bytes:
            raise InputError(
                f"The recording is truncated: its header promises {count:,} values, and it holds "
                f"{held_bytes // dtype.itemsize:,}. Copy the file again."
            )
        if min(shape, default=0) < 0:
            raise ValueError
        values = np.frombuffer(content, dtype, count, stream.tell())
        return values.reshape(shape, order="F" if is_fortran else "C")


def _choose(
    arrays: dict[str, np.ndarray], variable: str | None, file_format: str
) -> UncheckedRecording:
    series = {name: array for name, array in arrays.items() if array.size > 1}
    series |= _join_i_and_q(arrays)
    if variable is not None:
        names = [name for name in series if name == variable]
    else:
        names = [name for name, array in series.items() if array.dtype.kind == "c"]
        names = names or [name for name, array in series.items() if _is_paired(array)]
        names = [name for name in names if _normal_name(name) in _USUAL_NAMES] or names
    listed = ", ".join(repr(name[:40]) for name in list(series)[:10])
    if not series:
        raise InputError("The recording is empty: the file holds no array of samples.")
    if not names and variable is None:
        raise real_only(f"none of its arrays ({listed}) is complex, or has I and Q as two columns")
    if len(names) != 1:
        raise InputError(
            f"Say which array holds the samples, with the query parameter variable: {listed}.",
            ("variable",),
        )
    periods_s = _scalars(arrays, _SAMPLE_PERIOD)
    rates_hz = _scalars(arrays, _RATE) or {1 / period_s for period_s in periods_s}
    carriers_hz = _scalars(arrays, _CARRIER)
    return UncheckedRecording(
        _pairs(series[names[0]], repr(names[0][:40])),
        f"{file_format} {re.sub(r'[^ -~]', '?', names[0][:40])}",
        rates_hz.pop() if len(rates_hz) == 1 else None,
        carriers_hz.pop() if len(carriers_hz) == 1 else None,
    )


def _join_i_and_q(arrays: dict[str, np.ndarray]) -> dict[str, np.ndarray]:
    """I and Q that were saved apart, as two columns under a name such as `I+Q`."""
    real = {
        _normal_name(name): (name, array.squeeze())
        for name, array in arrays.items()
        if array.dtype.kind in "fiu" and array.squeeze().ndim == 1
    }
    joined = {}
    for i_name, q_name in _I_AND_Q_NAMES:
        if i_name in real and q_name in real:
            (first, i), (second, q) = real[i_name], real[q_name]
            if len(i) != len(q):
                raise InputError("The recording is truncated: its I and Q differ in length.")
            joined[f"{first}+{second}"] = np.column_stack([i, q])
    return joined


def _is_paired(array: np.ndarray) -> bool:
    if array.dtype.names:
        return len(array.dtype.names) == 2
    return array.dtype.kind in "fiu" and array.squeeze().ndim == 2 and 2 in array.shape


def _pairs(array: np.ndarray, name: str) -> np.ndarray:
    if array.size == 0:
        return np.empty((0, 2))
    if array.dtype.names and _is_paired(array):
        array = np.stack([array[field] for field in array.dtype.names], axis=-1)
    values = np.atleast_1d(array.squeeze())
    if values.dtype.kind not in "cfiu":
        raise InputError(f"The values of {name} are not numbers. Save them as complex numbers.")
    if values.dtype.kind == "c" and values.ndim == 1:
        return np.ascontiguousarray(values).view(values.real.dtype).reshape(-1, 2)
    if _is_paired(values):
        pairs = values if values.shape[1] == 2 else values.T
        if len(pairs) > _MAX_RISING_SAMPLES and (pairs[1:, 0] > pairs[:-1, 0]).all():
            raise real_only(f"the first column of {name} only rises, so it is time and not I")
        return pairs
    if values.ndim == 1:
        raise real_only(f"{name} holds {values.dtype.name} values")
    raise InputError(
        f"The shape of {name} is {array.shape}. Send one complex vector, or I and Q as two columns."
    )


def _scalars(arrays: dict[str, np.ndarray], pattern: re.Pattern[str]) -> set[float]:
    return {
        float(array.item()) * _UNITS.get(match[match.lastindex or 0], 1.0)
        for name, array in arrays.items()
        if array.size == 1 and array.dtype.kind in "fiu" and array.item() > 0
        if (match := pattern.fullmatch(_normal_name(name)))
    }


def _normal_name(name: str) -> str:
    return re.sub(r"[^a-z0-9]", "", name.rpartition(".")[2].lower())
