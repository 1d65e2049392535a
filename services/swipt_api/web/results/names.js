// Names for jobs, which say what sets each apart from those beside it.
import { getOnce } from "../common/api.js";
import { capitalised, counted, megahertz, quantity, rounded } from "../common/format.js";
import { lookOf } from "../common/schemes.js";
import { described } from "../forms/field.js";
import { recordsIn } from "../forms/form.js";
import { flattened } from "../forms/paths.js";
import { asFields, circuitFields } from "../rectenna/circuit-fields.js";
import { importFields } from "../rectenna/imports.js";
import { circuitName, importName, library, libraryIsLoaded } from "../rectenna/library.js";
import { TOOLS } from "../rectenna/tools.js";
import { steps } from "../steps/fields.js";
import { demandWords, eirpWords } from "./sensor.js";

const KIND_WORDS = { sweep: "Efficiency", matching: "Match", characterization: "Characterisation" };
const IN_THE_NAME = /^(harvester\.)?(type|efficiency|symbol_duration_s|held_v|(circuit|dataset|surrogate)_id)$|^link\.harvester_(distance_m|gain_db)$|^(family|order|signal\.type|eirp_dbm|need_w|max_interval_s|reliability)$|sha256|^circuit\.(id|name|warnings)/;
const HOW_COMPUTED = /^(schemes|points|rates_bit|amplitudes|states|solver|seed|(harvester\.)?engine)$/;
const CIRCUIT_FIELDS = recordsIn(circuitFields()).map((field) => ({ ...field, path: `circuit.${field.path}` }));

export const kindWord = (kind) => KIND_WORDS[kind] ?? capitalised(kind);

/** The fields that a kind's requests are made from, then those of the circuit and the imports that it may rest on. */
export const fieldsOf = (kind) => [...recordsIn(TOOLS[kind]?.parts() ?? steps()), ...CIRCUIT_FIELDS, ...recordsIn(importFields())];

/** The rectenna behind a request or a harvester, as {id, name, circuit}. */
async function modelOf(source) {
  if (source.circuit_id) {
    const circuit = await getOnce(`v1/circuits/${source.circuit_id}`);
    const duration = source.symbol_duration_s ? ` · ${quantity(source.symbol_duration_s, "s")}` : "";
    return { id: circuit.id, name: circuitName(circuit) + duration, circuit };
  }
  const parentId = source.surrogate_id ?? source.dataset_id ?? source.measurement_id;
  if (!parentId) return { id: source.type, name: source.type === "linear" ? `Linear, ${rounded(source.efficiency * 100)} %` : capitalised(source.type ?? "") };
  const parent = await getOnce(`v1/jobs/${parentId}`);
  const model = isImport(parent) ? { id: parent.id, name: importName(parent) } : await modelOf(parent.request);
  return source.surrogate_id ? { ...model, name: `${model.name} · surrogate` } : model;
}

const isImport = ({ request }) => Object.keys(request).some((name) => name.includes("sha256"));

function subject({ kind, request: { family, order, signal } }) {
  if (kind === "region") return "";
  if (family) return `${order}-${family.toUpperCase()}`;
  return kindWord(kind) + (signal ? ` (${signal.type === "ofdm" ? "OFDM" : signal.type})` : "");
}

/** A job's name on its own, and the values by which it may differ from others. */
export async function identify(job) {
  await libraryIsLoaded;
  const { kind, request } = job;
  if (kind === "study") return { kind, name: `Study of ${counted(job.result.regions.length, "region")}`, values: {} };
  const model = isImport(job) ? { name: importName(job) } : await modelOf(request.harvester ?? request);
  const { link } = request;
  const { held_v, measurement_id, carrier_hz } = request.harvester ?? request;
  const isMeasured = Boolean(measurement_id) && measurement_id === model.id;
  const path = link && (link.harvester_gain_db === null ? `${link.harvester_distance_m} m` : `${rounded(link.harvester_gain_db, 6)} dB`);
  const carrier = isMeasured && (carrier_hz ?? link?.carrier_hz);
  const facts = [
    model.name,
    carrier && megahertz(carrier),
    held_v && `held at ${quantity(held_v, "V")}`,
    path,
    typeof request.eirp_dbm === "number" && eirpWords(request.eirp_dbm),
    kind === "sensor" && demandWords(request),
  ];
  const name = [subject(job), facts.filter(Boolean).join(" · ")].filter(Boolean).join(": ");
  const values = flattened({ ...request, circuit: model.circuit && asFields(model.circuit) });
  // A calibration also has these, but is named after its circuit.
  if (isMeasured) for (const each of Object.keys(values)) if (/(measurement_id|carrier_hz)$/.test(each)) delete values[each];
  return { kind, name, values, rectennaId: model.id, circuitName: model.circuit && circuitName(model.circuit) };
}

function phrase(path, value, fields) {
  if (path === "schemes") return value.map((scheme) => lookOf(scheme).short).join(" + ");
  if (path === "rician_k" && value === 0) return "Rayleigh fading";
  const field = fields.find((each) => [path, `link.${path}`].includes(each.path)) ?? { label: path.split(".").at(-1).replaceAll("_", " ") };
  const label = field.label.replace(/ \(.*/, "").replace(/^[A-Z](?=[a-z])(?!ician)/, (letter) => letter.toLowerCase());
  const text = library.fileNames[value] ?? library.diodes.find(({ id }) => id === value)?.name ?? described(field, value);
  return text.length > 60 ? `its own ${label}` : `${label} ${text}`;
}

function differences({ kind, values, circuitName: own }, peers, isWanted) {
  return Object.entries(values).filter(([path, value]) => {
    if (value === null || value === undefined || IN_THE_NAME.test(path) || !isWanted(path)) return false;
    // Circuits with different names are told apart already.
    const others = peers.filter((peer) => !path.startsWith("circuit.") || peer.circuitName === own).map((peer) => peer.values[path]);
    // Of a whole section that others lack, such as fading, its first value is enough.
    const section = path.match(/^(fading|tolerance|signal|converter|storage)\./)?.[0];
    const counts = (other) => other !== undefined || !section || path === Object.keys(values).find((each) => each.startsWith(section) && values[each] !== null);
    return others.some((other) => counts(other) && JSON.stringify(other) !== JSON.stringify(value));
  }).map(([path, value]) => phrase(path, value, fieldsOf(kind)));
}

/** `arePeers` says which two must be told apart. How a job was computed counts only where nothing else differs. */
export function labelsOf(identities, arePeers) {
  const extended = (labels, isPeer, isWanted) => identities.map((identity, n) => {
    const peers = identities.filter((other, m) => other.kind === identity.kind && isPeer(n, m));
    return [labels[n], ...differences(identity, peers, isWanted)].join(" · ");
  });
  const names = identities.map(({ name }) => name);
  const labels = extended(names, (n, m) => arePeers(identities[n], identities[m]), (path) => !HOW_COMPUTED.test(path));
  return extended(labels, (n, m) => labels[n] === labels[m], (path) => HOW_COMPUTED.test(path));
}
