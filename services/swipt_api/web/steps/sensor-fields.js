// A sensor's need, its load and its fading, as parts of the main form.
import { all, any, is, not } from "./conditions.js";

const CONVERTERS = { held: "A converter at a held voltage", fraction: "A converter at a fraction of open circuit" };
const STORE = { store: "A store, with no converter" };
// By the rectenna's type. A curve holds at its own load only, and a measurement has none.
const LOADS = {
  circuit: { own: "The circuit's own resistor", ...CONVERTERS, ...STORE },
  measurement: { ...CONVERTERS, ...STORE },
  curve: { own: "The curve's own load", converter: "A converter after that load" },
};

const loadIs = (...loads) => (texts) => loads.includes(texts[`load.${texts.type}`]);
const setsVoltage = loadIs("held", "fraction");
const hasConverter = any(setsVoltage, loadIs("converter"));
const wakes = is("need", "interval");
const hasStore = any(loadIs("store"), all(hasConverter, any(wakes, is("load.stores", "yes"))));

export const sensorFields = [
  { path: "need", label: "The sensor needs", options: { power: "A mean power", interval: "A wake-up" } },
  { path: "need_w", label: "Power needed", unit: "µW", value: "10", when: not(wakes) },
  { path: "max_interval_s", label: "At least every", unit: "s", value: "60", when: wakes },
  ...Object.entries(LOADS).map(([type, options]) => ({ path: `load.${type}`, label: "Load", options, wide: true, when: is("type", type) })),
  { path: "converter.held_v", label: "Held voltage", unit: "V", value: "0.6", when: loadIs("held") },
  { path: "converter.open_circuit_fraction", label: "Of the open-circuit voltage", unit: "%", value: "50", wide: true, when: loadIs("fraction") },
  { summary: "The converter's losses and cold start", when: hasConverter, parts: [
    { path: "converter.efficiency", label: "Converter efficiency", unit: "%", value: "100" },
    { path: "converter.quiescent_w", label: "Quiescent power", unit: "µW", blank: "0" },
    { path: "converter.cold_start_v", label: "Cold-start voltage", unit: "V", blank: "none", when: setsVoltage },
    { path: "converter.cold_start_w", label: "Cold-start power", unit: "µW", blank: "none" },
    { path: "converter.min_input_v", label: "Lowest input", unit: "V", blank: "none", when: setsVoltage },
  ] },
  { path: "load.stores", label: "It charges a store", type: "flag", wide: true, when: all(hasConverter, not(wakes)) },
  { when: hasStore, parts: [
    { path: "storage.storage_f", label: "Storage capacitor", unit: "µF", value: "100" },
    { path: "storage.sleep_a", label: "Sleep current", unit: "µA", blank: "0" },
    { path: "storage.on_v", label: "Wake-up voltage", unit: "V", value: "0.8" },
    { path: "storage.off_v", label: "Voltage after a task", unit: "V", value: "0.6" },
  ] },
];

export const fadingFields = [
  { path: "fades", label: "Fading", options: { rayleigh: "Rayleigh", rician: "Rician", none: "None" } },
  { path: "reliability", label: "Reliability", unit: "%", value: "90", when: not(is("fades", "none")) },
  { path: "rician_k", label: "Rician K (as a ratio)", value: "3", when: is("fades", "rician") },
];
