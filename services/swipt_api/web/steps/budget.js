// What the link brings to each end, as it is typed.
import { post } from "../common/api.js";
import { html, newestOnly } from "../common/dom.js";
import { decibels, megahertz } from "../common/format.js";

export const budgetLine = html("p", { id: "budget", class: "note", role: "status" });

export const inputWords = ({ average, peak }) => `${decibels(average, "dBm")} on average, ${decibels(peak, "dBm")} at the peak`;

const ask = newestOnly(async (link) => link && post("page/budget", link));

/** A circuit's carrier is the link's. Imported data lends its own unless another is typed. */
export async function showBudget(link, rectenna) {
  const lacksCarrier = rectenna.carriers_hz?.length > 1 && !link?.carrier_hz;
  const budget = await ask(link && !lacksCarrier && { carrier_hz: rectenna.carrier_hz, ...link }).catch(() => null);
  budgetLine.textContent = budget
    ? `At ${megahertz(budget.carrier_hz)} the harvester gets ${inputWords(budget.harvester_input_dbm)}. SNR ${decibels(budget.snr_db, "dB")}.`
    : "These values make no link yet.";
}
