// The server's messages in the page's words.
import { inSchemeWords } from "../common/schemes.js";
import { lastName } from "./paths.js";
import { shown } from "./units.js";

const BOUNDS = { "greater than or equal to": "at least", "less than or equal to": "at most", "greater than": "above", "less than": "below" };

const RESULT_WORDS = {
  range_m: "the range without fading",
  reliable_range_m: "the range under fading",
  cold_start_range_m: "the range of a cold start",
  first_wake_s: "time to the first wake-up",
};

// A name, and perhaps the value that is advised for it: `load_f=1e-9` or `load_f, such as 1e-9`.
const NAMED = /(?<![\w'"=./])(?:link\.)?([a-z]+(?:_[a-z]+)*)(?:(=|, such as )(\S*[^\s.,;]))?(?![\w'"=])/g;

/** Names fields by their labels, and gives advised values their units. Quoted text is the user's, and stays. */
export function inPageWords(message, fields) {
  return inSchemeWords(message).replace("in the query string", "in the form").replace(NAMED, (whole, name, joint, value) => {
    const field = (name.includes("_") || joint === "=") && fields.find(({ path }) => lastName(path) === name && !/\d/.test(path));
    if (!field) return Object.hasOwn(RESULT_WORDS, whole) ? RESULT_WORDS[whole] : whole;
    if (!joint || field.type === "flag") return `“${field.label}”`;
    return `“${field.label}”${joint === "=" ? ": " : joint}${field.unit && Number.isFinite(Number(value)) ? shown(Number(value), field.unit) : value}`;
  });
}

/** The server states a limit in SI units, and the field may be in others. */
export function inFieldUnits(message, { unit }) {
  const [, bound, limit] = message.match(/^Input should be (.+) (-?[\d.e+-]+)$/) ?? [];
  return BOUNDS[bound] ? `Must be ${BOUNDS[bound]} ${shown(Number(limit), unit)}.` : message;
}
