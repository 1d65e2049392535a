// Which jobs are shown, and starting and deleting them.
import { address, amend, navigate } from "../common/address.js";
import { kinds, post, remove } from "../common/api.js";
import { announce } from "../common/events.js";
import { loadLibrary } from "../rectenna/library.js";

/** What the page knows of each job that it has shown, by id. */
const known = new Map();

export const entryOf = (id) => known.get(id) ?? known.set(id, { id }).get(id);

export const shownIds = () => (address().get("jobs") ?? "").split(",").filter(Boolean);

/** Puts the job last in the address, and brings it into view. */
export function showJob({ id }) {
  entryOf(id).wantsView = true;
  navigate({ jobs: [...shownIds().filter((other) => other !== id), id].join() });
  announce("jobs-changed");
}

export function hideJob(id) {
  const point = address().get("point");
  navigate({ jobs: shownIds().filter((other) => other !== id).join() || null, point: point?.startsWith(`${id}:`) ? null : point });
}

export async function startJob(kind, request) {
  const job = await post(`v1/${(await kinds())[kind].collection}`, request);
  Object.assign(entryOf(job.id), { wasStartedHere: true, settled: false });
  showJob(job);
}

export async function deleteJob(id, name) {
  if (!confirm(`Delete “${name}” from the server, for everyone and for good?`)) return;
  await remove(`v1/jobs/${encodeURIComponent(id)}`);
  known.delete(id);
  if (address().get("rectenna") === id) amend({ rectenna: null });
  hideJob(id);
  announce("jobs-changed");
  await loadLibrary();
}
