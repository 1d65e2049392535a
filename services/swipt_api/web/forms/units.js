// One typed number with its unit. All of the text is understood, or none of it is used.
// The rules are those of swipt_core/quantities.py, and both must pass tests/quantities.json.
import { quantity, rounded } from "../common/format.js";

export class TypingError extends Error {}

const EXPONENTS = { f: -15, p: -12, n: -9, u: -6, m: -3, c: -2, "": 0, k: 3, meg: 6, g: 9 };
const SPELLINGS = { nano: "n", micro: "u", μ: "u", milli: "m", kilo: "k", mega: "meg", ω: "ohm", ohms: "ohm", watts: "w", watt: "w", volts: "v", volt: "v" };
const NUMBER = /^([+-]?(?:\d+[.,]?\d*|[.,]\d+))(?:[eE]([+-]?\d{1,4}))?\s*(.*)$/;
const SUFFIX = /^(meg|[fpnumkg]|c(?=.))?(ohm|hz|sec|[wvafhsm])?$/;
// For each unit that takes no prefix: the suffixes that it accepts, and what each adds to a number.
const OFFSETS = {
  dBm: { dbm: 0, dbmw: 0, dbw: 30 },
  dBi: { dbi: 0, db: 0, dbd: 2.15 },
  "°C": { "°c": 0, c: 0, k: -273.15 },
  "bit/symbol": { bit: 0, bits: 0, "bits/symbol": 0 },
};

/** Dashes and full-width characters as ASCII. Unicode's own normalisation would also turn 10² into 102. */
export const plainSigns = (text) =>
  text.replace(/[\u2010-\u2015\u2212]/g, "-").replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize("NFKC")).trim();

/** In lower case, with symbols for words: "Microwatts" is "uw". */
function standardSpelling(unit) {
  const key = unit.normalize("NFKC").toLowerCase().replace(/\s/g, "");
  return Object.entries(SPELLINGS).reduce((text, [word, symbol]) => text.replaceAll(word, symbol), key);
}

/** "kΩ" as 3 and "ohm". The symbol is empty after a lone prefix. */
function splitSuffix(typed) {
  const suffix = typed.normalize("NFKC").replace(/\s/g, "").replace(/r$/i, "Ω");
  const isMega = (suffix[0] === "M" && !/^m(eg|illi|icro)/i.test(suffix)) || /^mhz/i.test(suffix);
  const key = standardSpelling(isMega ? `mega${suffix.slice(1)}` : suffix);
  // As in SPICE, a lone f is femto. Only a capital F is the farad.
  const [, prefix = "", symbol = ""] = (suffix !== "F" && key.match(SUFFIX)) || [key, "", key];
  return { power: EXPONENTS[prefix], symbol: symbol === "sec" ? "s" : symbol };
}

/** A field's "kΩ" as Ω and 3. A unit that takes no prefix has no base. */
function split(unit) {
  const [, prefix, base] = unit.match(/^([fpnµmkMG]?)(s|Hz|Ω|F|H|m|V|W|A)$/) ?? [];
  return { base, power: base ? splitSuffix(prefix).power : unit === "%" ? -2 : 0 };
}

/** Undefined where the suffix does not fit the unit. `shifted` gives the number times a power of ten. */
function convert(shifted, suffix, unit) {
  const { base, power: barePower } = split(unit);
  if (!suffix || suffix === unit || (unit === "m" && suffix === "M")) return shifted(barePower);
  const { power, symbol } = splitSuffix(suffix);
  if (base || ["", "1/W"].includes(unit)) {
    return ["", standardSpelling(base ?? "")].includes(symbol) ? shifted(power) : undefined;
  }
  if (unit === "dBm" && symbol === "w") {
    if (shifted(power) <= 0) throw new TypingError("A power in watts must be above zero.");
    return Number((10 * Math.log10(shifted(power)) + 30).toFixed(12));
  }
  const offsets = { [unit.toLowerCase()]: 0, ...OFFSETS[unit] };
  const key = standardSpelling(suffix);
  if (!Object.hasOwn(offsets, key)) return undefined;
  return offsets[key] ? Number((shifted(0) + offsets[key]).toFixed(12)) : shifted(barePower);
}

/** In the API's unit: SI, a fraction for %, and decibels as they are. A bare number is in `unit`. */
export function readNumber(typed, unit = "") {
  // In RKM code, such as 4k7, the prefix takes the place of the decimal point.
  const text = plainSigns(typed).replace(/^([+-]?\d+)([pnu\u00b5\u03bckKMGR])(\d+)/, "$1.$3$2");
  const [, digits, exponent = 0, suffix] = text.match(NUMBER) ?? [];
  if (!digits || /^[\d.,+-]/.test(suffix)) throw new TypingError(`“${typed.trim()}” is not a number.`);
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(digits)) {
    throw new TypingError(`Is this ${digits.replace(",", "")} or ${digits.replace(",", ".")}? Write it so.`);
  }
  if (/^m(ohms?|ω)$/.test(suffix)) throw new TypingError(`“${suffix}” could be milli or mega. Write mOhm for milliohms, or Mohm for megohms.`);
  // Multiplying would round twice. This way 10 µs is exactly 1e-5, and finds any client's job.
  const shifted = (places) => Number(`${digits.replace(",", ".")}e${Number(exponent) + places}`);
  const value = convert(shifted, suffix, unit);
  if (value === undefined) {
    const wanted = unit === "dBm" ? "Give dBm, dBW or watts, as in 10 mW." : `Give ${unit ? `it in ${unit}` : "a plain number"}.`;
    throw new TypingError(`“${suffix}” does not fit here. ${wanted}`);
  }
  if (!Number.isFinite(value)) throw new TypingError("This number is too large.");
  return Number(value.toPrecision(15));
}

/** The value with its unit, to be read. */
export function shown(value, unit = "", digits = 6) {
  const { base, power } = split(unit);
  if (base && base !== "m" && value) return quantity(value, base, { digits });
  return `${rounded(value / 10 ** power, digits)} ${unit}`.trim();
}

/** The value as it would be typed into a field with this unit, without loss. */
export function typedAs(value, unit = "") {
  return String(Number((value / 10 ** split(unit).power).toPrecision(15)));
}
