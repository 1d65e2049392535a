// One field of a form, made from a record:
//   path      where its value goes in the request, such as "link.noise_dbm"
//   label     and `unit`, in which a bare number is read
//   type      number (the default), whole, list, span, text, texts (split at ";"), area, choice, checks, flag, file
//   value     its first text. Without one it must be filled in, unless it has a `blank`
//   blank     what an empty field means, in words
//   blankWhen where it may be empty only in some cases, which, from the form's texts
//   missing   what to say of an empty one instead
//   options   {value: label} of a choice or checks; `words` that a number field also takes
//   when      whether it applies, from the form's texts
import { fill, html } from "../common/dom.js";
import { readList, readSpan } from "./lists.js";
import { TypingError, readNumber, shown, typedAs } from "./units.js";

let made = 0;
const NUMERIC = ["number", "whole", "list", "span"];

const optionsFrom = (options) => Object.entries(options).map(([value, label]) =>
  (typeof label === "string" ? html("option", { value }, label) : html("optgroup", { label: value }, optionsFrom(label))));

/** A request's value in the field's own words. */
export function described({ type = "number", unit, options }, value) {
  if (!Array.isArray(value)) return typeof value === "number" && NUMERIC.includes(type) ? shown(value, unit) : options?.[value] ?? String(value);
  const items = value.map((item) => described({ type, unit, options }, item));
  return items.length > 5 ? `${items.length} values from ${items[0]} to ${items.at(-1)}` : items.join(type === "span" ? " to " : "; ");
}

export class Field {
  constructor(record) {
    Object.assign(this, { type: record.options ? "choice" : "number", ...record });
    this.remark = html("span", { class: "remark", id: `remark-${made++}`, "aria-live": "polite" });
    this.control = this.#makeControl({ name: this.path, "aria-describedby": this.remark.id });
    this.value ??= this.type === "choice" ? this.control.value : "";
    this.text = this.value;
    this.element = html("div", { class: this.wide ? "field wide" : "field" }, this.#labelled(), this.remark);
    this.control.addEventListener("input", () => this.review(false));
    this.control.addEventListener("change", () => this.review(true));
  }

  #makeControl(common) {
    if (this.type === "choice") return html("select", common, optionsFrom(this.options));
    if (this.type === "flag") return html("input", { ...common, type: "checkbox" });
    if (this.type === "file") return html("input", { ...common, type: "file", multiple: this.multiple && "" });
    if (this.type === "checks") {
      return html("div", { class: "checks", role: "group", "aria-label": this.label, "aria-describedby": this.remark.id },
        Object.entries(this.options).map(([value, text]) => html("label", { class: "check" }, html("input", { type: "checkbox", value }), text)));
    }
    const typing = { placeholder: this.blank, autocomplete: "off", autocapitalize: "off", spellcheck: "false" };
    return html(this.type === "area" ? "textarea" : "input", { ...common, ...typing });
  }

  #labelled() {
    if (this.type === "checks") return this.control;
    if (this.type === "flag") return html("label", { class: "check" }, this.control, this.label);
    this.control.id = `field-${made++}`;
    return [html("label", { for: this.control.id }, this.label, this.unit && ` (${this.unit})`), this.control];
  }

  get text() {
    if (this.type === "checks") return [...this.control.querySelectorAll(":checked")].map(({ value }) => value).join();
    return this.type === "flag" ? (this.control.checked ? "yes" : "") : this.control.value;
  }

  set text(text) {
    if (this.type === "checks") for (const box of this.control.querySelectorAll("input")) box.checked = text.split(",").includes(box.value);
    else if (this.type === "flag") this.control.checked = Boolean(text);
    else if (this.type !== "file") this.control.value = text;
    this.review(true);
  }

  allowBlank(isAllowed) {
    this.isRequired = !isAllowed;
    this.control.placeholder = isAllowed ? this.blank : "";
  }

  setOptions(options) {
    this.options = options;
    fill(this.control, optionsFrom(options));
  }

  /** The text that stands for a request's value. */
  textFor(value) {
    if (Array.isArray(value)) return value.map((item) => this.textFor(item)).join({ checks: ",", span: " to " }[this.type] ?? "; ");
    if (this.type === "flag") return value ? "yes" : "";
    return typeof value === "number" ? typedAs(value, this.unit) : value;
  }

  /** Undefined for an empty field that may be so. */
  read() {
    const text = this.type === "area" ? this.text : this.text.trim();
    if (this.type === "flag") return this.control.checked || undefined;
    if (!text) {
      if (!this.missing && !this.isRequired && (this.blank !== undefined || this.options?.[""])) return undefined;
      throw new TypingError(this.missing ?? { checks: "Choose at least one.", choice: "Choose one.", file: "Choose a file." }[this.type] ?? "Give a value.");
    }
    if (this.words?.includes(text.toLowerCase())) return text.toLowerCase();
    if (this.type === "file") return [...this.control.files];
    if (this.type === "checks") return text.split(",");
    if (this.type === "texts") return text.split(";").map((item) => item.trim()).filter(Boolean);
    if (this.type === "list") return readList(text, this.unit);
    if (this.type === "span") return readSpan(text, this.unit);
    if (!NUMERIC.includes(this.type)) return text;
    const value = readNumber(text, this.unit);
    if (this.type === "whole" && !Number.isInteger(value)) throw new TypingError("Give a whole number.");
    return value;
  }

  /** Says what was understood, unless that is just what was typed. Half-typed text is not refused. */
  review(isFinal) {
    this.say("");
    if (!NUMERIC.includes(this.type) || !this.text.trim()) return;
    try {
      const value = this.read();
      if (this.textFor(value) !== this.text.trim()) this.say(`= ${described(this, value)}`);
    } catch (error) {
      if (!(error instanceof TypingError)) throw error;
      if (isFinal) this.say(error.message, true);
    }
  }

  say(text, isFault = false) {
    this.remark.textContent = text;
    this.remark.classList.toggle("fault", isFault);
    this.control.setAttribute("aria-invalid", isFault);
    if (isFault) this.element?.closest("details")?.setAttribute("open", "");
  }

  focus() {
    (this.control.querySelector("input") ?? this.control).focus();
  }
}
