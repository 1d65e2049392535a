// Follows the jobs in the address. Regions share one plot, and every other job has a panel.
import { address, amend, navigate } from "../common/address.js";
import { IMAGE_FORMATS, get, isFinished, kinds, saveFile } from "../common/api.js";
import { action, byId, fill } from "../common/dom.js";
import { announce, listen } from "../common/events.js";
import { FIRST_RECTENNA, loadLibrary, rectennaWith } from "../rectenna/library.js";
import { cardOf, joinsThePlot } from "./job-cards.js";
import { identify, labelsOf } from "./names.js";
import { outcomeOf } from "./outcome.js";
import { drawPoint } from "./point.js";
import { drawRegions } from "./region-plot.js";
import { entryOf, shownIds } from "./shown-jobs.js";

// Okabe and Ito's colours, then Tol's: distinct for colour-blind readers.
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#332288", "#882255", "#999933", "#444444"];
const regionPanel = byId("regions");
// An address that names only jobs, as one from Python does, fills the form from the last of them.
let modelId = [...address().keys()].every((name) => ["jobs", "point"].includes(name)) && shownIds().at(-1);
let plotted = null;
let pointWasClicked = false;

const axes = () => ({ rateUnit: address().get("rate") === "bit_per_s" ? "bit_per_s" : "bit", isLog: address().has("log") });
const withCurves = (shown) => shown.filter(({ job }) => job?.kind === "region" && job.result);

function entries() {
  const entry = (id, study) => Object.assign(entryOf(id), { study });
  const all = [...new Set(shownIds().flatMap((id) => {
    const members = entryOf(id).job?.kind === "study" ? entryOf(id).job.result.regions : [];
    return [entry(id), ...members.map(({ region_id }) => entry(region_id, id))];
  }))];
  all.filter(({ job }) => job?.kind === "region").forEach((region, n) => {
    region.colour = COLOURS[n % COLOURS.length];
  });
  const named = all.filter(({ identity }) => identity);
  labelsOf(named.map(({ identity }) => identity), () => true).forEach((label, n) => {
    named[n].label = label;
  });
  return all;
}

/** Moving an element loses the keyboard's focus, so only those out of place are moved. */
function arrange(parent, children) {
  for (const child of [...parent.children]) if (!children.includes(child)) child.remove();
  children.forEach((child, n) => parent.children[n] === child || parent.insertBefore(child, parent.children[n] ?? null));
}

/** What is too tall for the window is shown from its top. */
const bringIntoView = (element) => element.scrollIntoView({ block: element.offsetHeight > innerHeight ? "start" : "nearest" });

function isInView(element) {
  const { top, bottom } = element.getBoundingClientRect();
  return bottom > 0 && top < innerHeight;
}

function choosePoint(point) {
  pointWasClicked = Boolean(point);
  plotted = null;
  navigate({ point });
}

async function drawPlot(shown) {
  const [regions, chosen] = [withCurves(shown), address().get("point")];
  const state = JSON.stringify([chosen, axes(), regionPanel.clientWidth, shown.map(({ id, label, job }) => [id, label, job?.status === "succeeded"])]);
  if (state === plotted) return;
  plotted = state;
  byId("plot-tools").hidden = !regions.length;
  byId("log-power").checked = axes().isLog;
  byId("rate-unit").value = axes().rateUnit;
  const focused = document.activeElement?.dataset?.point;
  const hint = shown.length ? "No point to plot yet." : "Choose a rectenna, a signal and a link, then compute a region. Each new one joins the plot.";
  drawRegions(regions, axes(), chosen, choosePoint, hint);
  if (focused) document.querySelector(`[data-point="${CSS.escape(focused)}"]`)?.focus({ preventScroll: true });
  await drawPoint(regions, chosen, choosePoint);
  if (pointWasClicked) bringIntoView(byId("point"));
  pointWasClicked = false;
}

function draw() {
  const shown = entries().filter(({ job, problem }) => job || problem);
  const onPlot = shown.filter(joinsThePlot);
  const panelOf = (entry) => (joinsThePlot(entry) ? regionPanel : cardOf(entry));
  const panels = [...new Set(shown.toReversed().map(panelOf))];
  arrange(byId("shown"), [...new Set([...panels, regionPanel])]);
  regionPanel.hidden = shown.length > 0 && !onPlot.length;
  arrange(byId("jobs"), onPlot.map(cardOf));
  drawPlot(onPlot);
  for (const entry of shown.filter(({ wantsView }) => wantsView)) {
    entry.wantsView = false;
    bringIntoView(isFinished(entry.job ?? {}) ? panelOf(entry) : entry.card);
  }
}

/** A circuit that was designed here takes the place of the one that it came from. */
async function takeUp({ job, wasStartedHere }) {
  const newId = job.result?.circuit_id;
  const addsChoice = job.kind === "constellation" || (newId && (wasStartedHere || !rectennaWith(newId)));
  if (!addsChoice) return;
  const isStillChosen = (address().get("rectenna") ?? FIRST_RECTENNA) === job.request.circuit_id;
  await loadLibrary(wasStartedHere && isStillChosen && newId);
}

function fillFormFrom({ job: { kind, request }, identity: { rectennaId } }) {
  modelId = null;
  if (!rectennaWith(rectennaId) || address().has("rectenna")) return;
  const hasFields = ["region", "constellation"].includes(kind) && request.harvester.type !== "surrogate";
  const carrier_hz = request.carrier_hz ?? request.harvester?.carrier_hz ?? request.link?.carrier_hz;
  const link = (hasFields || rectennaWith(rectennaId).measurement) && { ...request.link, carrier_hz };
  announce("use-values", { ...(hasFields && { ...request, goal: kind }), ...(link && { link }), rectenna: rectennaId });
}

async function refresh(entry) {
  try {
    const job = await get(`v1/jobs/${encodeURIComponent(entry.id)}`);
    entry.kind ??= (await kinds())[job.kind];
    entry.identity ??= await identify(job);
    if (job.status === "succeeded" && !joinsThePlot({ job })) entry.outcome ??= await outcomeOf(job, entry.kind);
    // Whoever watches the progress bar wants to see the result.
    entry.wantsView ||= job.status === "succeeded" && entry.wasStartedHere && entry.card && isInView(entry.card);
    Object.assign(entry, { job, problem: null, settled: isFinished(job) });
    if (entry.id === modelId) fillFormFrom(entry);
    if (!entry.settled) return;
    announce("jobs-changed");
    await takeUp(entry);
  } catch (error) {
    Object.assign(entry, { problem: error.message, settled: error.status === 404 });
  }
}

function savePlot(ending) {
  const { rateUnit, isLog } = axes();
  const regions = withCurves(entries()).filter(({ job }) => rateUnit === "bit" || job.result.symbol_duration_s);
  if (!regions.length) throw new Error("The plot is empty.");
  const labels = Object.fromEntries(regions.map(({ id, label }) => [id, label]));
  return saveFile(`page/regions.${ending}`, `regions.${ending}`, { labels, rate_unit: rateUnit, power_scale: isLog ? "log" : "auto" });
}

export async function runComparison() {
  for (const event of ["hashchange", "navigated", "resize"]) listen(event, draw);
  fill(byId("plot-files"), IMAGE_FORMATS.map((ending) => Object.assign(action(ending.toUpperCase(), () => savePlot(ending)), { title: "Download this plot" })));
  byId("plot-tools").addEventListener("change", () => {
    amend({ log: byId("log-power").checked ? "power" : null, rate: byId("rate-unit").value === "bit" ? null : "bit_per_s" });
    draw();
  });
  for (;;) {
    draw();
    await Promise.all(entries().filter((entry) => !entry.settled).map(refresh));
    draw();
    await new Promise((resolve) => setTimeout(resolve, 500));
  }
}
