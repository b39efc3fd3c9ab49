// The chart lookup: one product's answer, and the others' beside it.
const chosenProduct = () => data.products[byId("product").selectedIndex];
const CHECKS = { ok: "Velocity within limits", "too slow": "Too slow", "too fast": "Too fast" };

const chart = new Chart(byId("chart"), ({ flow, slope }) => {
  fields.flow.write(flow, 3);
  fields.slope.write(slope, 3);
  // On a phone the result is above the chart, and must not push it from under the finger.
  const top = () => chart.host.getBoundingClientRect().top;
  const before = top();
  update();
  scrollBy(0, top() - before);
});

function lookupReport(product, { flow, slope }, answer, service) {
  const limits = `${service.limits[unitSystem()]}, for ${service.title}`;
  const given = [
    ["Product", product.name], ["Design flow", fields.flow.text], ["Slope", fields.slope.text], ["Limits", limits],
  ];
  if (!answer) {
    const { law, bore, label } = product.sizes.at(-1);
    const full = flowingFull(law, bore, slope);
    const needed = invert((fall) => flowingFull(law, bore, fall).flow, flow);
    const mends = [];
    if (needed <= 1) mends.push(`a slope of ${leastSlopeText(needed)}`);
    if (full.flow) mends.push(`${Math.ceil(flow / full.flow)} barrels`);
    return {
      given, lead: "Smallest size that will do", headline: "None", verdict: ["none", "No size is large enough"],
      rows: [[`Capacity of ${label[unitSystem()]}`, quantity(full.flow, "flow")]],
      remarks: [
        ...(mends.length ? [`${label[unitSystem()]} would need ${mends.join(", or ")}.`] : []),
        ...commonRemarks(law, slope, full.turbulent),
      ],
    };
  }
  const { size, full, design } = answer;
  const verdict = verdictOn(full.speed, service);
  const remarks = [];
  if (verdict === "too slow") {
    const needed = invert((fall) => flowingFull(size.law, size.bore, fall).speed, service.min);
    if (needed <= 1) remarks.push(`This size reaches the minimum at a slope of ${leastSlopeText(needed)}.`);
  } else if (verdictOn(design.speed, service) === "too slow") {
    remarks.push("At the design flow the velocity is below the minimum, so sediment may settle.");
  }
  if (verdictOn(Math.max(full.speed, design.speed), service) === "too fast") {
    remarks.push(`Above the maximum velocity, allow for ${data.concerns}.`);
  }
  return {
    given, lead: "Smallest size that will do", headline: size.label[unitSystem()],
    verdict: [verdict, CHECKS[verdict]], depth: design.depth,
    rows: [
      ["Capacity, flowing full", quantity(full.flow, "flow", 4)],
      ["Share used", percent(flow / full.flow)],
      ["Velocity, flowing full", quantity(full.speed, "velocity", 4)],
      ["Velocity at design flow", quantity(design.speed, "velocity", 4)],
      ["Depth at design flow", `${quantity(design.depth * size.bore, "diameter", 4)} (${percent(design.depth)})`],
      ["Inside diameter", `${plain(size.bore / resultUnit("diameter").factor, 5)} ${resultUnit("diameter").symbol}`],
      ["Roughness", size.roughness],
    ],
    remarks: [...remarks, ...commonRemarks(size.law, slope, design.turbulent), ...product.cautions],
  };
}

function productRow(product, { flow, slope }, service) {
  const answer = smallestSize(product.sizes, flow, slope);
  let cells = ["None", "", "", "", "", verdictBadge("none", "No size is large enough")];
  if (answer) {
    const { size, full, design } = answer;
    const verdict = design.turbulent ? verdictOn(full.speed, service) : "laminar";
    cells = [
      size.label[unitSystem()], quantity(full.flow, "flow"), percent(flow / full.flow),
      quantity(full.speed, "velocity"), quantity(design.speed, "velocity"),
      verdictBadge(verdict, { ...CHECKS, ok: "Passes", laminar: "Not turbulent" }[verdict]),
    ];
  }
  const headings = [...byId("others").querySelectorAll("thead th")].slice(1);
  return tag(
    "tr",
    product === chosenProduct() ? { "aria-current": "true" } : {},
    tag("th", { scope: "row" }, tag("button", { "data-action": "product", value: product.id }, product.name)),
    ...cells.map((cell, index) => tag("td", { "data-label": headings[index].textContent }, cell)),
  );
}

function lookup(printing) {
  const [product, service] = [chosenProduct(), data.services[byId("service").value]];
  for (const option of byId("service").options) {
    const { title, limits } = data.services[option.value];
    option.text = `${title[0].toUpperCase()}${title.slice(1)}, ${limits[unitSystem()]}`;
  }
  const [flow, slope] = [fields.flow.read(), fields.slope.read()];
  const point = flow && slope ? { flow, slope } : undefined;
  const answer = point && smallestSize(product.sizes, flow, slope);

  const shown = chart.draw(product.charts[unitSystem()], point, answer, printing);
  const charted = data.services[product.service];
  chart.host.classList.toggle("other-service", service !== charted);
  byId("chart-remark").textContent = [
    shown ? "" : "The design point is off this chart.",
    service === charted ? "" : `The limits drawn are for ${charted.title}; the check uses those you chose.`,
  ].join(" ").trim();

  const size = answer?.size.label[unitSystem()] ?? "No size";
  byId("chart-answer").textContent = point ? `${size} for ${fields.flow.text} at ${fields.slope.text}` : "";

  byId("others").hidden = !point || data.products.length < 2;
  const rows = point ? data.products.map((each) => productRow(each, point, service)) : [];
  byId("others").querySelector("tbody").replaceChildren(...rows);
  return point && lookupReport(product, point, answer, service);
}
