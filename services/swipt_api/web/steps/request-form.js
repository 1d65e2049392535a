// The main form, kept in step with the address.
import { address, amend } from "../common/address.js";
import { button, byId, html, debounced } from "../common/dom.js";
import { announce, listen } from "../common/events.js";
import { Form } from "../forms/form.js";
import { typedAs } from "../forms/units.js";
import { editCircuit, openBuilder } from "../rectenna/builder.js";
import { openImport } from "../rectenna/imports.js";
import { constellationName, importName, library, libraryIsLoaded, optionsOf, rectennaOptions, rectennaWith } from "../rectenna/library.js";
import { TOOLS, openTool } from "../rectenna/tools.js";
import { budgetLine, showBudget } from "./budget.js";
import { steps } from "./fields.js";
import { VERBS, start } from "./requests.js";

// These fields get their options from the server.
const LISTS = ["rectenna", "signal.recording_id", "signal.constellation_id"];

const chosen = () => rectennaWith(form.field("rectenna").text);
let announced;

// The editor needs the list of diodes, which may still be on its way.
const makers = [
  button("Build…", () => libraryIsLoaded.then(() => openBuilder())),
  Object.assign(button("Edit…", () => editCircuit(chosen().circuit)), { takes: ["circuit"] }),
  button("Import…", () => openImport(chosen()?.circuit)),
];
const tools = Object.entries(TOOLS).map(([kind, { button: text, takes }]) =>
  Object.assign(button(text, () => openTool(kind, chosen()), { class: "plain" }), { takes }));

const form = new Form(steps({ tools: [makers, tools].map((row) => html("div", { class: "row" }, row)), budget: budgetLine }), {
  verb: VERBS.region,
  submit: start,
  context: (texts) => ({ type: rectennaWith(texts.rectenna)?.type ?? "circuit" }),
});

const updateBudget = debounced(() => chosen() && showBudget(form.read({ under: "link." })?.link, chosen()));

function carrierHint({ carrier_hz, carriers_hz = [] }) {
  if (carriers_hz.length > 1) return `choose: ${typedAs(carriers_hz[0], "MHz")} to ${typedAs(carriers_hz.at(-1), "MHz")}`;
  if (carrier_hz) return typedAs(carrier_hz, "MHz");
  return ["region", "constellation"].includes(form.field("goal").text) ? "2450, assumed" : "not in the data";
}

function follow() {
  const rectenna = chosen();
  form.button.textContent = VERBS[form.field("goal").text] ?? VERBS.region;
  for (const tool of [...makers, ...tools]) tool.hidden = Boolean(tool.takes) && !tool.takes.includes(rectenna?.type);
  if (!rectenna) return;
  form.field("link.carrier_hz").control.placeholder = carrierHint(rectenna);
  updateBudget();
  if (announced !== rectenna.id + rectenna.name) announce("rectenna-chosen", rectenna);
  announced = rectenna.id + rectenna.name;
}

/** The address names the rectenna, and the other fields where they differ from the first screen's. */
function remember() {
  const known = form.fields.filter(({ path }) => library.rectennas.length || !LISTS.includes(path));
  amend(Object.fromEntries(known.map(({ path, text, value }) => [path, text === value && path !== "rectenna" ? null : text])));
  follow();
}

function restore(fields = form.fields) {
  const saved = address();
  form.setTexts(Object.fromEntries(fields.map(({ path, value }) => [path, saved.get(path) ?? value])));
  // What is not at its default must not hide in a closed section.
  for (const field of fields) if (saved.has(field.path)) field.element.closest("details")?.setAttribute("open", "");
  if (library.rectennas.length && !chosen()) form.field("rectenna").say("That one is not on this server. Choose another.", true);
  follow();
}

function offerLibrary() {
  form.field("rectenna").setOptions(rectennaOptions());
  form.field("signal.recording_id").setOptions({ "": "Choose one", ...optionsOf(library.recordings, importName) });
  form.field("signal.constellation_id").setOptions({ "": "A standard one", ...optionsOf(library.constellations, constellationName) });
  restore(form.fields.filter(({ path }) => LISTS.includes(path)));
}

/** Charging and sensors start from a plain carrier, which as a waveform would be compared with itself. */
function suitWaveform({ target }) {
  const type = form.field("signal.type");
  const [from, to] = ["charging", "sensor"].includes(target.value) ? [type.value, "carrier"] : ["carrier", type.value];
  if (type.text === from) type.text = to;
}

/** A wake-up needs a store, which a rectenna's own load has not. */
function suitLoad({ target }) {
  if (target.value !== "interval") return;
  for (const [path, load] of [["load.circuit", "store"], ["load.curve", "converter"]]) {
    if (form.field(path).text === "own") form.field(path).text = load;
  }
}

export function connectRequestForm() {
  byId("request").append(form.element);
  form.field("goal").control.addEventListener("input", suitWaveform);
  form.field("need").control.addEventListener("input", suitLoad);
  form.element.addEventListener("input", remember);
  addEventListener("hashchange", () => restore());
  listen("library-loaded", offerLibrary);
  listen("use-values", (values) => {
    form.setValues(values);
    remember();
  });
  restore();
}
