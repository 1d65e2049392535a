"""Earlier releases' import paths, arguments, ids and cache keys."""

import ast
import subprocess
import sys
from importlib import import_module

import pytest

from swipt_core.circuits.built_in import BUILT_IN_CIRCUITS
from swipt_core.circuits.characterization import CharacterizationTask, Characterize, RowTask
from swipt_core.circuits.description import Circuit
from swipt_core.circuits.rectenna import build_rectenna
from swipt_core.circuits.spice.diode_file import read_diode
from swipt_core.old_name_table import MOVED
from swipt_jobs.identity import digest
from swipt_jobs.kinds.dataset import DatasetImport
from swipt_jobs.kinds.registry import KINDS
from swipt_jobs.resources import StoredCircuit, StoredDiode
from tests.releases import surface
from tests.releases.source import PACKAGE_FOLDERS, unpack
from tests.samples import DIODE_MODEL

CIRCUIT = "half-wave-m13dbm"
# Release 0.2.0 already lacked these parts of the service itself, which no program could call.
RETIRED = {
    "swipt_api.routers.datasets": {"import_dataset", "download_samples"},
    "swipt_api.routers.models": {"download_model"},
    "swipt_api.routers.regions": {"download_region_csv", "download_region_mat"},
}


@pytest.fixture(scope="module")
def old_modules(tmp_path_factory):
    """Each module of 0.1.0 with the public functions and classes that it defined."""
    found, release = {}, tmp_path_factory.mktemp("release")
    unpack("0.1.0", release)
    for folder in (release / name for name in PACKAGE_FOLDERS[:3]):
        for path in folder.rglob("*.py"):
            name = ".".join(path.relative_to(folder).with_suffix("").parts)
            found[name.removesuffix(".__init__")] = {
                node.name
                for node in ast.parse(path.read_text(encoding="utf-8")).body
                if isinstance(node, ast.FunctionDef | ast.ClassDef) and node.name[0] != "_"
            }
    del found["swipt_cli.__main__"]
    return found


def test_every_module_imports_with_its_functions_and_classes(old_modules):
    assert len(old_modules) > 200
    lost = [
        f"{module}.{name}"
        for module, names in old_modules.items()
        for imported in [import_module(module)]
        for name in names - RETIRED.get(module, set())
        if not hasattr(imported, name)
    ]
    assert lost == []


@pytest.mark.slow
def test_every_public_name_of_0_2_0_imports_and_takes_its_arguments(tmp_path):
    released = surface.of_release(unpack("0.2.0", tmp_path))
    assert len(released) > 4000
    assert "swipt_core.circuits.balance.jit:entry" in released, "this is today's code"
    assert [fault for entry in released.items() if (fault := surface.fault(*entry))] == []


@pytest.mark.parametrize(
    ("today", "holds"),
    [
        (lambda a, b=1, *, c=2: 0, True),
        (lambda a, b=1, d=0, *, c=2, e=3: 0, True),
        (lambda a, *, b=1, c=2: 0, False),
        (lambda x, b=1, *, c=2: 0, False),
        (lambda a, b, *, c=2: 0, False),
        (lambda a, b=1: 0, False),
        (lambda a, b=1, *, c=2, d: 0, False),
    ],
)
def test_the_comparison_of_arguments_can_fail(today, holds):
    released = surface.parameters(lambda a, b=1, *, c=2: 0)
    assert surface.takes_old_calls(released, surface.parameters(today)) == holds


@pytest.mark.slow
@pytest.mark.parametrize(
    "statement",
    [
        "from swipt_core.harvesters.envelope import EnvelopeHarvester",
        "from swipt_core.files.spice.diode_file import read_diode",
        "from swipt_core.circuits.ngspice import *; run_transient",
        "from swipt_jobs.results import StudyResult",
        "from swipt_jobs.job import JOB_ADAPTER, RegionJob",
        "import swipt_api.routers.datasets",
        "from swipt_core.circuits.balance import *; Curve, steady_states",
        "from swipt_core.sweeps.grid import Grid",
        "from swipt_core.sweeps.description import *; PointStatus, SweepSettings",
        "from swipt_core.circuits.ladder import *; base_rungs",
        "from swipt_client.sweeps import Sweep",
        "from swipt_store.broker import Doorbell",
        "from swipt_workers.units import give_back",
        "from swipt_cli.stack.part import Part",
        "from swipt_api.methods import Methods",
    ],
)
def test_an_old_path_works_as_a_programs_first_import(statement):
    done = subprocess.run([sys.executable, "-c", statement], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


def test_an_old_path_gives_the_same_class_and_no_other_name():
    old = import_module("swipt_core.circuits.network")
    assert old.Rectenna is import_module("swipt_core.circuits.wiring.elements").Rectenna
    assert not hasattr(old, "Antenna")


def test_circuits_and_diodes_keep_their_ids():
    netlist = Circuit(netlist="D1 in out SMS7630", ports={"rf": "in", "output": "out"})
    ladder = BUILT_IN_CIRCUITS[CIRCUIT]
    assert StoredCircuit.of(ladder, []).id == "circuit-ef31ae0f8321204001f1"
    assert StoredCircuit.of(netlist, []).id == "circuit-27a8f75accf9d5243f20"
    assert StoredDiode.of(*read_diode(DIODE_MODEL, None)).id == "diode-bc9229794687fa1fd2d5"


def test_a_later_field_counts_only_away_from_its_default():
    fields = BUILT_IN_CIRCUITS[CIRCUIT].model_dump()
    ids = [StoredCircuit.of(Circuit(**fields, temperature_c=c), []).id for c in (27, 60)]
    assert ids[0] == "circuit-ef31ae0f8321204001f1" != ids[1]


@pytest.mark.parametrize(
    ("kind", "fields", "pinned"),
    [
        ("characterization", {"circuit_id": CIRCUIT}, "1bcebdd6d6e7f703"),
        ("dataset", {"circuit_id": CIRCUIT, "symbol_duration_s": 1e-5}, "c4432209c326f025"),
        ("surrogate", {"dataset_id": "d"}, "50b1ddd786274e13"),
        ("matching", {"circuit_id": CIRCUIT, "input_dbm": -13}, "570933a429b97319"),
        (
            "region",
            {
                "harvester": {"type": "circuit", "circuit_id": CIRCUIT, "symbol_duration_s": 1e-5},
                "fading": {},
            },
            "85ab98f0f4d32149",
        ),
        ("study", {"circuit_ids": [CIRCUIT], "symbol_durations_s": [1e-5]}, "816ea6a35cd852d6"),
    ],
)
def test_requests_hash_as_they_did(kind, fields, pinned):
    assert digest(KINDS[kind].computed.request(**fields)).startswith(pinned)


def test_imports_and_simulated_rows_hash_as_they_did():
    assert digest(DatasetImport(file_sha256="0")).startswith("a7ba1e3718d60fe4")
    work = Characterize(build_rectenna(BUILT_IN_CIRCUITS[CIRCUIT]), 5)
    assert work.cache_key(CharacterizationTask(row=RowTask(rung=0))).startswith("8394c7febb53ac12")


def test_no_old_module_answers_for_a_name_that_it_never_had():
    assert [old for old in MOVED if hasattr(import_module(old), "no_such_name")] == []
