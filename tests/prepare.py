"""Steps that `scripts/test` takes before the tests: python -m tests.prepare STEP"""

import gc
import os
import shutil
import sys

SCRATCH_BYTES = 6 * 2**30


def has_room(folder):
    """True if the tests' temporary files fit there, and the programs among them can run."""
    if not os.access(folder, os.W_OK):
        return False
    can_run = not os.statvfs(folder).f_flag & getattr(os, "ST_NOEXEC", 0)
    return can_run and shutil.disk_usage(folder).free > SCRATCH_BYTES


def compile_regions():
    from swipt_core.regions.warm_up import warm_up

    warm_up()


def compile_circuits():
    import numpy as np

    from swipt_core.circuits.balance import steady_states
    from swipt_core.circuits.built_in import BUILT_IN_CIRCUITS
    from swipt_core.circuits.rectenna import build_rectenna

    curve = steady_states(build_rectenna(BUILT_IN_CIRCUITS["half-wave-m13dbm"]), np.array([0.01]))
    return curve.growth


if __name__ == "__main__":
    if sys.argv[1] == "has-room":
        sys.exit(not has_room(sys.argv[2]))
    gc.disable()  # Compiling makes many objects and little garbage.
    {"regions": compile_regions, "circuits": compile_circuits}[sys.argv[1]]()
