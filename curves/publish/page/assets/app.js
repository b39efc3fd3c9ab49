// Tabs, buttons, and the state that a link restores.
const TOOLS = { lookup, capacity, diameter };
const CALCULATORS = ["capacity", "diameter"];
const panels = Object.fromEntries(
  Object.keys(TOOLS).map((name) => [name, new ResultPanel(byId(name).querySelector(".result"))]),
);
const controls = () => [...document.querySelectorAll("main input, main select")];
let tool;
let linkTimer;
let usualService;

function update(printing = false) {
  for (const name of Object.keys(TOOLS)) {
    byId(name).hidden = name !== tool;
    filled(byId(`tab-${name}`), { "aria-selected": name === tool, tabindex: name === tool ? 0 : -1 }, []);
  }
  panels[tool].show(TOOLS[tool](printing));
  clearTimeout(linkTimer); // browsers limit how often the address may change
  linkTimer = setTimeout(() => history.replaceState(null, "", link()), 200);
}

function link() {
  const state = { tool, units: unitSystem() };
  for (const control of controls()) state[control.id] = control.value;
  return `${location.href.split("#")[0]}#${new URLSearchParams(state)}`;
}

// Anything that the state lacks, or that is not on offer, takes its starting value.
function restore(state) {
  const system = ["us", "si"].find((each) => each === state.get("units")) ?? data.start.system;
  document.querySelector(`[name=units][value=${system}]`).checked = true;
  tool = Object.keys(TOOLS).find((name) => name === state.get("tool")) ?? "lookup";
  const choose = (id, start) => {
    byId(id).value = state.get(id) ?? start;
    if (byId(id).selectedIndex < 0) byId(id).value = start;
  };
  choose("product", data.products[0].id);
  choose("service", chosenProduct().service);
  usualService = chosenProduct().service;
  for (const name of CALCULATORS) choose(`${name}-material`, "concrete");
  const starts = { ...data.start, diameter: system === "us" ? 0.3048 : 0.3, roughness: 0.012 };
  for (const [id, field] of Object.entries(fields)) {
    field.use(field.usualUnit());
    field.write(starts[id.split("-").at(-1)], 4);
    const unit = field.units.find((each) => each.symbol === state.get(`${id}-unit`));
    if (unit) field.turnTo(unit);
    // A number whose unit is unknown must not be read in another.
    if (state.has(id)) field.input.value = unit || !state.has(`${id}-unit`) ? state.get(id) : "";
  }
  update();
  if (state.has("product") && state.get("product") !== chosenProduct().id) {
    panels[tool].notice.textContent = `The link’s product is not on this page; this is ${chosenProduct().name}.`;
  }
}

async function copy(text, done) {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    // A page served without HTTPS has no clipboard interface.
    const [area, focused] = [tag("textarea", { class: "unseen" }, text), document.activeElement];
    panels[tool].notice.after(area);
    area.select();
    if (!document.execCommand("copy")) done = "The browser would not copy. Select the text instead.";
    area.remove();
    focused.focus();
  }
  panels[tool].notice.textContent = done;
}

const ACTIONS = {
  copy: () => copy(panels[tool].text, "Results copied."),
  link: () => copy(link(), "Link copied."),
  print: () => print(),
  reset: () => restore(new URLSearchParams({ tool, units: unitSystem() })),
  product: (button) => {
    byId("product").value = button.value;
    byId("product").dispatchEvent(new Event("input", { bubbles: true }));
    byId("product").focus();
  },
};

byId("product").append(...data.products.map((product) => new Option(product.name, product.id)));
byId("service").append(...Object.keys(data.services).map((name) => new Option(name, name)));
for (const name of CALCULATORS) {
  const [select, field] = [byId(`${name}-material`), fields[`${name}-roughness`]];
  const options = data.materials.map(({ id, title, n }) => new Option(`${title}, n = ${n.toFixed(3)}`, id));
  select.append(...options, new Option("Other", ""));
  select.addEventListener("input", () => {
    if (!select.value) return;
    field.use(field.units[0]);
    field.write(data.materials[select.selectedIndex].n);
  });
}

// The limits follow the product, unless the user has chosen others.
byId("product").addEventListener("input", () => {
  if (byId("service").value === usualService) byId("service").value = chosenProduct().service;
  usualService = chosenProduct().service;
});
document.addEventListener("input", ({ target }) => {
  if (target.name === "units") {
    for (const field of Object.values(fields)) {
      if (field.unit.system && field.unit.system !== unitSystem()) field.turnTo(field.usualUnit());
    }
  }
  update();
});
document.addEventListener("click", ({ target }) => {
  if (target.getAttribute("role") === "tab") {
    tool = target.getAttribute("aria-controls");
    update();
  }
  ACTIONS[target.dataset.action]?.(target);
});
document.querySelector(".tabs").addEventListener("keydown", ({ key }) => {
  const names = Object.keys(TOOLS);
  const index = { ArrowRight: names.indexOf(tool) + 1, ArrowLeft: names.indexOf(tool) - 1, Home: 0, End: -1 }[key];
  if (index === undefined) return;
  tool = names.at(index % names.length);
  update();
  byId(`tab-${tool}`).focus();
});
const fromLink = () => restore(new URLSearchParams(location.hash.slice(1)));
addEventListener("hashchange", fromLink);
addEventListener("beforeprint", () => update(true));
for (const name of ["resize", "afterprint"]) addEventListener(name, () => update());
fromLink();
