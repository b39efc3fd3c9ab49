// The chart lookup: one product's answer, and the others' beside it.
const chosenProduct = () => data.products[byId("product").selectedIndex];
const CHECKS = { ok: "Meets every rule", "too slow": "Too slow", "too fast": "Too fast", "too flat": "Too flat" };

const chart = new Chart(byId("chart"), ({ flow, slope }) => {
  fields.flow.write(flow, 3);
  fields.slope.write(slope, 3);
  // On a phone the result is above the chart, and must not push it from under the finger.
  const top = () => chart.host.getBoundingClientRect().top;
  const before = top();
  update();
  scrollBy(0, top() - before);
});

// A value beside its limit, with figures enough to bear the verdict out.
function checkText({ kind, value, limit, least, ok }) {
  const { factor, symbol } = kind === "slope" ? { factor: 0.01, symbol: "%" } : resultUnit(kind);
  const digits = ok ? 3 : digitsApart(value / factor, limit / factor, 3);
  const [shown, bound] = [value >= 0 ? figures(value / factor, digits) : "–", plain(limit / factor, digits)];
  const text = `${shown} ${symbol}, ${ok ? "meets" : least ? "is below" : "is above"} the ${least ? "minimum" : "maximum"} of ${bound} ${symbol}`;
  return text.replaceAll(" %", "%");
}

function speedText(speed, checks, least) {
  const { factor } = resultUnit("velocity");
  const broken = checks.filter((check) => !check.ok && check.kind === "velocity");
  return quantity(speed, "velocity", Math.max(least, ...broken.map(({ limit }) => digitsApart(speed / factor, limit / factor, least))));
}

// The least slope at which a pipe carries the flow and meets its rules; undefined if none does.
function mendText(pipe, flow) {
  const { low, high } = passingSlopes(pipe, () => flow);
  const carrying = [pipe.depth, 1].map((depth) => invert((slope) => flowing(pipe.law, pipe.section, slope, depth).flow, flow));
  const least = Math.max(low, ...carrying);
  return least <= Math.min(high, 1) ? leastSlopeText(least, high) : undefined;
}

function shortfallReport(pipes, { flow, slope }) {
  const report = { lead: "Smallest size that will do", headline: "None" };
  const allowed = pipes.filter((pipe) => pipe.limits.large_enough);
  if (!allowed.length) return { ...report, verdict: ["none", "No size is allowed"], rows: [], remarks: ["Every size is smaller than the criteria allow."] };
  const pipe = allowed.reduce((a, b) => (atCapacity(b, slope).flow > atCapacity(a, slope).flow ? b : a));
  const [most, label, steeper] = [atCapacity(pipe, slope), pipe.label[unitSystem()], mendText(pipe, flow)];
  const mends = [...(steeper ? [`a slope of ${steeper}`] : []), ...(most.flow ? [`${Math.ceil(flow / most.flow)} barrels`] : [])];
  const { factor } = resultUnit("flow");
  return {
    ...report, verdict: ["none", "No size is large enough"],
    rows: [[`Capacity of ${label}`, quantity(most.flow, "flow", digitsApart(most.flow / factor, flow / factor, 3))]],
    remarks: [...(mends.length ? [`${label} would need ${mends.join(", or ")}.`] : []), ...commonRemarks(pipe.law, slope, most.turbulent)],
  };
}

function pipeReport(pipe, { flow, slope }, service) {
  const { law, section, limits } = pipe;
  const [full, most, design] = [flowing(law, section, slope), atCapacity(pipe, slope), atNormalDepth(pipe, slope, flow)];
  const checks = checksOf(pipe, slope, flow);
  const verdict = verdictOf(checks);
  const remarks = checks.filter((check) => !service.plain || !check.ok).map((check) => `${check.title}: ${checkText(check)}.`);
  if (checks.some((check) => check.least && !check.ok)) {
    const steeper = mendText(pipe, flow);
    remarks.push(steeper ? `This size passes at a slope of ${steeper}.` : "At this size no slope meets every rule.");
  } else if (limits.velocity_at === "full" && design.speed < limits.min_velocity * (1 - data.tolerance)) {
    remarks.push("At the design flow the velocity is below the minimum, so sediment may settle.");
  }
  if (Math.max(full.speed, design.speed) > limits.max_velocity * (1 + data.tolerance)) {
    remarks.push(`Above the maximum velocity, allow for ${data.concerns}.`);
  }
  if (flow > full.flow * (1 + data.tolerance)) remarks.push("The flow is above full-flow capacity, so the pipe may fill and surcharge.");
  if (section.shape === "box") remarks.push(data.flatRoof);
  const bore = (side) => plain(side / resultUnit("diameter").factor, 5);
  const round = section.shape === "circular";
  return {
    lead: "Smallest size that will do", headline: pipe.label[unitSystem()], section, depth: design.depth,
    verdict: [verdict, service.plain && verdict === "ok" ? "Velocity within limits" : CHECKS[verdict]],
    rows: [
      [`Capacity, ${runningText([pipe])}`, quantity(most.flow, "flow", 4)],
      ["Share used", percent(flow / most.flow)],
      ["Velocity, flowing full", speedText(full.speed, checks, 4)],
      ["Velocity at design flow", speedText(design.speed, checks, 4)],
      ["Depth at design flow", `${quantity(design.depth * section.rise, "diameter", 4)} (${percent(design.depth)})`],
      [round ? "Inside diameter" : "Inside span × rise", `${round ? "" : `${bore(section.span)} × `}${bore(section.rise)} ${resultUnit("diameter").symbol}`],
      ["Roughness", roughnessText(law)],
    ],
    remarks: [...remarks, ...commonRemarks(law, slope, design.turbulent)],
  };
}

function productRow(product, { flow, slope }, pipes) {
  const pipe = smallestPipe(pipes, flow, slope);
  let cells = ["None", "", "", "", "", verdictBadge("none", "No size will do")];
  if (pipe) {
    const [most, design, checks] = [atCapacity(pipe, slope), atNormalDepth(pipe, slope, flow), checksOf(pipe, slope, flow)];
    const verdict = design.turbulent ? verdictOf(checks) : "laminar";
    cells = [
      pipe.label[unitSystem()], quantity(most.flow, "flow", 4), percent(flow / most.flow),
      speedText(flowing(pipe.law, pipe.section, slope).speed, checks, 3), speedText(design.speed, checks, 3),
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
  const [product, name] = [chosenProduct(), byId("service").value];
  const service = data.services[name];
  for (const option of byId("service").options) {
    const { title, limits, plain: brief } = data.services[option.value];
    option.text = `${title[0].toUpperCase()}${title.slice(1)}${brief ? `, ${limits[unitSystem()]}` : ""}`;
  }
  const [flow, slope, ownN] = [fields.flow.read(), fields.slope.read(), fields.n.read()];
  const point = flow && slope && ownN !== undefined ? { flow, slope } : undefined;
  const pipes = pipesOf(product, name, ownN);
  const pipe = point && smallestPipe(pipes, flow, slope);
  const shown = chart.draw(product, pipes, `${product.id} ${name} ${ownN} `, point, pipe, printing);
  const limits = `${service.limits[unitSystem()]}, for ${service.title}`;
  byId("chart-remark").textContent = shown ? "" : "The design point is off this chart.";
  byId("chart-notes").textContent = [
    "Solid lines are sizes, and dashed lines are velocities. Read the velocity on the size’s line.",
    `A size passes where its line is in the tinted band: ${limits}.`,
    service.needsFlow ? "The band takes the design flow to be the size’s capacity; a smaller flow needs more slope." : "",
    product.charts[unitSystem()].sizes.length < pipes.length ? "A rising series of the sizes is drawn; all are tried." : "",
    ...product.notes,
  ].join(" ");
  const size = pipe?.label[unitSystem()] ?? "No size";
  byId("chart-answer").textContent = point ? `${size} for ${fields.flow.text} at ${fields.slope.text}` : "";
  byId("others").hidden = !point || data.products.length < 2;
  byId("others-remark").textContent = ownN ? "Your n applies to the chosen product alone." : "";
  const row = (each) => productRow(each, point, each === product ? pipes : pipesOf(each, name));
  byId("others").querySelector("tbody").replaceChildren(...(point ? data.products.map(row) : []));
  if (!point) return undefined;

  const report = pipe ? pipeReport(pipe, point, service) : shortfallReport(pipes, point);
  const given = [["Product", product.name], ["Design flow", fields.flow.text], ["Slope", fields.slope.text], ["Criteria", service.plain ? limits : service.title]];
  if (ownN && (ownN < data.usual.n[0] || ownN > data.usual.n[1])) report.remarks.push("That roughness is unusual for a pipe. Check it.");
  if (pipe && ownN && pipe.law.n > ownN) report.remarks.push("The criteria allow no smoother n than that used.");
  return { ...report, given, remarks: [...report.remarks, ...service.cautions, ...product.cautions] };
}
