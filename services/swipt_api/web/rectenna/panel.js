// The chosen rectenna: its schematic or its data.
import { blobUrl, downloadLink, imageLinks } from "../common/api.js";
import { action, byId, errorLine, factsTable, fill, html, newestOnly, note, warningList } from "../common/dom.js";
import { listen } from "../common/events.js";
import { counted, megahertz, rounded } from "../common/format.js";
import { recordsIn } from "../forms/form.js";
import { shown } from "../forms/units.js";
import { inPageWords } from "../forms/wording.js";
import { deleteJob, showJob } from "../results/shown-jobs.js";
import { circuitFields } from "./circuit-fields.js";
import { importFields } from "./imports.js";
import { schematicFrom } from "./schematic.js";
import { TOOLS } from "./tools.js";

const wordsOf = (parts) => (text) => inPageWords(text, recordsIn(parts));

async function circuitView({ id, circuit }) {
  const route = `v1/circuits/${id}`;
  return {
    links: [imageLinks(`${route}/schematic`, id), downloadLink("Netlist", `${route}/netlist`, `${id}.cir`)],
    body: [await schematicFrom(await blobUrl(`${route}/schematic.png`), circuit), warningList(circuit.warnings, wordsOf([...circuitFields(), ...TOOLS.matching.parts()]))],
  };
}

async function datasetView({ id, name, dataset: { result, warnings } }) {
  const route = `v1/datasets/${id}`;
  const facts = factsTable([
    ["Rows", result.samples],
    ["Valid up to", `${rounded(result.max_input_dbm)} dBm`],
    ["Carrier", result.carrier_hz ? megahertz(result.carrier_hz) : "not named"],
    ...result.columns.map(({ column, role, unit }) => [`Column “${column}”`, `${role}${unit ? ` in ${unit}` : ""}`]),
  ]);
  const picture = html("img", { class: "picture", src: await blobUrl(`${route}/plot.png`), alt: "Plot of the imported data" });
  return {
    links: [downloadLink("CSV", `${route}/samples.csv`, `${id}.csv`), action("Delete", () => deleteJob(id, name))],
    body: [warningList(warnings, wordsOf(importFields())), html("div", { class: "outcome" }, picture, facts)],
  };
}

function measurementView({ id, name, measurement: { result: { rows, ranges } } }) {
  const span = (path, unit) => ranges[path] && [...new Set([ranges[path].min, ranges[path].max])].map((end) => shown(end, unit, 4)).join(" to ");
  const spans = [span("carrier_hz", "MHz") ?? "no carrier named", span("input_dbm", "dBm"), span("output_v", "V")];
  return {
    links: [action("Show", () => showJob({ id })), action("Delete", () => deleteJob(id, name))],
    body: note([counted(rows, "measured row"), ...spans].join(" · ")),
  };
}

const viewOf = newestOnly(async (rectenna) => {
  if (rectenna.measurement) return measurementView(rectenna);
  return rectenna.circuit ? circuitView(rectenna) : rectenna.dataset && datasetView(rectenna);
});

export function connectRectennaPanel() {
  const panel = byId("rectenna");
  listen("rectenna-chosen", async (rectenna) => {
    panel.ariaBusy = "true";
    const view = await viewOf(rectenna).catch((error) => ({ body: errorLine(error.message) }));
    panel.hidden = !view;
    fill(panel, html("div", { class: "heading" }, html("h2", {}, rectenna.name), view?.links), view?.body);
    panel.ariaBusy = "false";
  });
}
