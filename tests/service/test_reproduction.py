"""The reproduction's verdicts, plots and files, on stand-in regions that take seconds."""

from itertools import product
from types import SimpleNamespace

from swipt_cli.reproduction import claims, report
from swipt_cli.reproduction.experiments import ALL_SCHEMES, CIRCUITS, Case, Experiments


def test_claims_that_the_figures_contradict_are_reported(lab, example, tmp_path, monkeypatch):
    # With one region for every circuit, duration and distance, no claimed difference can hold.
    small = {"amplitudes": 16, "states": 8, "rates_bit": [3, 4], "discretization": "bins"}
    region = lab.region("half-wave-m13dbm", 1e-5, schemes=ALL_SCHEMES, **small).wait()
    same = {Case(*case): region for case in product(CIRCUITS, (100, 10, 1), (20, 10, 2))}
    done = Experiments(region, region, same, same, same, same, region)
    monkeypatch.setattr(report, "run_experiments", lambda *_: done)
    lines = report.write_report(lab, tmp_path, 2, 2, "circuit").splitlines()
    verdicts = {line.split(" | ")[0][2:]: line.split(" | ")[-1][:-2] for line in lines}
    assert verdicts["Shorter symbols harvest less"] == "**differs**"
    assert verdicts["Knowing the state never costs power"] == "holds"
    assert verdicts["The half-wave wins at 20 m and 10 m, the full-wave at 2 m"].endswith(
        "(3 of 9)"
    )
    assert any("From a flat distribution" in line and "From Scheme III" in line for line in lines)
    assert any("total variation 0%; earth mover's distance 0.0%" in line for line in lines)
    figures = {path.stem.split("-")[0] for path in tmp_path.glob("*.pdf")}
    assert figures == {"convergence", "validation", "mismatch", "distributions", "fading"}

    # A Scheme I that found less and took over Scheme II's signal must not pass.
    result = region.result.model_copy(deep=True)
    points = result.curves[0].points
    points[0] = points[0].model_copy(update={"bound_w": region["state_unknown"].power_w[0] / 2})
    beaten = SimpleNamespace(result=result, curves=region.curves, point=region.point)
    evaluated = claims.evaluate_claims(
        Experiments(region, region, same, same, dict.fromkeys(same, beaten), same)
    )
    assert evaluated["Mismatch"][-1].verdict == "**differs**"
