// From the main form's values to a job.
import { post } from "../common/api.js";
import { rectennaWith, sourceOf } from "../rectenna/library.js";
import { startJob } from "../results/shown-jobs.js";

export const VERBS = {
  region: "Compute region",
  constellation: "Compute constellation",
  waveform: "Compute power",
  charging: "Compute charging",
  sensor: "Compute range",
};

const refusal = (pointer, detail) => Object.assign(new Error(detail), { fields: [{ pointer, detail }] });

async function harvesterOf({ type, id }, values) {
  if (type === "samples") return { type: "surrogate", surrogate_id: (await post("v1/surrogates", { dataset_id: id })).id };
  return { type, ...values, ...(["circuit", "curve", "measurement"].includes(type) && sourceOf({ type, id })) };
}

function signalOf({ channel, ...signal }, phases) {
  if (!channel) return signal;
  if (phases && phases.length !== channel.length) throw refusal("/channel_phases", "Give one phase for each gain.");
  const gains = channel.map((level, n) => [Math.cos, Math.sin].map((part) => 10 ** (level / 20) * part((phases?.[n] ?? 0) * Math.PI / 180)));
  return { ...signal, channel: gains };
}

function sensorOf({ need, load: _load, fades, ...settings }, { type }) {
  if (need === "interval" && !settings.storage) throw refusal(`/load/${type}`, "A wake-up needs a store to charge. Choose another load.");
  return { ...settings, ...(fades === "rayleigh" && { rician_k: 0 }) };
}

/** The jobs without a link take the carrier and the held voltage beside the rectenna's id. */
function requestWithoutLink(goal, rectenna, { harvester, link, signal, channel_phases: phases, inputs: _inputs, ...settings }) {
  const takesCurves = goal !== "charging";
  if (!["circuit", "measurement", takesCurves && "curve"].includes(rectenna.type)) {
    throw refusal("/rectenna", `This needs a circuit${takesCurves ? ", an imported curve" : ""} or measurements.`);
  }
  const carrier = goal === "waveform" ? { type: "tones", count: 1, spacing_hz: 1e3 } : undefined;
  return {
    ...sourceOf(rectenna),
    carrier_hz: link?.carrier_hz,
    held_v: harvester?.held_v,
    signal: signal.type === "carrier" ? carrier : signalOf(signal, phases),
    ...(goal === "sensor" ? sensorOf(settings, rectenna) : settings),
  };
}

export async function start({ rectenna: id, goal, via, ...values }) {
  const rectenna = rectennaWith(id);
  if (!["region", "constellation"].includes(goal)) return startJob(goal, requestWithoutLink(goal, rectenna, values));
  const { harvester, ...settings } = values;
  if (via === "surrogate") {
    // A study works out how wide the surrogate must be for this link.
    const { link, ...others } = settings;
    const { symbol_duration_s: duration, engine } = harvester;
    return startJob("study", { circuit_ids: [id], symbol_durations_s: [duration], links: [link], engine, ...others });
  }
  return startJob(goal, { harvester: await harvesterOf(rectenna, harvester), ...settings });
}
