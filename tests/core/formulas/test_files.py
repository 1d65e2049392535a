import io
import runpy
import subprocess

import numpy as np
import pytest
from scipy.io import loadmat

from swipt_core.files.formulas.code import formula_m, formula_py
from swipt_core.files.formulas.latex import formula_tex
from swipt_core.files.writers import table_csv
from swipt_core.formulas.fitting import fit_formulas
from swipt_core.formulas.ranges import InputRange
from swipt_core.formulas.settings import FormulaSettings
from swipt_core.units import dbm_to_w
from swipt_jobs.kinds.formula import formula_columns, formula_mat
from tests.core.characterized import envelope

AWKWARD_NAME = 'circuit µ 50% {x} """\nnot code\r%{\u2028\\end{document}\\'
# Not the inputs at which the errors were measured.
INPUT_W = dbm_to_w(np.linspace(-20, 0, 1234))


@pytest.fixture(scope="module")
def fitted():
    return fit_formulas(envelope("half-wave-m13dbm", 1e-5), InputRange(-20, 0), FormulaSettings())


@pytest.fixture(scope="module")
def result(fitted):
    return fitted.result.model_copy(update={"source": AWKWARD_NAME})


def worst_error(power_w):
    circuit_w = envelope("half-wave-m13dbm", 1e-5).steady_power_w(np.sqrt(INPUT_W))
    return np.abs(power_w / circuit_w - 1).max()


def test_the_python_file_reproduces_the_stated_errors(result, tmp_path):
    (tmp_path / "formula.py").write_text(formula_py(result), encoding="utf-8")
    module = runpy.run_path(str(tmp_path / "formula.py"))
    assert (module["MIN_INPUT_W"], module["MAX_INPUT_W"]) == pytest.approx((1e-5, 1e-3))
    for fit in result.fits:
        assert worst_error(module[fit.form](INPUT_W)) == pytest.approx(fit.worst_error, abs=2e-4)
        assert module["WORST_ERROR"][fit.form] == fit.worst_error
        assert module[fit.form](0) == 0


def test_octave_runs_the_matlab_file_and_reproduces_the_stated_errors(fitted, result, tmp_path):
    (tmp_path / "formula.m").write_text(formula_m(result), encoding="utf-8")
    (tmp_path / "fits.mat").write_bytes(formula_mat(result, fitted.samples))
    np.savetxt(tmp_path / "inputs.txt", np.append(INPUT_W, [0, 1]))
    script = (
        "x = load('inputs.txt'); saved = load('fits.mat');"
        "for form = {'logistic', 'rational', 'piecewise_linear'}"
        "  [p, e] = formula(x, form{1}); printf('%.17g ', e, saved.(form{1}).worst_error, p);"
        "end"
    )
    ran = subprocess.run(
        ["octave-cli", "--norc", "--no-history", "--quiet", "--eval", script],
        cwd=tmp_path,
        capture_output=True,
        text=True,
    )
    assert ran.returncode == 0, ran.stderr
    for fit, row in zip(
        result.fits, np.array(ran.stdout.split(), float).reshape(3, -1), strict=True
    ):
        assert row[:2] == pytest.approx(fit.worst_error)
        assert worst_error(row[2:-2]) == pytest.approx(fit.worst_error, abs=2e-4)
        assert row[-2:] == pytest.approx(fit.power_w([0, 1]))


def test_the_latex_holds_every_constant_and_the_name_only_as_a_comment(result):
    lines = formula_tex(result).splitlines()
    body = "\n".join(line for line in lines if not line.startswith("%"))
    assert "not code" in "".join(lines) and "not code" not in body
    assert body.isascii() and body.count("{") == body.count("}") and body.count("$") % 2 == 0
    plain = body.replace(r" \times 10^{", "e").replace("}$", "$")
    numbers = set()
    for piece in plain.split("$")[1::2]:
        if (text := piece.rpartition("= ")[2]).lstrip("-")[:1].isdigit():
            numbers.add(float(text))
    for fit in result.fits:
        assert set(np.hstack(list(fit.parameters.values()))) <= numbers


def test_the_tables_give_back_the_stated_errors(fitted, result):
    table = np.genfromtxt(
        io.BytesIO(table_csv(formula_columns(result, fitted.samples))), delimiter=",", names=True
    )
    saved = loadmat(io.BytesIO(formula_mat(result, fitted.samples)), simplify_cells=True)
    for fit in result.fits:
        for columns in (table, saved):
            errors = columns[f"{fit.form}_w"] / columns["power_w"] - 1
            assert np.abs(errors).max() == fit.worst_error
