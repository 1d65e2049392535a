// Files of every kind, in one dialog.
import { post } from "../common/api.js";
import { openDialog } from "../forms/dialog.js";
import { showJob } from "../results/shown-jobs.js";
import { asName, openBuilder } from "./builder.js";
import { circuitName, loadLibrary } from "./library.js";
import { hasOwnPackage, packageFor } from "./typical-parts.js";

function upload(collection, files, options) {
  const pairs = Object.entries(options).flatMap(([name, value]) => [value].flat().map((item) => [name, item]));
  const form = new FormData();
  for (const file of files) form.append("file", file);
  return post(`v1/${collection}/import?${new URLSearchParams(pairs)}`, form);
}

async function uploadNamed(collection, files, options) {
  const job = await upload(collection, files, options);
  const others = files.length > 1 ? ` and ${files.length - 1} more` : "";
  await post(`page/names/${job.id}`, { name: asName(files[0].name + others) });
  return job;
}

const asRectenna = async (files, options) => loadLibrary((await uploadNamed("datasets", files, options)).id);

const asJob = (collection) => async (files, options) => {
  const job = await uploadNamed(collection, files, options);
  await loadLibrary();
  return () => showJob(job);
};

async function importDiode(files, options, circuit) {
  const diode = await upload("diodes", files, options);
  await loadLibrary();
  const choice = { ...packageFor(diode), part: diode.id };
  if (!circuit?.diode) return () => openBuilder({ diode: choice }, `Build a circuit with ${diode.name}`);
  const changed = { name: asName(`${circuitName(circuit)} with ${diode.name}`), diode: hasOwnPackage(diode) ? choice : { ...circuit.diode, part: diode.id } };
  return () => openBuilder({ ...circuit, ...changed }, `Put ${diode.name} into the circuit`);
}

/** Schematic tools save netlists as UTF-16 or Latin-1 as often as UTF-8. */
async function textOf(file) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  if (bytes.includes(0)) return new TextDecoder(bytes[0] === 0xfe || bytes[0] === 0 ? "utf-16be" : "utf-16le").decode(bytes);
  const text = new TextDecoder().decode(bytes);
  return text.includes("\ufffd") ? new TextDecoder("latin1").decode(bytes) : text;
}

async function importNetlist([file]) {
  const netlist = await textOf(file);
  return () => openBuilder({ name: asName(file.name), netlist }, "Give the netlist its ports and load");
}

async function importJson([file]) {
  const { id, warnings, ...circuit } = JSON.parse(await textOf(file));
  await loadLibrary((await post("v1/circuits", { ...circuit, name: circuit.name ?? asName(file.name) })).id);
}

const importDeck = async (files, options) => loadLibrary((await upload("circuits", files, { name: asName(files[0].name), ...options })).id);

const IMPORTS = {
  curve: { label: "A steady-state curve (CSV, xlsx, .mat)", run: asRectenna },
  samples: { label: "Samples of single symbols (CSV, xlsx, .mat)", run: asRectenna },
  deck: { label: "A whole SPICE deck (LTspice, KiCad, Qucs-S, ngspice)", run: importDeck },
  netlist: { label: "A netlist without antenna and load", run: importNetlist },
  diode: { label: "A diode's SPICE model", run: importDiode },
  json: { label: "A circuit as JSON", run: importJson },
  measurement: { label: "Measurements of a board or chip, at several loads", run: asJob("measurements"), takesSeveral: true },
  recording: { label: "An IQ recording (SigMF, raw, .npy, .npz, .mat)", run: asJob("recordings"), takesSeveral: true },
};

const holds = (...kinds) => (texts) => kinds.includes(texts.holds);
const isTable = holds("curve", "samples", "measurement");
const fromFile = { blank: "from the file" };
const names = (path, label, blank = fromFile.blank) => ({ path, label, type: "texts", blank });
const name = (path, label) => ({ path, label, type: "text", ...fromFile });

export const importFields = () => [
  { path: "holds", label: "It holds", wide: true, options: Object.fromEntries(Object.entries(IMPORTS).map(([key, { label }]) => [key, label])) },
  { path: "files", label: "File", type: "file", multiple: true, wide: true },
  { path: "symbol_duration_s", label: "Symbol duration", unit: "µs", when: holds("samples") },
  { path: "carrier_hz", label: "Carrier", unit: "MHz", ...fromFile, when: holds("curve", "samples", "measurement", "deck") },
  { path: "load_ohm", label: "Load", unit: "Ω", ...fromFile, when: holds("curve", "measurement", "deck") },
  { ...name("name", "Part"), when: holds("diode") },
  { summary: "Columns and units", when: isTable, parts: [
    names("units", "Units", "input:dBm; power:uW"),
    names("columns", "Columns", "input:Pin; power:3"),
    names("where", "Only rows where", "load=10000"),
    name("sheet", "Sheet"),
    { path: "repeats", label: "Repeated inputs", options: { "": "Must agree", average: "Average them" }, when: holds("curve") },
    { path: "keep_limit", label: "Keep rows where the load was at its limit", type: "flag", wide: true, when: holds("measurement") },
  ] },
  { summary: "Where the deck is unclear", when: holds("deck"), parts: [
    name("source", "Antenna's source"),
    name("rf", "RF node"),
    names("antenna", "Antenna's resistors"),
    { path: "antenna_ohm", label: "Antenna resistance", unit: "Ω", ...fromFile },
    names("load", "Load's resistors"),
    { path: "load_f", label: "Load capacitor", unit: "nF", ...fromFile },
    name("output", "Output node"),
    name("output_return", "Output return"),
    names("diode", "Missing diodes", "BAT15=SMS7630"),
    names("param", "Parameters", "c=47p"),
    { path: "temperature_c", label: "Temperature", unit: "°C", ...fromFile },
  ] },
  { when: holds("recording"), parts: [
    { path: "sample_rate_hz", label: "Sample rate", unit: "MHz", ...fromFile },
    { path: "format", label: "Raw samples", options: { "": "From the file", cf32: "float32", cf64: "float64", ci16: "int16", ci8: "int8", cu8: "uint8" } },
    name("variable", "Variable"),
  ] },
];

/** An imported diode is offered for `circuit`. */
export function openImport(circuit) {
  openDialog({
    title: "Import a file",
    parts: importFields(),
    verb: "Import",
    submit: ({ holds: kind, files, ...options }) => {
      if (files.length > 1 && !IMPORTS[kind].takesSeveral) throw new Error("Choose one file at a time for this.");
      return IMPORTS[kind].run(files, options, circuit);
    },
  });
}
