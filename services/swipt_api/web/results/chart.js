// Axes for the page's plots.
import { svg } from "../common/dom.js";
import { rounded } from "../common/format.js";

const MARGIN = { left: 70, right: 16, top: 12, bottom: 44 };

/** An axis between round numbers that holds zero, `lowest` and `highest`, with ticks in units of `factor`. */
export function linearAxis(title, highest, factor = 1, lowest = 0) {
  const bottom = Math.min(lowest, 0) / factor;
  const span = Math.max(highest, 0) / factor - bottom || 1;
  const decade = 10 ** Math.floor(Math.log10(span / 8));
  const step = [1, 2, 5, 10].map((n) => n * decade).find((size) => span / size <= 8) ?? 10 * decade;
  const first = Math.floor(bottom / step);
  const count = Math.ceil((bottom + span) / step - 1e-9) - first;
  const ticks = Array.from({ length: count + 1 }, (_, n) => [(first + n) * step * factor, rounded((first + n) * step, 6)]);
  return { title, ticks, share: (value) => (value / (step * factor) - first) / count };
}

export function logAxis(title, lowest, highest, label) {
  const first = Math.floor(Math.log10(lowest));
  const decades = Math.max(Math.ceil(Math.log10(highest)) - first, 1);
  const steps = decades > 2 ? [1] : [1, 2, 5];
  const marks = Array.from({ length: decades + 1 }, (_, n) => steps.map((step) => step * 10 ** (first + n))).flat();
  const low = marks.findLast((mark) => mark <= lowest) ?? marks[0];
  const high = marks.find((mark) => mark >= highest && mark > low) ?? marks.at(-1);
  const ticks = marks.filter((mark) => mark >= low && mark <= high).map((mark) => [mark, label(mark)]);
  return { title, ticks, share: (value) => Math.log(Math.max(value, 0) / low) / Math.log(high / low) };
}

export function chart(width, height, across, up, description) {
  const [left, right] = [MARGIN.left, width - MARGIN.right];
  const [top, bottom] = [MARGIN.top, height - MARGIN.bottom];
  // Whatever lies above or below the frame is drawn at its edge.
  const x = (value) => left + across.share(value) * (right - left);
  const y = (value, inset = 0) => Math.min(Math.max(bottom - up.share(value) * (bottom - top), top + inset), bottom - inset);
  const everyOther = (right - left) / across.ticks.length < 36;
  const middle = { "text-anchor": "middle" };
  const root = svg(
    "svg",
    { class: "chart", width, height, role: "group", "aria-label": description },
    across.ticks.map(([value, text], n) => [
      svg("line", { class: "grid", x1: x(value), x2: x(value), y1: top, y2: bottom }),
      !(everyOther && n % 2) && svg("text", { x: x(value), y: bottom + 17, ...middle }, text),
    ]),
    up.ticks.map(([value, text]) => [
      svg("line", { class: "grid", x1: left, x2: right, y1: y(value), y2: y(value) }),
      svg("text", { x: left - 6, y: y(value) + 4, "text-anchor": "end" }, text),
    ]),
    svg("rect", { class: "frame", x: left, y: top, width: right - left, height: bottom - top }),
    svg("text", { class: "title", x: (left + right) / 2, y: height - 6, ...middle }, across.title),
    svg("text", { class: "title", transform: `translate(12 ${(top + bottom) / 2}) rotate(-90)`, ...middle }, up.title),
  );
  return { root, x, y };
}
