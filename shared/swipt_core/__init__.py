"""The science of swiptlab. It needs no server, queue or database.

>>> from swipt_core import Link, characterize, compute_region
>>> model = characterize("half-wave-m13dbm", max_input_dbm=-10)
>>> link = Link(harvester_distance_m=10)
>>> region = compute_region(model, 10e-6, link, schemes=["state_unknown"], rates_bit=[6.5])
>>> print(f"{region.result.curves[0].points[0].power_w * 1e6:.1f} µW", region.warnings)
6.5 µW []

The names in `__all__` are the public surface. Each loads on first use.
"""

import os
from typing import TYPE_CHECKING

from swipt_core import old_names
from swipt_core.exports import import_on_use

if TYPE_CHECKING:
    from swipt_core.circuits.description import Circuit
    from swipt_core.errors import InputError, SwiptError
    from swipt_core.harvesters.description import DiodeModel, LinearModel, LogisticModel
    from swipt_core.library import characterize, compute_region
    from swipt_core.link.description import Fading, Link

__all__ = [
    "Circuit",
    "DiodeModel",
    "Fading",
    "InputError",
    "LinearModel",
    "Link",
    "LogisticModel",
    "SwiptError",
    "characterize",
    "compute_region",
]
__getattr__ = import_on_use(
    __name__,
    __all__,
    *("errors", "circuits.description", "harvesters.description", "link.description", "library"),
)

# onnxruntime reads this as it loads, and otherwise reports its use to its maker.
os.environ.setdefault("ORT_DISABLE_TELEMETRY", "1")
old_names.install()


def __dir__() -> list[str]:
    return __all__
