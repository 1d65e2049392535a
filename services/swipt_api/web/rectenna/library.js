// What there is to choose from: circuits, imported data and closed forms.
import { everything, get, kinds } from "../common/api.js";
import { announce, listen } from "../common/events.js";
import { megahertz, rounded } from "../common/format.js";

const CLOSED_FORMS = [{ type: "linear", id: "linear", name: "Linear" }, { type: "logistic", id: "logistic", name: "Logistic" }];
export const FIRST_RECTENNA = "half-wave-m13dbm";
export const RECTIFIERS = { half_wave: "Half-wave", full_wave: "Full-wave", voltage_doubler: "Voltage doubler" };

export const library = { rectennas: [], diodes: [], measurements: [], recordings: [], constellations: [], fileNames: {} };

export const libraryIsLoaded = new Promise((resolve) => listen("library-loaded", resolve));

export const rectennaWith = (id) => library.rectennas.find((rectenna) => rectenna.id === id);

export const circuitName = ({ name, carrier_hz, rectifier }) =>
  name ?? `${megahertz(carrier_hz)} ${RECTIFIERS[rectifier]?.toLowerCase() ?? "netlist"}`;

export const importName = (job) => library.fileNames[job.id] ?? `Imported ${job.result?.form ?? job.kind} ${job.id.slice(-4)}`;

/** A list's options. Namesakes also get the end of their id. */
export function optionsOf(items, nameOf) {
  const names = items.map(nameOf);
  const isShared = (name) => names.indexOf(name) !== names.lastIndexOf(name);
  return Object.fromEntries(items.map(({ id }, n) => [id, isShared(names[n]) ? `${names[n]} (${id.slice(-4)})` : names[n]]));
}

export function rectennaOptions() {
  const groups = { Circuits: ["circuit"], "Imported data": ["curve", "samples", "measurement"], "Closed form": CLOSED_FORMS.map(({ type }) => type) };
  return Object.fromEntries(Object.entries(groups)
    .map(([label, types]) => [label, optionsOf(library.rectennas.filter(({ type }) => types.includes(type)), ({ name }) => name)])
    .filter(([, options]) => Object.keys(options).length));
}

export const constellationName = ({ request, result }) =>
  `${request.order}-${request.family.toUpperCase()}${result ? `, ${rounded(result.rate_bit, 3)} bit` : ""}`;

async function finished(kind) {
  const collection = (await kinds())[kind]?.collection;
  return collection ? (await everything(`v1/${collection}`)).filter(({ result }) => result) : [];
}

export async function loadLibrary(chosenId) {
  const [circuits, diodes, fileNames, datasets, measurements, recordings, constellations] = await Promise.all([
    everything("v1/circuits"), everything("v1/diodes"), get("page/names"),
    ...["dataset", "measurement", "recording", "constellation"].map(finished),
  ]);
  Object.assign(library, { diodes, fileNames, measurements, recordings, constellations });
  library.rectennas = [
    ...circuits.map((circuit) => ({ type: "circuit", id: circuit.id, name: circuitName(circuit), carrier_hz: circuit.carrier_hz, circuit })),
    ...datasets.filter(({ request }) => request.file_sha256).map((dataset) =>
      ({ type: dataset.result.form, id: dataset.id, name: importName(dataset), carrier_hz: dataset.result.carrier_hz, dataset })),
    ...measurements.map((measurement) => {
      const { carriers_hz } = measurement.result;
      const carrier_hz = carriers_hz.length === 1 ? carriers_hz[0] : undefined;
      return { type: "measurement", id: measurement.id, name: importName(measurement), carrier_hz, carriers_hz, measurement };
    }),
    ...CLOSED_FORMS,
  ];
  announce("library-loaded");
  if (chosenId) announce("use-values", { rectenna: chosenId });
}

/** How a request names a circuit, a measurement or a curve. */
export const sourceOf = ({ type, id }) => ({ [{ circuit: "circuit_id", measurement: "measurement_id" }[type] ?? "dataset_id"]: id });
