// A finished job of any kind: its plot beside the summary that the server gives.
import { blobUrl, get, getOnce, imageLinks } from "../common/api.js";
import { button, errorLine, factsTable, fill, html, newestOnly, scroller } from "../common/dom.js";
import { announce } from "../common/events.js";
import { capitalised, rounded } from "../common/format.js";
import { componentsOf } from "../rectenna/schematic.js";
import { isInAnswer } from "./sensor.js";

const MOST_OPEN_ROWS = 12;
const MOST_COLUMNS_BESIDE = 5;
const inWords = (name) => capitalised(name.replace(/_(dbm|db|hz|ohm|c|v|w)$/, "").replaceAll("_", " "));

function cell(value) {
  if (typeof value !== "number") return String(value ?? "");
  if (value && Math.abs(value) < 1e-3) return Number(value.toPrecision(5)).toExponential();
  return rounded(value, Number.isInteger(value) ? 15 : 5);
}

function tableOf({ columns, rows, title }) {
  const table = scroller(title || "Results", html("table", {},
    title && html("caption", {}, capitalised(title)),
    html("thead", {}, html("tr", {}, columns.map((name) => html("th", { scope: "col" }, name)))),
    html("tbody", {}, rows.map((row) => html("tr", {}, row.map((value) => html("td", {}, cell(value))))))));
  return rows.length > MOST_OPEN_ROWS ? html("details", {}, html("summary", {}, `Table of ${rows.length} rows`), table) : table;
}

/** With a list for each choice that the plot offers, and downloads of what is chosen. */
async function plotOf(job, { collection, plot_choices: choices }) {
  const [frame, links] = [html("div"), html("span", { class: "row" })];
  const path = `v1/${collection}/${job.id}/plot`;
  const lists = Object.entries(choices).map(([name, words]) =>
    html("select", { name, onchange: draw }, words.map((word) => html("option", { value: word ?? "" }, inWords(word ?? "automatic")))));
  const load = newestOnly(async (query) => html("img", { class: "picture", src: await blobUrl(`${path}.png${query}`), alt: `Plot of this ${job.kind}` }));
  async function draw() {
    const query = `?${new URLSearchParams(lists.filter(({ value }) => value).map(({ name, value }) => [name, value]))}`;
    const picture = await load(query).catch((error) => errorLine(error.message));
    await picture.decode?.();
    fill(frame, picture);
    fill(links, imageLinks(path, job.id, query));
  }
  await draw();
  return html("div", {}, frame, html("div", { class: "row choices" }, lists.map((list) => html("label", {}, inWords(list.name), list)), links));
}

async function newCircuit(id) {
  const components = factsTable(componentsOf(await getOnce(`v1/circuits/${id}`)));
  components.prepend(html("caption", {}, "The new circuit"));
  return [components, html("div", { class: "row" }, button("Use this circuit", () => announce("use-values", { rectenna: id })))];
}

/** A formula carries no carrier of its own, so the link gets it. */
function useFormula({ harvester, carrier_hz }) {
  const use = () => announce("use-values", { rectenna: harvester.type, harvester, link: { carrier_hz } });
  return html("div", { class: "row" }, button(`Use the ${harvester.type} fit`, use));
}

const useMeasurement = ({ id }) => html("div", { class: "row" }, button("Use as the rectenna", () => announce("use-values", { rectenna: id })));

export async function outcomeOf(job, kind) {
  const [plot, parts, circuit] = await Promise.all([
    plotOf(job, kind),
    get(`page/summaries/${job.id}`).catch((error) => [`No summary: ${error.message}`]),
    job.result.circuit_id && newCircuit(job.result.circuit_id),
  ]);
  const summary = job.kind === "sensor" ? parts.filter((part) => !isInAnswer(part)) : parts;
  // The summary's order matters, so all from the first wide table on goes below the plot.
  const firstWide = summary.findIndex((part) => part.columns?.length > MOST_COLUMNS_BESIDE);
  const beside = summary.map((part) => (typeof part === "string" ? html("p", {}, part) : tableOf(part)));
  const below = firstWide < 0 ? [] : beside.splice(firstWide);
  const isAlone = !circuit && !beside.length;
  plot.classList.toggle("wide", isAlone);
  return html("div", { class: "outcome" },
    plot,
    !isAlone && html("div", { class: "summary" }, circuit, job.kind === "measurement" && useMeasurement(job), beside, job.result.harvester && useFormula(job.result)),
    below.length > 0 && html("div", { class: "summary wide" }, below));
}
