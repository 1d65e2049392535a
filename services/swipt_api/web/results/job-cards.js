// One shown job: its name, progress, warnings and downloads.
import { addressWith } from "../common/address.js";
import { downloadLink, imageLinks, isFinished, post } from "../common/api.js";
import { action, errorLine, html, note, warningList } from "../common/dom.js";
import { decibels, megahertz, rounded } from "../common/format.js";
import { inPageWords } from "../forms/wording.js";
import { inputWords } from "../steps/budget.js";
import { fieldsOf } from "./names.js";
import { sensorView } from "./sensor.js";
import { deleteJob, hideJob } from "./shown-jobs.js";

const FILE_WORDS = { m: "MATLAB", py: "Python", tex: "LaTeX", s1p: "Touchstone", sigmf: "SigMF", "sigmf-meta": "SigMF meta", "sigmf-data": "SigMF data" };
const ANTENNAS = ["transmitter", "harvester", "receiver"];

function downloads({ job, kind, outcome }) {
  if (job?.status !== "succeeded") return [];
  const route = `v1/${kind.collection}/${job.id}`;
  const lacksDraws = job.kind === "region" && !job.result.curves[0].points.some((point) => point.percentiles);
  const files = Object.keys(kind.downloads).filter((file) => !(lacksDraws && file.startsWith("draws.")));
  const endings = files.map((file) => file.split(".").at(-1));
  const links = files.map((file, n) => {
    const text = FILE_WORDS[endings[n]] ?? (endings.indexOf(endings[n]) === n ? endings[n].toUpperCase() : file);
    // Code is called by its file's name, which must not hold a hyphen.
    return downloadLink(text, `${route}/${file}`, ["m", "py"].includes(endings[n]) ? file : `${job.id}-${file}`, kind.downloads[file]);
  });
  return [links, !outcome && imageLinks(`${route}/plot`, job.id)];
}

function linkFacts({ request: { link, fading }, result }) {
  const receiver = link.receiver_gain_db === null ? `at ${link.receiver_distance_m} m` : `path ${rounded(link.receiver_gain_db)} dB`;
  const antennas = ANTENNAS.filter((end) => link[`${end}_antenna_dbi`]).map((end) => `${end} antenna ${decibels(link[`${end}_antenna_dbi`], "dBi")}`);
  return note([
    result?.carrier_hz && megahertz(result.carrier_hz),
    `peak ${decibels(link.peak_power_dbm, "dBm")}`,
    `average ${decibels(link.average_power_dbm, "dBm")}`,
    `noise ${decibels(link.noise_dbm, "dBm")}`,
    link.sharing && link.sharing !== "separate" ? link.sharing.replace("_", " ") : `receiver ${receiver}`,
    ...antennas,
    fading && `${fading.realizations} fading draws`,
    result?.harvester_input_dbm && `the harvester gets ${inputWords(result.harvester_input_dbm)}`,
    typeof result?.snr_db === "number" && `SNR ${decibels(result.snr_db, "dB")}`,
    result?.capacity_bit && `capacity ${rounded(result.capacity_bit, 5)} bit/symbol`,
  ].filter(Boolean).join(" · "));
}

function body({ job, outcome }) {
  const reword = (text) => inPageWords(text, fieldsOf(job.kind));
  if (job.kind === "sensor" && outcome) return sensorView(job, outcome, reword);
  return [
    job.request.link && linkFacts(job),
    !isFinished(job) && html("div", { class: "row" }, html("progress", { max: 1, "aria-label": "Progress" }), html("span", { class: "note stage" })),
    job.status === "cancelled" && note("Cancelled."),
    job.error && errorLine(reword(job.error.message)),
    // A study's warnings are those of its regions, which show their own.
    job.kind !== "study" && warningList(job.warnings, reword),
    outcome,
  ];
}

export const joinsThePlot = ({ job }) => ["region", "study"].includes(job?.kind);

function card(entry) {
  const { id, job, label = id } = entry;
  const swatch = html("span", { class: "swatch" });
  swatch.style.background = entry.colour;
  const alone = ({ target }) => target.setAttribute("href", addressWith({ jobs: id, point: null }));
  const row = html("div", { class: "row" },
    job?.kind === "region" && swatch,
    html(joinsThePlot(entry) ? "span" : "h2", { class: "name grow" }, label),
    html("span", { class: "row" },
      downloads(entry),
      html("a", { href: `#jobs=${encodeURIComponent(id)}`, title: "This result alone", onfocus: alone, onpointerenter: alone }, "Link"),
      job && !isFinished(job) && action("Cancel", () => post(`v1/jobs/${id}/cancel`)),
      !entry.study && [action("Hide", () => hideJob(id)), job && action("Delete", () => deleteJob(id, label))]));
  const frame = joinsThePlot(entry) ? ["li", { "data-job": id }] : ["section", { "data-job": id, class: "panel" }];
  return html(...frame, row, entry.problem && errorLine(entry.problem), job && body(entry));
}

/** A card is rebuilt only when its state changes, so that a click on it is not lost. */
export function cardOf(entry) {
  const state = [entry.job?.status, entry.label, entry.colour, entry.problem, entry.study].join();
  if (entry.drawn !== state) Object.assign(entry, { drawn: state, card: card(entry) });
  if (entry.job && !isFinished(entry.job)) {
    const { fraction, stage, eta_s: left } = entry.job.progress;
    entry.card.querySelector("progress").value = fraction;
    entry.card.querySelector(".stage").textContent = `${Math.round(fraction * 100)} % · ${stage}${left ? ` · about ${left} s left` : ""}`;
  }
  return entry.card;
}
