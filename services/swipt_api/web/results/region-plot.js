// All compared regions on one plot.
import { byId, fill, html, svg } from "../common/dom.js";
import { quantity, rounded, siPrefix } from "../common/format.js";
import { lookOf } from "../common/schemes.js";
import { chart, linearAxis, logAxis } from "./chart.js";

const STEPS = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1, End: Infinity, Home: -Infinity };

const disagrees = (point) => point.replay?.agrees === false;
const isDoubtful = (point) => point.status !== "optimal" || disagrees(point);
const spreadOf = ({ percentiles }) => (percentiles ? [percentiles.p10.power_w, percentiles.p90.power_w] : []);
/** Results of the releases that kept no percentiles have only this to show. */
const standardErrorOf = (point) => (point.percentiles ? 0 : point.power_se_w ?? 0);

function curvesOf(entries, rateUnit) {
  return entries
    .flatMap((entry) => entry.job.result.curves.map(({ scheme, points }) => ({
      entry,
      scheme,
      points: points
        .map((point, index) => ({ ...point, key: `${entry.id}:${scheme}:${index}`, rate: point[`rate_${rateUnit}`] }))
        .filter((point) => point.power_w !== null && point.rate !== null)
        .sort((a, b) => a.required_bit - b.required_bit),
    })))
    .filter((curve) => curve.points.length);
}

/** The axes hold the spread under fading. Replay marks and error bars widen a linear one a little. */
function axesFor(points, { rateUnit, isLog }) {
  const fastest = Math.max(...points.map((point) => point.rate));
  const powers = points.flatMap((point) => [point.power_w, ...spreadOf(point)]);
  const [weakest, strongest] = [Math.min(0, ...powers), Math.max(0, ...powers)];
  const marks = points.flatMap((p) => [p.power_w + standardErrorOf(p), disagrees(p) ? p.replay.power_w : 0]);
  const top = Math.min(Math.max(strongest, ...marks), 1.5 * strongest) * 1.02;
  const [rate, power] = [siPrefix(fastest), siPrefix(Math.max(top, -weakest))];
  return [
    rateUnit === "bit" ? linearAxis("Rate (bit/symbol)", fastest) : linearAxis(`Rate (${rate.prefix}bit/s)`, fastest, rate.factor),
    isLog && strongest
      ? logAxis("Harvested power", Math.min(...powers.filter((watts) => watts > 0)), strongest, (watts) => quantity(watts, "W"))
      : linearAxis(`Harvested power (${power.prefix}W)`, top, power.factor, weakest),
  ];
}

function doubtsOf({ x, y }, point, colour) {
  const [cx, cy] = [x(point.rate), y(point.power_w)];
  return [
    standardErrorOf(point) > 0 && svg("line", {
      class: "standard-error", x1: cx, x2: cx, y1: y(point.power_w - point.power_se_w), y2: y(point.power_w + point.power_se_w), stroke: colour,
    }),
    isDoubtful(point) && svg("circle", { class: "doubt", cx, cy, r: 6.5 }),
    disagrees(point) && svg("path", { class: "doubt replayed", d: `M${cx - 4} ${y(point.replay.power_w, 5) - 4}l8 8m0-8l-8 8` }),
  ];
}

/** The band from the 10th to the 90th percentile of power. Like the curve, it goes on to zero rate. */
function bandOf({ x, y }, { entry, scheme, points }, bandCount) {
  const edge = (end) => [{ ...points[0], rate: 0 }, ...points].map((point) => `${x(point.rate)},${y(spreadOf(point)[end])}`);
  return svg("polygon", {
    class: "spread", points: [...edge(0), ...edge(1).reverse()].join(" "), fill: entry.colour, "fill-opacity": 0.16 / bandCount ** 0.8,
    stroke: entry.colour, "stroke-width": 0.6, "stroke-dasharray": lookOf(scheme).dash,
  });
}

function inWords(point) {
  const [low, high] = spreadOf(point).map((watts) => quantity(watts, "W", { digits: 3 }));
  return [
    `${point.power_se_w === null ? "" : "mean "}${quantity(point.power_w, "W")} at ${rounded(point.rate_bit)} bit/symbol`,
    low && `10th to 90th percentile ${low} to ${high}`,
    isDoubtful(point) && "not to be trusted",
  ].filter(Boolean).join(", ");
}

/** A curve is one tab stop. The arrow keys move along it. */
function marksOf({ x, y }, { entry, scheme, points }, chosen, choose) {
  const stop = Math.max(points.findIndex(({ key }) => key === chosen), 0);
  const marks = points.map((point, n) => {
    const text = inWords(point);
    return svg("circle", {
      class: point.key === chosen ? "point chosen" : "point",
      cx: x(point.rate), cy: y(point.power_w), r: 3, fill: entry.colour,
      tabindex: n === stop ? 0 : -1, role: "button", "aria-label": text, "data-point": point.key,
      onclick: () => choose(point.key),
      onkeydown: (event) => {
        if (event.key === "Enter" || event.key === " ") choose(point.key);
        else if (event.key in STEPS) moveTo(marks[Math.min(Math.max(n + STEPS[event.key], 0), marks.length - 1)]);
        else return;
        event.preventDefault();
      },
    }, svg("title", {}, `${entry.label}\n${lookOf(scheme).name}: ${text}`));
  });
  function moveTo(next) {
    for (const mark of marks) mark.setAttribute("tabindex", mark === next ? 0 : -1);
    next.focus();
  }
  return svg("g", { role: "toolbar", "aria-label": `${entry.label}, ${lookOf(scheme).name}` }, marks);
}

function lineOf({ x, y }, { entry, scheme, points }) {
  const corners = points.map((point) => `${x(point.rate)},${y(point.power_w)}`).join(" ");
  return [
    // Any lower rate can be had at the same power.
    svg("path", { d: `M${x(0)} ${y(points[0].power_w)}H${x(points[0].rate)}`, stroke: entry.colour, opacity: 0.3 }),
    svg("polyline", { points: corners, fill: "none", stroke: entry.colour, "stroke-width": 1.8, "stroke-dasharray": lookOf(scheme).dash }),
  ];
}

function legendFor(curves, unplotted, isLog) {
  const key = (mark, text) => html("span", {}, svg("svg", { class: "chart", width: 28, height: 16, "aria-hidden": "true" }, mark), text);
  const points = curves.flatMap((curve) => curve.points);
  const longestFrame = Math.max(0, ...points.map((point) => point.frame_s ?? 0));
  return [
    [...new Set(curves.map(({ scheme }) => scheme))].map(lookOf)
      .map(({ name, dash }) => key(svg("path", { d: "M0 8h28", stroke: "#1c2530", "stroke-width": 1.8, "stroke-dasharray": dash }), name)),
    points.some((point) => point.percentiles) &&
      key(svg("rect", { y: 2, width: 28, height: 12, fill: "#1c2530", opacity: 0.18 }), "10th to 90th percentile of power under fading; the curve is the mean"),
    points.some(standardErrorOf) && key(svg("path", { d: "M20 1v14", stroke: "#1c2530" }), "Standard error of the mean, not the spread"),
    isLog && points.some((point) => Math.min(point.power_w, ...spreadOf(point)) < 0) && html("span", {}, "Negative powers lie at the lower edge."),
    points.some(isDoubtful) && key(svg("circle", { class: "doubt", cx: 20, cy: 8, r: 6 }), "Not to be trusted"),
    points.some(disagrees) && key(svg("path", { class: "doubt", d: "M16 4l8 8m0-8l-8 8" }), "Power in replay"),
    points.length > 0 && html("span", {}, "Click a point to see its signal."),
    longestFrame > 0 && html("span", {}, `Where modes take turns, the average power holds over up to ${quantity(longestFrame, "s", { digits: 3 })}.`),
    unplotted.map(({ label }) => html("span", {}, `Not shown, since it has no symbol duration: ${label}`)),
  ];
}

/** `entries` are regions that have a result. */
export function drawRegions(entries, axes, chosen, choose, hint) {
  const curves = curvesOf(entries, axes.rateUnit);
  fill(byId("legend"), legendFor(curves, entries.filter(({ job }) => axes.rateUnit !== "bit" && !job.result.symbol_duration_s), axes.isLog));
  if (!curves.length) return fill(byId("plot"), html("div", { class: "empty" }, hint));
  const width = byId("plot").clientWidth;
  const plot = chart(width, Math.min(340, width), ...axesFor(curves.flatMap((curve) => curve.points), axes), "Rate-power regions");
  const faded = curves.filter(({ points }) => points[0].percentiles);
  plot.root.append(svg("g", {},
    faded.map((curve) => bandOf(plot, curve, faded.length)),
    curves.map((curve) => lineOf(plot, curve)),
    curves.map(({ entry, points }) => points.map((point) => doubtsOf(plot, point, entry.colour))),
    curves.map((curve) => marksOf(plot, curve, chosen, choose))));
  return fill(byId("plot"), plot.root);
}
