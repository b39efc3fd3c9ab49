// Show a tool's report, and write it out as text.
// A report has: given and rows (lists of name and value), lead, headline, verdict, depth, remarks.
const verdictBadge = (verdict, words) =>
  tag("span", { class: verdict === "ok" ? "verdict ok" : "verdict" }, words);

function crossSection(depth) {
  const [half, level] = [2 * Math.sqrt(depth * (1 - depth)), 1 - 2 * depth];
  const water = `M${-half} ${level}A1 1 0 ${Number(depth > 0.5)} 0 ${half} ${level}z`;
  const label = `Cross-section, with water to ${percent(depth)} of the diameter`;
  return shape(
    "svg",
    { viewBox: "-1.1 -1.1 2.2 2.2", role: "img", "aria-label": label },
    shape("path", { d: water, fill: "#a9d0ef", stroke: "#0a62a6", "stroke-width": 0.04 }),
    shape("circle", { r: 1.04, fill: "none", stroke: "#14181d", "stroke-width": 0.09 }),
  );
}

class ResultPanel {
  constructor(host) {
    this.spoken = tag("p", { class: "unseen", role: "status" });
    this.body = tag("div");
    host.append(this.body, this.spoken, byId("actions").content.cloneNode(true));
    this.copyButton = host.querySelector("[data-action=copy]");
    this.notice = host.querySelector(".actions p");
  }

  show(report) {
    this.report = report;
    this.copyButton.disabled = !report;
    this.notice.textContent = "";
    if (!report) {
      this.spoken.textContent = "";
      this.body.replaceChildren(tag("p", { class: "waiting" }, "Mend the marked value to see the result."));
      return;
    }
    const { given, lead, headline, verdict, depth, rows, remarks } = report;
    const list = (pairs, attributes) =>
      tag("dl", attributes, ...pairs.map(([name, value]) => tag("div", {}, tag("dt", {}, name), tag("dd", {}, value))));
    const words = tag("div", {}, tag("p", { class: "lead" }, lead), tag("p", { class: "headline" }, headline));
    if (verdict) words.append(verdictBadge(...verdict));
    this.body.replaceChildren(
      list(given, { class: "given" }),
      tag("div", { class: "answer" }, words, depth ? crossSection(depth) : ""),
      list(rows, { class: "figures" }),
      tag("ul", { class: "remarks" }, ...remarks.map((remark) => tag("li", {}, remark))),
    );
    this.spoken.textContent = `${lead}: ${headline}. ${verdict?.[1] ?? ""}`;
  }

  get text() {
    const { given, lead, headline, verdict, rows, remarks } = this.report;
    const lines = (pairs) => pairs.map((pair) => pair.join(": "));
    const answer = lines([[lead, headline], ...rows]);
    return [...lines(given), "", ...answer, ...(verdict ? [verdict[1]] : []), ...remarks].join("\n");
  }
}

function commonRemarks(law, slope, turbulent) {
  const remarks = turbulent ? [] : [data.notTurbulent];
  if (slope > data.usual.slope) remarks.push("That slope is very steep, and uniform flow may not form. Check its unit.");
  if (law.ks) remarks.push(`By Colebrook-White, at a viscosity of ${plain(1e6 * law.viscosity)} × 10⁻⁶ m²/s.`);
  return remarks;
}
