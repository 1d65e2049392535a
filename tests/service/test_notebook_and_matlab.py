"""The example notebook in a real kernel, and the MATLAB function in Octave."""

import subprocess
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

from benchmarks.stack import clean_environment

EXAMPLES = Path(__file__).parents[2] / "examples"


def test_the_notebook_runs_and_shows_each_plot_once(stack, tmp_path):
    notebook = nbformat.read(EXAMPLES / "design.ipynb", as_version=4)
    runner = NotebookClient(notebook, timeout=400, resources={"metadata": {"path": tmp_path}})
    runner.execute(env=clean_environment(url=stack.url))
    outputs = [cell.outputs for cell in notebook.cells if cell.cell_type == "code"]
    plots = [sum("image/png" in each.get("data", {}) for each in cell) for cell in outputs]
    assert plots == [0, 0, 1, 2, 1, 1]
    assert any("<progress" in each.get("data", {}).get("text/html", "") for each in outputs[2])
    assert "of Scheme II" in "".join(each.get("text", "") for each in outputs[-1])
    assert (tmp_path / "apsk.sigmf").stat().st_size > 100_000


@pytest.fixture
def octave(stack, tmp_path):
    def run(script):
        return subprocess.run(
            ["octave-cli", "--quiet", "--norc", "--path", EXAMPLES, "--eval", script],
            env=clean_environment(url=stack.url),
            cwd=tmp_path,
            capture_output=True,
            text=True,
        )

    return run


def test_octave_gets_a_region_from_scalars_and_sees_its_warning(octave):
    done = octave("""
        request.harvester = struct('type', 'linear', 'efficiency', 0.5);
        request.link = struct('peak_power_dbm', 30, 'harvester_gain_db', -30);
        request.rates_bit = 1;
        request.schemes = 'memoryless';
        request.fading = [];
        region = swipt('regions', request);
        printf('%.12g', region.curves.points.power_w);
    """)
    # Half of 1 W less 30 dB bounds it, and a rate this low costs little.
    assert 2e-4 < float(done.stdout) <= 5e-4, done.stderr
    assert "warning: " in done.stderr


def test_octave_saves_a_download_byte_for_byte(octave, http, tmp_path):
    done = octave("""
        request.harvester = struct('type', 'linear', 'efficiency', 0.4);
        request.schemes = 'memoryless';
        request.points = 2;
        [~, job] = swipt('regions', request);
        swipt(['regions/' job.id '/region.csv'], 'region.csv');
        saved = load(swipt(['regions/' job.id '/region.mat'], 'region.mat'));
        printf('%s %d', job.id, numel(saved.memoryless.power_w));
    """)
    assert done.returncode == 0, done.stderr
    job_id, points = done.stdout.split()
    assert points == "2"
    served = http.get(f"/v1/regions/{job_id}/region.csv").content
    assert (tmp_path / "region.csv").read_bytes() == served


def test_octave_builds_a_circuit_from_a_struct_array_and_keeps_text_as_text(octave):
    done = octave(r"""
        circuit.name = 'a "b" \ $HOME `c`';
        circuit.rectifier = 'half_wave';
        circuit.diode.part = 'SMS7630';
        circuit.matching(1) = struct('placement', 'series', 'capacitance_f', 4.567e-14);
        circuit.matching(2).placement = 'shunt';
        circuit.matching(2).inductance_h = 8.8e-9;
        stored = swipt('circuits', circuit);
        printf('%s|%.6g', stored.name, stored.matching(1).capacitance_f);
        swipt('sweeps', struct('circuit_id', 'nope', 'inputs_dbm', -10));
    """)
    assert done.stdout == r'a "b" \ $HOME `c`|4.567e-14', done.stderr
    assert (done.returncode, "no circuit with the id 'nope'" in done.stderr) == (1, True)
