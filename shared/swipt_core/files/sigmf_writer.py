"""Writes complex baseband samples as a SigMF recording. Equal samples give equal bytes."""

import io
import tarfile
import tempfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

# SigMF has no field for absolute power.
_UNIT_NOTE = "Samples are in sqrt(W): the mean of their squared magnitude is the power in W."


@dataclass(frozen=True)
class SigmfFiles:
    archive: bytes
    """`.sigmf`: a tar file that holds the other two."""
    meta: bytes
    """`.sigmf-meta`: JSON."""
    data: bytes
    """`.sigmf-data`: interleaved I and Q, as little-endian 32-bit floats."""


def write_sigmf(
    samples_sqrt_w: ArrayLike,
    sample_rate_hz: float | None,
    carrier_hz: float,
    description: str,
    name: str = "signal",
) -> SigmfFiles:
    """`name` is that of the files inside the archive, and must not come from a user."""
    from sigmf import SigMFFile
    from sigmf.archive import SigMFArchive

    class UndatedArchive(SigMFArchive):
        @staticmethod
        def chmod(tarinfo: tarfile.TarInfo) -> tarfile.TarInfo:
            """The sigmf package passes each member of the archive through this filter."""
            tarinfo.mtime = tarinfo.uid = tarinfo.gid = 0
            tarinfo.uname = tarinfo.gname = ""
            return SigMFArchive.chmod(tarinfo)

    data = np.asarray(samples_sqrt_w, dtype="<c8").tobytes()
    fields: dict[str, object] = {
        "core:datatype": "cf32_le",
        "core:description": f"{description} {_UNIT_NOTE}",
        "core:recorder": "swiptlab",
    }
    if sample_rate_hz is not None:
        fields["core:sample_rate"] = float(sample_rate_hz)
    recording = SigMFFile(global_info=fields)
    recording.set_data_file(data_buffer=io.BytesIO(data))
    recording.add_capture(0, {"core:frequency": float(carrier_hz)})
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, f"{name}.sigmf")
        UndatedArchive(recording, name=path)
        return SigmfFiles(path.read_bytes(), f"{recording.dumps()}\n".encode(), data)
