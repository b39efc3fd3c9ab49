// The two calculators: capacity from a diameter, and diameter from a flow.
function calculatorInputs(tool, first) {
  const own = [first, "slope", "roughness"].map((name) => fields[`${tool}-${name}`]);
  const [value, slope, roughness] = own.map((field) => field.read());
  const [kind, material] = [own[2].unit.law, byId(`${tool}-material`)];
  const named = data.materials.find((each) => each.id === material.value);
  if (kind !== "n" || named?.n !== roughness) material.value = "";
  const host = byId(tool).querySelector(".plot");
  host.replaceChildren();
  if (!value || !slope || !roughness) return undefined;
  const [low, high] = data.usual[kind];
  return {
    value, slope, host,
    law: { [kind]: roughness, viscosity: data.viscosity },
    given: [...own.map((field) => [field.label, field.text]), ...(material.value ? [["Material", named.title]] : [])],
    remarks: roughness < low || roughness > high ? ["That roughness is unusual for a pipe. Check it."] : [],
  };
}

const plotAxis = (name, kind, value) => ({
  title: `${name} (${resultUnit(kind).symbol})`,
  value: value / resultUnit(kind).factor,
});

const sectionRows = (full) => [
  ["Velocity, flowing full", quantity(full.speed, "velocity", 4)],
  ["Flow area", quantity(full.area, "area", 4)],
  ["Hydraulic radius", quantity(full.radius, "length", 4)],
];

function capacity() {
  const inputs = calculatorInputs("capacity", "diameter");
  if (!inputs) return undefined;
  const { value: bore, slope, law, host, given, remarks } = inputs;
  const full = flowing(law, circle(bore), slope);
  const report = { given, lead: "Capacity, flowing full", remarks: [...remarks, ...commonRemarks(law, slope, full.turbulent)] };
  if (!full.flow) return { ...report, headline: "No answer", rows: [] };
  drawPlot(host, plotAxis("Inside diameter", "diameter", bore), plotAxis("Capacity", "flow", full.flow), (x) => {
    const other = flowing(law, circle(x * resultUnit("diameter").factor), slope);
    return other.turbulent ? other.flow / resultUnit("flow").factor : NaN;
  });
  return { ...report, headline: quantity(full.flow, "flow", 4), rows: sectionRows(full) };
}

function diameter() {
  const inputs = calculatorInputs("diameter", "flow");
  if (!inputs) return undefined;
  const { value: flow, slope, law, host, given, remarks } = inputs;
  const boreAt = (fall) => invert((bore) => flowing(law, circle(bore), fall).flow, flow);
  const [bore, system] = [boreAt(slope), unitSystem()];
  const full = flowing(law, circle(bore), slope);
  const standard = data.standardSizes[system].map((size) => ({ size, full: flowing(law, size.section, slope) }));
  const next = standard.find((each) => each.full.flow * (1 + data.tolerance) >= flow);
  drawPlot(
    host, { title: "Slope (%)", value: 100 * slope }, plotAxis("Inside diameter", "diameter", bore),
    (x) => boreAt(x / 100) / resultUnit("diameter").factor,
  );
  return {
    given, lead: "Inside diameter required", headline: quantity(bore, "diameter", 4),
    rows: [
      ...sectionRows(full),
      ["Next standard size", next ? next.size.label[system] : `above ${data.standardSizes[system].at(-1).label[system]}`],
      ...(next ? [["Its capacity", quantity(next.full.flow, "flow", 4)], ["Its velocity, flowing full", quantity(next.full.speed, "velocity", 4)]] : []),
    ],
    remarks: [...remarks, "A real pipe’s bore may be less than its nominal size.", ...commonRemarks(law, slope, full.turbulent)],
  };
}
