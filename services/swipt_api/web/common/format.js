// Numbers for people.

const PREFIXES = { "-5": "f", "-4": "p", "-3": "n", "-2": "µ", "-1": "m", 0: "", 1: "k", 2: "M", 3: "G" };

export function siPrefix(value) {
  const power = value ? Math.floor(Math.log10(Math.abs(value)) / 3 + 1e-9) : 0;
  const step = Math.max(-5, Math.min(3, power));
  return { factor: 1000 ** step, prefix: PREFIXES[step] };
}

export const rounded = (value, digits = 4) => String(Number(value.toPrecision(digits))).replace(/^-/, "−");

export function quantity(value, unit, { digits = 4 } = {}) {
  const { factor, prefix } = siPrefix(value);
  return `${rounded(value / factor, digits)} ${prefix}${unit}`;
}

export const megahertz = (hertz) => `${rounded(hertz / 1e6, 6)} MHz`;

export const decibels = (level, unit) => `${rounded(Number(level.toFixed(1)), 6)} ${unit}`;

export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

export const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);
