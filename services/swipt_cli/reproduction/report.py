"""Writes the reproduction into a folder: the paper's figures, their data and the claims."""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from matplotlib.figure import Figure

from swipt_cli.reproduction.claims import evaluate_claims
from swipt_cli.reproduction.experiments import (
    DISTANCES_M,
    FADING_DURATIONS_US,
    HALF,
    RECTIFIERS,
    Case,
    Experiments,
    Via,
    best_design,
    run_experiments,
)
from swipt_client import Client
from swipt_core.plots.figure import render
from swipt_core.plots.regions import plot_regions
from swipt_core.plots.signals import plot_convergence, plot_distributions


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


def draw_figures(done: Experiments) -> Iterator[tuple[str, Figure]]:
    runs = {f"Algorithm 1 from {start}": run for start, run in done.algorithm_runs().items()}
    runs["Gradient method"] = done.gradient
    traces = [(name, run.point("state_unknown", 0).point) for name, run in runs.items()]
    yield "convergence", plot_convergence(traces, "Half-wave, 10 µs, 10 m, 7.8 bit")
    by_distance = [(f"{d} m", done.validation[Case(HALF, 100, d)].result) for d in (20, 10)]
    yield "validation-100us", plot_regions(by_distance, title="Half-wave, 100 µs")
    by_duration = [(f"{t} µs", done.validation[Case(HALF, t, 10)].result) for t in (100, 10)]
    yield "validation-10m", plot_regions(by_duration, title="Half-wave, 10 m")
    for d in DISTANCES_M:
        matches = [
            (f"{name}, {match} match", done.mismatch[Case(circuit, 10, d)].result)
            for name, low, high in RECTIFIERS
            for match, circuit in (("−13 dBm", low), ("0 dBm", high))
        ]
        yield f"mismatch-{d}m", plot_regions(matches, title=f"10 µs, {d} m")
    for name, low, _ in RECTIFIERS:
        title = name.capitalize()
        signals = [
            (f"{d} m, {t} µs", done.spots[Case(low, t, d)].point("state_unknown", 0).point)
            for d in (20, 10)
            for t in (100, 10)
        ]
        yield f"distributions-{name}", plot_distributions(signals, f"{title}, Scheme II, 6.5 bit")
    for d in DISTANCES_M:
        faded = [
            (f"{name}, {t} µs", done.fading[Case(best_design(low, d), t, d)].result)
            for name, low, _ in RECTIFIERS
            for t in FADING_DURATIONS_US
        ]
        yield f"fading-{d}m", plot_regions(faded, "bit_per_s", f"Fading, {d} m")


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
