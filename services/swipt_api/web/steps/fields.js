// The main form's three steps. Besides the fields' texts, `when` sees the rectenna's `type`.
import { SCHEMES } from "../common/schemes.js";
import { FIRST_RECTENNA } from "../rectenna/library.js";
import { all, any, is, not } from "./conditions.js";
import { fadingFields, sensorFields } from "./sensor-fields.js";

const whole = (path, label, value, more) => ({ path, label, value, type: "whole", ...more });

const isRegion = is("goal", "region");
const onLink = is("goal", "region", "constellation");
const isCircuit = is("type", "circuit");
const isMeasurement = is("type", "measurement");
const isSensor = is("goal", "sensor");
const isHeld = any(isMeasurement, (texts) => isCircuit(texts) && texts["harvester.held_v"].trim());
const usesEirp = any(isSensor, all(not(onLink), is("inputs", "distances")));
const isFaded = (texts) => texts["fading.realizations"];

const GOALS = {
  region: "The best signals: rate-power region",
  constellation: "A constellation that a radio can send",
  waveform: "The power from a waveform",
  charging: "The time to charge a store",
  sensor: "How far a sensor works",
};

const rectenna = (tools) => [
  { path: "rectenna", label: "Circuit or data", options: {}, value: FIRST_RECTENNA, wide: true },
  { path: "harvester.efficiency", label: "Efficiency", unit: "%", value: "50", when: is("type", "linear") },
  { when: is("type", "logistic"), parts: [
    { path: "harvester.saturation_w", label: "Saturation M", unit: "µW" },
    { path: "harvester.steepness_per_w", label: "Steepness a", unit: "1/W" },
    { path: "harvester.midpoint_w", label: "Midpoint b", unit: "µW" },
  ] },
  ...tools,
];

const region = [
  { path: "schemes", label: "Schemes", type: "checks", wide: true, value: "state_known,state_unknown,memoryless",
    options: Object.fromEntries(Object.entries(SCHEMES).map(([scheme, { name }]) => [scheme, name])) },
  { summary: "Resolution and fading", parts: [
    whole("points", "Points", "20"),
    whole("amplitudes", "Amplitudes (or auto)", "64", { words: ["auto"] }),
    whole("states", "States (or auto)", "50", { words: ["auto"], when: not(isHeld) }),
    { path: "discretization", label: "Voltage states", options: { "": "Interpolated", bins: "The paper's bins" }, when: not(isHeld) },
    { path: "solver", label: "Solver", options: { auto: "Automatic", cvxpy: "cvxpy", compiled: "Compiled" } },
    { path: "via", label: "Model", options: { circuit: "Envelope", surrogate: "Surrogate" }, when: all(isCircuit, not(isHeld)) },
    { path: "harvester.engine", label: "Circuit simulator", options: { "": "ngspice", balance: "Balance" }, when: isCircuit },
    { path: "max_frame_s", label: "Longest frame", unit: "ms", blank: "no limit", when: (texts) => texts.schemes.includes("bursts") },
    whole("fading.realizations", "Fading draws", "", { blank: "no fading" }),
    { path: "fading.rician_k", label: "Rician K", value: "1", when: isFaded },
  ] },
];

const constellation = [
  { path: "family", label: "Family", options: { qam: "QAM", psk: "PSK", apsk: "APSK, designed" } },
  whole("order", "Order", "16"),
  { path: "rate_bit", label: "Required rate", unit: "bit/symbol", value: "3", when: is("family", "apsk") },
];

const signalIs = (...types) => is("signal.type", ...types);
const isStandard = (texts) => !texts["signal.constellation_id"];
const waveform = [
  { path: "signal.type", label: "Waveform", wide: true, value: "tones",
    options: { carrier: "A plain carrier", tones: "Tones", symbols: "Pulse-shaped symbols", ofdm: "OFDM", recording: "A recording" } },
  whole("signal.count", "Tones", "8", { when: signalIs("tones") }),
  whole("signal.subcarriers", "Subcarriers", "64", { when: signalIs("ofdm") }),
  { path: "signal.spacing_hz", label: "Spacing", unit: "kHz", value: "100", when: signalIs("tones", "ofdm") },
  { when: signalIs("tones"), parts: [
    { path: "signal.design", label: "Design", options: { "": "None", uniform: "Uniform", strongest: "Strongest tone", matched: "Matched filter", optimized: "Optimised" } },
    { path: "signal.phases", label: "Phases", options: { equal: "Equal", newman: "Newman: low peak" }, when: is("signal.design", "") },
    { summary: "Each tone's amplitude and channel", parts: [
      { path: "signal.amplitudes", label: "Tone amplitudes", type: "list", blank: "equal", wide: true, when: is("signal.design", "") },
      { path: "signal.channel", label: "Channel gains", unit: "dB", type: "list", blank: "flat" },
      { path: "channel_phases", label: "Channel phases", unit: "°", type: "list", blank: "0", when: (texts) => texts["signal.channel"] },
    ] },
  ] },
  { path: "signal.constellation_id", label: "Constellation", options: { "": "A standard one" }, wide: true, when: signalIs("symbols") },
  { path: "signal.family", label: "Family", options: { qam: "QAM", psk: "PSK" }, when: all(signalIs("symbols"), isStandard) },
  whole("signal.order", "Order", "16", { when: (texts) => signalIs("ofdm")(texts) || all(signalIs("symbols"), isStandard)(texts) }),
  { path: "signal.symbol_rate_hz", label: "Symbol rate", unit: "kHz", value: "100", when: signalIs("symbols") },
  { path: "signal.rolloff", label: "Roll-off", blank: "rectangles", when: signalIs("symbols") },
  { path: "signal.recording_id", label: "Recording", options: {}, wide: true, missing: "Import an IQ recording first.", when: signalIs("recording") },
];

const charging = [
  { path: "storage_f", label: "Storage capacitor", unit: "µF", value: "100" },
  { path: "leakage_ohm", label: "Leakage", unit: "MΩ", blank: "none" },
  { path: "start_v", label: "Start voltage", unit: "V", value: "0" },
  { path: "target_v", label: "Target voltage", unit: "V", value: "0.6" },
];

const signal = [
  { path: "goal", label: "Find", options: GOALS, wide: true },
  { path: "harvester.symbol_duration_s", label: "Symbol duration", unit: "µs", value: "10", blank: "none", blankWhen: isHeld, when: all(onLink, isCircuit) },
  { path: "harvester.held_v", label: "Held voltage", unit: "V", blank: "not held", blankWhen: isCircuit,
    when: all(any(onLink, is("goal", "waveform")), any(isCircuit, isMeasurement)) },
  { when: isRegion, parts: region },
  { when: is("goal", "constellation"), parts: constellation },
  { when: is("goal", "charging"), parts: charging },
  { when: isSensor, parts: sensorFields },
  { when: not(onLink), parts: waveform },
];

const hasOwnAntenna = (texts) => !isRegion(texts) || !texts["link.sharing"];
const byDistance = (end) => (texts) => !texts[`link.${end}_gain_db`];
const receiverByDistance = all(hasOwnAntenna, byDistance("receiver"));

const linkPowers = [
  { path: "link.peak_power_dbm", label: "Peak power", unit: "dBm", value: "50" },
  { path: "link.average_power_dbm", label: "Average power", unit: "dBm", value: "42" },
  { path: "link.harvester_distance_m", label: "Harvester distance", unit: "m", value: "10", when: byDistance("harvester") },
  { path: "link.receiver_distance_m", label: "Receiver distance", unit: "m", value: "40", when: receiverByDistance },
];

const linkDetails = (budget) => [
  budget,
  { summary: "Noise, antennas and path loss", parts: [
    { path: "link.noise_dbm", label: "Total noise", unit: "dBm", value: "-70" },
    { path: "link.transmitter_antenna_dbi", label: "Transmit antenna", unit: "dBi", blank: "0" },
    { path: "link.harvester_antenna_dbi", label: "Harvester antenna", unit: "dBi", blank: "0" },
    { path: "link.receiver_antenna_dbi", label: "Receiver antenna", unit: "dBi", blank: "0", when: hasOwnAntenna },
    { path: "link.harvester_gain_db", label: "Harvester path", unit: "dB", blank: "from distance" },
    { path: "link.receiver_gain_db", label: "Receiver path", unit: "dB", blank: "from distance", when: hasOwnAntenna },
    { path: "link.harvester_exponent", label: "Harvester exponent", value: "2", when: byDistance("harvester") },
    { path: "link.receiver_exponent", label: "Receiver exponent", value: "3", when: receiverByDistance },
    { path: "link.sharing", label: "Receiver and harvester", wide: true, when: isRegion,
      options: { "": "Have separate antennas", power_splitting: "Share one: power splitting", time_switching: "Share one: time switching" } },
    { path: "link.antenna_noise_dbm", label: "Antenna noise", unit: "dBm", blank: "none", when: not(hasOwnAntenna) },
  ] },
];

const inputs = [
  { path: "inputs", label: "Input given as", wide: true, when: not(isSensor), options: { powers: "Powers at the harvester", distances: "EIRP and distances" } },
  { path: "inputs_dbm", label: "Mean powers at the harvester", unit: "dBm", type: "list", value: "-30 to -5 step 5", wide: true, when: not(usesEirp) },
  { when: usesEirp, parts: [
    { path: "eirp_dbm", label: "EIRP", unit: "dBm", value: "4 W" },
    { path: "distances_m", label: "Distances", unit: "m", type: "list", blank: "around the range", blankWhen: isSensor },
  ] },
  { when: isSensor, parts: fadingFields },
];

const pathLoss = [
  { path: "antenna_dbi", label: "Harvester antenna", unit: "dBi", blank: "0" },
  { path: "exponent", label: "Path-loss exponent", blank: "2, free space" },
  { path: "loss_db", label: "Further loss", unit: "dB", blank: "0" },
];

const needsCarrier = any(isMeasurement, all(onLink, not(isCircuit)), all(usesEirp, is("type", "curve")));

export const steps = ({ tools = [], budget = {} } = {}) => [
  { legend: "1 · Rectenna", parts: rectenna(tools) },
  { legend: "2 · Signal", parts: signal },
  { legend: "3 · Link", parts: [
    { when: onLink, parts: linkPowers },
    { when: not(onLink), parts: inputs },
    { path: "link.carrier_hz", label: "Carrier", unit: "MHz", blank: "2450", when: needsCarrier },
    { when: onLink, parts: linkDetails(budget) },
    { summary: "Antenna and path loss", when: usesEirp, parts: pathLoss },
  ] },
];
