// Show a tool's report, and write it out as text.
// A report has: given and rows (lists of name and value), lead, headline, verdict, section, depth, remarks.
const verdictBadge = (verdict, words) =>
  tag("span", { class: verdict === "ok" ? "verdict ok" : "verdict" }, words);

function crossSection(section, depth) {
  const scale = 2 / Math.max(section.span, section.rise);
  const outline = (upTo) => {
    const ratios = Array.from({ length: 61 }, (_, step) => upTo * Math.sin((step * Math.PI) / 120) ** 2);
    const side = ratios.map((ratio) => ({ x: 50 * scale * wetted(section, ratio).half, y: 50 * scale * section.rise * (0.5 - ratio) }));
    return `${pathOf([...side, ...side.map(({ x, y }) => ({ x: -x, y })).reverse()])}z`;
  };
  return shape(
    "svg",
    { viewBox: "-55 -55 110 110", role: "img", "aria-label": `Cross-section, with water to ${percent(depth)} of its height` },
    shape("path", { d: outline(depth), class: "water" }),
    shape("path", { d: outline(1), class: "wall" }),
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
    const { given, lead, headline, verdict, section, depth, rows, remarks } = report;
    const list = (pairs, attributes) =>
      tag("dl", attributes, ...pairs.map(([name, value]) => tag("div", {}, tag("dt", {}, name), tag("dd", {}, value))));
    const words = tag("div", {}, tag("p", { class: "lead" }, lead), tag("p", { class: "headline" }, headline));
    if (verdict) words.append(verdictBadge(...verdict));
    this.body.replaceChildren(
      list(given, { class: "given" }),
      tag("div", { class: "answer" }, words, depth ? crossSection(section, depth) : ""),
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
