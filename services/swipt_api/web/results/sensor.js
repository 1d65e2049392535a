// A sensor job's question and its answer, in words.
import { html, note, warningList } from "../common/dom.js";
import { counted, megahertz, quantity, rounded } from "../common/format.js";

const metres = (distance_m) => html("strong", {}, `${rounded(distance_m, 3)}\u00a0m`);
const percent = (share) => `${rounded(share * 100, 6)}\u00a0%`;
const isFaded = ({ rician_k }) => typeof rician_k === "number";
const needWords = ({ need_w, max_interval_s }) => (need_w ? quantity(need_w, "W") : `a wake-up every ${rounded(max_interval_s, 6)} s`);

export const eirpWords = (eirp_dbm) => `${quantity(10 ** (eirp_dbm / 10 - 3), "W", { digits: 3 })} EIRP`;

/** For the job's name. */
export const demandWords = (request) => needWords(request) + (isFaded(request) ? `, ${percent(request.reliability)} of the time` : "");

/** The lines of the server's summary that the answer makes needless. */
export const isInAnswer = (part) => typeof part === "string" && /^(Range |The sensor works )/.test(part);

function loadWords({ converter, storage, circuit_id }) {
  if (!converter) return storage ? "a store straight on the rectifier" : circuit_id ? "the circuit's own resistor" : "that of the curve";
  const { held_v, open_circuit_fraction: fraction, efficiency } = converter;
  const holding = held_v ? ` at ${quantity(held_v, "V")}` : fraction ? ` at ${percent(fraction)} of open circuit` : "";
  return `a converter${holding}${typeof efficiency === "number" ? `, ${percent(efficiency)} efficient` : ""}`;
}

function answer({ request, result }) {
  const { range_m, reliable_range_m, cold_start_range_m } = result;
  const reach = (distance_m) => (distance_m === null ? ["at ", html("strong", {}, "no known distance")] : ["up to ", metres(distance_m)]);
  const fading = request.rician_k ? `Rician fading with K = ${rounded(request.rician_k)}` : "Rayleigh fading";
  const lines = isFaded(request) && range_m !== null
    ? [[`The sensor works ${percent(request.reliability)} of the time `, reach(reliable_range_m), `, under ${fading}.`], ["Without fading it works ", reach(range_m), "."]]
    : [["The sensor works ", reach(range_m), range_m === null ? "." : ", without fading."]];
  if (request.converter?.cold_start_v || request.converter?.cold_start_w) {
    lines.push(["From an empty store, its converter starts ", reach(cold_start_range_m), cold_start_range_m === null ? "." : ", without fading."]);
  }
  return html("div", { class: "answer" },
    lines.map((line) => html("p", {}, line)),
    note(`It needs ${needWords(request)}, from ${eirpWords(request.eirp_dbm)} at ${megahertz(result.carrier_hz)}. The load is ${loadWords(request)}.`));
}

const concernsRanges = ({ code, message }) => /out_of_reach|within_range|cold_start/.test(code) || message.includes("range_m");

/** The warnings that say why a range is missing or doubtful stay with the answer. The others follow the plot. */
export function sensorView(job, outcome, reword) {
  const others = job.warnings.filter((warning) => !concernsRanges(warning));
  return [
    answer(job),
    warningList(job.warnings.filter(concernsRanges), reword),
    others.length > 0 && html("p", { class: "warning" }, `Below the plot: ${counted(others.length, "warning")}.`),
    outcome,
    warningList(others, reword),
  ];
}
