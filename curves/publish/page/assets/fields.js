// Number fields, each with its unit beside it and its message under it.
const byId = (id) => document.getElementById(id);

// Children that are strings become text, never markup.
function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}
const tag = (name, attributes = {}, ...children) =>
  filled(document.createElement(name), attributes, children);
const shape = (name, attributes = {}, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", name), attributes, children);

class Field {
  constructor(host) {
    const { field: id, kind, label, blank } = host.dataset;
    this.label = label;
    this.optional = Boolean(blank);
    this.units = data.fieldUnits[kind];
    this.message = tag("p", { id: `${id}-error`, class: "error", "aria-live": "polite" });
    this.input = tag("input", {
      id, inputmode: "decimal", autocomplete: "off", "aria-describedby": this.message.id, placeholder: blank ?? "",
    });
    const options = this.units.map((unit) => new Option(unit.symbol));
    this.select = tag("select", { id: `${id}-unit`, "aria-label": `${label} unit` }, ...options);
    const pair = tag("div", { class: "pair" }, this.input, this.select);
    filled(host, { class: "field" }, [tag("label", { for: id }, label), pair, this.message]);
    this.select.addEventListener("input", () => this.turnTo(this.selected));
  }

  get selected() {
    return this.units[this.select.selectedIndex];
  }

  get text() {
    const typed = this.input.value.trim();
    if (this.unit.law) return `${this.unit.law} = ${typed}${this.unit.law === "ks" ? " mm" : ""}`;
    if (this.unit.reciprocal) return `1 in ${typed}`;
    return `${typed} ${this.unit.symbol}`.replace(" %", "%").replace(" ratio", "");
  }

  // The value in SI; null if it may be left empty, and is; or undefined, with the reason shown.
  read() {
    const [unit, empty] = [this.unit, this.optional && !this.input.value.trim()];
    let { number, error } = empty ? {} : readNumber(this.input.value);
    const value = empty ? null : unit.reciprocal ? 1 / number : number * unit.factor;
    if (!error && !empty && !(value >= unit.low * (1 - 1e-12) && value <= unit.high * (1 + 1e-12))) {
      error = `It must be within ${unit.span}. Check the unit.`;
    }
    if (this.message.textContent !== (error ?? "")) this.message.textContent = error ?? "";
    this.input.setAttribute("aria-invalid", Boolean(error));
    return error ? undefined : value;
  }

  write(value, digits = 6) {
    this.input.value = value === undefined ? "" : plain(this.unit.reciprocal ? 1 / value : value / this.unit.factor, digits);
  }

  use(unit) {
    this.unit = unit;
    this.select.value = unit.symbol;
  }

  turnTo(unit) {
    // While the text is untouched, convert from the first value, so that rounding cannot add up.
    const untouched = this.converted?.text === this.text;
    const [value, before] = [untouched ? this.converted.value : this.read(), this.unit];
    this.use(unit);
    if (unit.law !== before.law) this.input.value = unit.start;
    else if (value) this.write(value);
    this.converted = value && !unit.law ? { value, text: this.text } : undefined;
  }

  usualUnit() {
    return this.units.find((unit) => unit.system === unitSystem()) ?? this.units[0];
  }
}

const fields = Object.fromEntries(
  [...document.querySelectorAll("[data-field]")].map((host) => [host.dataset.field, new Field(host)]),
);
