"""Writing the reproduction into a folder."""

from collections import Counter
from pathlib import Path

from swipt_cli.reproduction.claims import evaluate_claims
from swipt_cli.reproduction.experiments import Experiments, Via, run_experiments
from swipt_cli.reproduction.figures import draw_figures
from swipt_client import Client
from swipt_core.plots.figure import render


def write_report(client: Client, folder: Path, draws: int, points: int, via: Via) -> str:
    """Saves plots, data and `claims.md`, and returns the text of the last."""
    (folder / "data").mkdir(parents=True, exist_ok=True)
    done = run_experiments(client, draws, points, via)
    for name, figure in draw_figures(done):
        (folder / f"{name}.png").write_bytes(render(figure, "png"))
        (folder / f"{name}.pdf").write_bytes(render(figure, "pdf"))
    warnings = []
    for name, region in done.named().items():
        region.download(folder / "data" / f"{name}.csv")
        warnings += [f"{name} ({w.code}): {w.message}\n" for w in region.warnings]
    (folder / "warnings.txt").write_text("".join(warnings), encoding="utf-8")
    text = f"# The paper's claims\n\n{draws} channel draws, {points} points a curve, via {via}.\n"
    text += f"{_reliability(done)}\n{_claim_tables(done)}"
    (folder / "claims.md").write_text(text, encoding="utf-8")
    return text


def _reliability(done: Experiments) -> str:
    regions = done.named().values()
    trusted = [flag for r in regions for curve in r.curves.values() for flag in curve.trusted]
    codes = Counter(code for region in regions for code in {w.code for w in region.warnings})
    listed = ", ".join(f"`{code}` in {count}" for code, count in codes.most_common()) or "none"
    return (
        f"{sum(trusted)} of {len(trusted)} points are optimal and not contradicted by replay.\n"
        f"Warnings among the {len(regions)} regions: {listed}."
    )


def _claim_tables(done: Experiments) -> str:
    lines = []
    for figure, claims in evaluate_claims(done).items():
        lines += ["", f"## {figure}", "", "| the paper | ours | verdict |", "|---|---|---|"]
        lines += [f"| {claim.paper} | {claim.ours} | {claim.verdict} |" for claim in claims]
    return "\n".join(lines) + "\n"
