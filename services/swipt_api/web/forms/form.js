// A form from a list of parts. A part is a field's record (see field.js), an element, or a group:
// {legend, parts}, {summary, parts} for one that starts closed, or just {parts}. Groups take `when` too.
import { errorLine, html } from "../common/dom.js";
import { Field } from "./field.js";
import { flattened, lastName, nested } from "./paths.js";
import { TypingError } from "./units.js";
import { inFieldUnits, inPageWords } from "./wording.js";

export const recordsIn = (parts) => parts.flatMap((part) => (part.parts ? recordsIn(part.parts) : part.path ? [part] : []));

export class Form {
  fields = [];
  #conditions = [];
  #message = errorLine();

  /** `submit` gets the request. `context` adds to the texts that `when` sees. */
  constructor(parts, { verb, submit, context = () => ({}), buttons = [] }) {
    this.context = context;
    this.button = html("button", { class: "primary" }, verb);
    this.#message.hidden = true;
    this.element = html("form", { novalidate: "" },
      html("div", { class: "fields" }, parts.map((part) => this.#build(part))),
      this.#message,
      html("div", { class: "row buttons" }, this.button, buttons));
    this.element.addEventListener("input", () => this.refresh());
    this.element.addEventListener("submit", (event) => {
      event.preventDefault();
      this.#submit(submit);
    });
    this.refresh();
  }

  #build(part) {
    if (part instanceof Node) return part;
    let element;
    if (part.parts) {
      const inner = html("div", { class: `fields ${part.layout ?? ""}` }, part.parts.map((each) => this.#build(each)));
      if (part.summary) element = html("details", {}, html("summary", {}, part.summary), inner);
      else element = part.legend ? html("fieldset", {}, html("legend", {}, part.legend), inner) : inner;
    } else {
      this.fields.push(new Field(part));
      ({ element } = this.fields.at(-1));
    }
    if (part.when) this.#conditions.push([element, part.when]);
    return element;
  }

  field = (path) => this.fields.find((field) => field.path === path);

  #applying = () => this.fields.filter(({ element }) => !element.closest("form [hidden]"));

  texts = () => Object.fromEntries(this.fields.map(({ path, text }) => [path, text]));

  /** Shows the parts that apply. */
  refresh() {
    const texts = this.texts();
    Object.assign(texts, this.context(texts));
    for (const [element, when] of this.#conditions) element.hidden = !when(texts);
    for (const field of this.fields) if (field.blankWhen) field.allowBlank(field.blankWhen(texts));
  }

  setTexts(texts) {
    for (const field of this.fields) if (field.path in texts) field.text = texts[field.path];
    this.refresh();
  }

  /** From a request, or a part of one. */
  setValues(request) {
    const values = flattened(request);
    const given = this.fields.filter(({ path }) => (values[path] ?? null) !== null);
    this.setTexts(Object.fromEntries(given.map((field) => [field.path, field.textFor(values[field.path])])));
  }

  /** The request from the fields that apply, or null if one cannot be read. */
  read({ under = "", onFault = () => {} } = {}) {
    let isWhole = true;
    const values = this.#applying().filter(({ path }) => path.startsWith(under)).map((field) => {
      try {
        return [field.path, field.read()];
      } catch (error) {
        if (!(error instanceof TypingError)) throw error;
        isWhole = false;
        return onFault(field, error.message);
      }
    });
    return isWhole ? nested(Object.fromEntries(values)) : null;
  }

  async #submit(submit) {
    if (this.button.ariaDisabled === "true") return;
    this.#message.hidden = true;
    for (const field of this.fields) field.review(false);
    const request = this.read({ onFault: (field, message) => field.say(message, true) });
    // A button that is really disabled would lose the keyboard's focus.
    this.button.ariaDisabled = "true";
    try {
      if (request) await submit(request);
    } catch (error) {
      this.#refuse(error);
    }
    this.button.ariaDisabled = "false";
    this.#applying().find(({ control }) => control.ariaInvalid === "true")?.focus();
  }

  /** Short faults go beside their fields, and the others above the button. */
  #refuse(error) {
    const faults = (error.fields ?? []).map(({ pointer, detail }) => ({ field: this.#fieldAt(pointer) ?? this.#fieldToChange(pointer, detail), detail }));
    const fields = this.#applying();
    const fitsBeside = ({ field, detail }) => field && detail.length < 140;
    // A value that fits no member of a union is refused once for each. The first says most.
    for (const fault of faults.filter(({ field }) => field).reverse()) {
      const { field, detail } = fault;
      field.say(fitsBeside(fault) ? inPageWords(inFieldUnits(detail, field), fields) : "See the message below.", true);
    }
    if (faults.length && faults.every(fitsBeside)) return;
    this.#message.textContent = inPageWords(error.message, fields);
    this.#message.hidden = false;
    const named = fields.filter(({ label }) => this.#message.textContent.includes(`“${label}”`));
    for (const { element } of named) element.closest("details")?.setAttribute("open", "");
    this.#message.scrollIntoView({ block: "nearest" });
  }

  #fieldAt(pointer) {
    const path = pointer.slice(1).replaceAll("/", ".");
    const fields = this.#applying();
    const namesakes = fields.filter((field) => lastName(field.path) === lastName(path));
    return fields.find((field) => field.path === path) ?? (namesakes.length === 1 ? namesakes[0] : undefined);
  }

  /** Fields that contradict each other are refused as a group, with advice such as ": lower off_v". */
  #fieldToChange(pointer, detail) {
    const name = detail.match(/: (?:lower|raise) (\w+)/)?.[1];
    return name && this.#applying().find(({ path }) => path === `${pointer.slice(1)}.${name}`);
  }
}
