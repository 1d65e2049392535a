// One point: its signal, and what replay made of it.
import { downloadLink, getOnce } from "../common/api.js";
import { action, byId, factsTable, fill, html, newestOnly, note, warningList } from "../common/dom.js";
import { quantity, rounded } from "../common/format.js";
import { inSchemeWords, lookOf } from "../common/schemes.js";
import { signalPlots } from "./signal-plots.js";

const watts = (value) => quantity(value, "W");
const standardError = (mean) => mean?.power_se_w > 0 && ["… its standard error", quantity(mean.power_se_w, "W", { digits: 2 })];
const percent = (share) => `${rounded(share * 100, 3)} %`;
const has = (value) => value !== null && value !== undefined;

/** Under fading: how the draws spread around the point's means. */
function spreadOf({ percentiles, power_se_w }) {
  if (!has(power_se_w)) return null;
  const caution = "A standard error is the uncertainty of a mean, not the spread of the draws.";
  if (!percentiles) return note(`${caution} Compute this region again to get their percentiles.`);
  const levels = [["10th percentile", percentiles.p10], ["Median", percentiles.p50], ["90th percentile", percentiles.p90]];
  const table = factsTable(levels.map(([name, { power_w, rate_bit }]) => [name, `${watts(power_w)}; ${rounded(rate_bit)} bit/symbol`]));
  table.prepend(html("caption", {}, "Spread over the fading draws"));
  return [table, note(`Power and rate are ranked separately, so a row is not one draw. ${caution}`)];
}

function pointFacts(point) {
  const { replay, schedule } = point;
  const isMean = has(point.power_se_w);
  return factsTable([
    ["Status", point.status],
    [isMean ? "Mean rate" : "Rate", `${rounded(point.rate_bit, 5)} bit/symbol`],
    has(point.rate_bit_per_s) && ["Bit rate", quantity(point.rate_bit_per_s, "bit/s")],
    [isMean ? "Mean harvested power" : "Harvested power", watts(point.power_w)],
    standardError(point),
    has(point.bound_w) && ["Convex optimum", watts(point.bound_w)],
    has(point.average_power_w) && ["Transmit power", watts(point.average_power_w)],
    has(point.harvester_share) && ["Harvester's share", percent(point.harvester_share)],
    schedule?.modes.length > 1 && ["Frame", `${schedule.frame_symbols} symbols${schedule.frame_s ? `, ${quantity(schedule.frame_s, "s")}` : ""}`],
    has(point.optimality_gap) && ["Optimality gap", point.optimality_gap.toExponential(1)],
    point.solver && ["Solver", point.solver],
    ["Replay", replay ? (replay.agrees ? "agrees" : "disagrees") : "none"],
    replay && ["Replayed power", watts(replay.power_w)],
    standardError(replay),
    replay?.stationary && ["… stationary start", watts(replay.stationary.power_w)],
    standardError(replay?.stationary),
    replay && ["Replayed rate", `${rounded(replay.rate_bit)} bit/symbol`],
    replay && ["Replay transmits", watts(replay.average_power_w)],
  ]);
}

/** A schedule's modes are what is sent, so each is drawn rather than their mean. */
function signalOf(point, width, { job, colour }) {
  const modes = point.schedule?.modes ?? [];
  if (modes.length < 2) return [job.request.fading && note("The mean over all fading draws."), signalPlots(point, point, width, colour)];
  return modes.map((mode, n) => [
    html("h3", {}, `Mode ${n + 1}: ${percent(mode.share)} of the frame`),
    note(`Sends ${watts(mode.average_power_w)} and ${rounded(mode.rate_bit)} bit/symbol, and harvests ${watts(mode.power_w)}.`),
    signalPlots(point, mode, width, colour),
  ]);
}

/** Other schemes' points that this one hides on the plot. */
function coinciding(point, { id, job }, scheme, choose) {
  const isNear = (other, name) => Math.abs(other[name] - point[name]) <= 0.01 * Math.abs(point[name]);
  const others = job.result.curves.filter((curve) => curve.scheme !== scheme).flatMap((curve) => {
    const index = curve.points.findIndex((other) => isNear(other, "rate_bit") && isNear(other, "power_w"));
    return index < 0 ? [] : action(lookOf(curve.scheme).name, () => choose(`${id}:${curve.scheme}:${index}`));
  });
  return others.length > 0 && html("div", { class: "row" }, note("At the same place:"), others);
}

const detailOf = newestOnly(async (route) => route && getOnce(route).catch(() => null));

export async function drawPoint(entries, chosen, choose) {
  const [id, scheme, index] = chosen?.split(":") ?? [];
  const entry = entries.find((candidate) => candidate.id === id);
  const panel = byId("point");
  const route = `v1/regions/${id}`;
  const point = await detailOf(entry && `${route}/curves/${encodeURIComponent(scheme)}/points/${Number(index)}`);
  panel.hidden = !point || point.power_w === null;
  if (panel.hidden) return;
  const plots = html("div");
  const doubts = [point.message, point.replay?.agrees === false && "Replay on the unquantised harvester does not bear this point out."];
  const pdf = (text, view) => downloadLink(text, `${route}/plot.pdf?view=${view}&scheme=${scheme}&index=${index}`, `${id}-${view}.pdf`);
  fill(panel,
    html("div", { class: "heading" }, html("h2", {}, `${entry.label} · ${lookOf(scheme).name}`), pdf("Signal (PDF)", "distribution"),
      point.schedule?.modes.length > 1 && pdf("One frame (PDF)", "schedule"), action("Close", () => choose(null))),
    coinciding(point, entry, scheme, choose),
    warningList(doubts.filter(Boolean).map((message) => ({ message })), inSchemeWords),
    html("div", { class: "split" }, plots, html("div", {}, spreadOf(point), pointFacts(point))));
  fill(plots, signalOf(point, plots.clientWidth, entry));
}
