// Numbers and survival times. Class 0 stands for predictions above the bias, and class 1 for those below.

const TARGET = REPORT.target;
const OUTPUT = TARGET?.task === "survival" ? "risk" : "prediction";
const FIGURE_NAMES = { rmse: "RMSE", mae: "MAE", r2: "R²", coverage: "coverage of the 90% interval", concordance: "concordance" };

/** A number in the target's units, with three digits of its distance from another. */
function precise(value, scale) {
  if (value === null) return "–";
  const digits = 3 + Math.max(0, Math.ceil(Math.log10(Math.abs(value / scale) || 1)));
  return String(Number(value.toPrecision(Number.isFinite(digits) ? Math.min(15, digits) : 6))).replaceAll("-", "−");
}

// What speaks for a lower prediction takes away from it, so all amounts are turned to add up to the prediction.
if (TARGET) {
  const turn = (values) => values?.forEach((value, i) => (values[i] = -value));
  REPORT.patterns.top.filter((finding) => finding.speaksFor === 1).forEach((finding) => turn(finding.effects));
  for (const item of REPORT.cases.filter((one) => one.predicted === 1)) {
    const { panels = [], closeUp, tints, instances = [], map } = item.picture;
    item.score = -item.score;
    item.lines.forEach((line) => (line.value = -line.value));
    [...panels, closeUp, map, { tints }].forEach((part) => turn(part?.tints));
    instances.reverse().forEach((instance) => (instance.importance = -instance.importance));
  }
}

const predictionOf = (item) => TARGET.bias + item.score;
const errorOf = (item) => (TARGET.truths[item.row]?.[0] ?? predictionOf(item)) - predictionOf(item);

function targetCaption(item) {
  const { bias, residuals: { low, high }, truths } = TARGET;
  const value = predictionOf(item);
  const [truth, event] = truths[item.row] ?? [];
  const text = (number) => precise(number, high - low || 1);
  const outcome = OUTPUT === "risk"
    ? [` (hazard ratio ${short(Math.exp(value))})`, truth !== undefined && ` · ${event ? "event" : "censored"} at ${text(truth)}`]
    : [` (${text(value + low)} to ${text(value + high)}) `,
      truth !== undefined && html("span", isOutside(item) ? { class: "badge" } : {}, `really ${text(truth)}`)];
  return [
    html("b", {}, `Case ${item.id}`), ` · ${OUTPUT} ${text(value)}`, outcome,
    OUTPUT !== "risk" && note(`training mean ${text(bias)}, all shapelets ${signed(item.score)}`),
  ];
}

const isOutside = (item) => OUTPUT !== "risk" && (errorOf(item) < TARGET.residuals.low || errorOf(item) > TARGET.residuals.high);

function scatterFigure({ points }, title) {
  const range = extent(points.flatMap(([truth, predicted]) => [truth, predicted]), 0.04);
  const x = scale(range, CHART.left + 14, CHART.right);
  const y = scale(range, CHART.bottom + 60, CHART.top);
  const marks = [[1, "#0072b2"], [0, "#d55e00"]].map(([held, colour]) =>
    svg("g", { opacity: 0.6 }, dots(points.filter((point) => point[2] === held), x, y, colour, 2.4)));
  return [title, picture(CHART.width, y.from + 32, yAxis(x, y, "prediction"), xAxis(x, y.from, "true value"),
    rule(x.from, y.from, x.to, y.to, MUTED, { "stroke-dasharray": "4 4" }), marks,
    legend(x.from, 10, [["within its 90% interval", "#0072b2"], ["outside", "#d55e00"]]))];
}

function survivalFigure({ curves: { groups, chiSquared, p }, dependent }, title) {
  const x = scale(extent([0, ...groups.flatMap((group) => group.steps.map(([time]) => time))]), CHART.left, CHART.right);
  const y = scale([0, 1], CHART.bottom + 60, CHART.top);
  const colours = [FOR, AGAINST];
  const lines = groups.map(({ steps }, g) => {
    const before = (i) => (i > 0 ? steps[i - 1][1] : 1);
    return [
      curve([[0, 1], ...steps.flatMap(([time, share], i) => [[time, before(i)], [time, share]])], x, y, colours[g], 2),
      steps.map(([time, share], i) => share === before(i) && rule(x(time), y(share) - 3, x(time), y(share) + 3, colours[g])),
    ];
  });
  const test = p === null ? "These cases allow no log-rank test." : `Log-rank test: χ² = ${short(chiSquared)}, p = ${p < 1e-4 ? p.toExponential(1) : short(p)}.`;
  return [title, picture(CHART.width, y.from + 32, yAxis(x, y, "share without the event"), xAxis(x, y.from, "time"), lines,
    legend(x.from, 10, groups.map((group, g) => [`${REPORT.classes[g]}: ${count(group.count, "case")}, ${count(group.events, "event")}`, colours[g]]))),
  note(`Kaplan-Meier curves, split at the median risk; ticks are censored cases. ${test}`,
    dependent && " Cases of one group count as independent in it, so p is too small.")];
}

function targetFigure(quality, title) {
  const rows = Object.entries(quality.figures).map(([name, { value, interval: { low, high }, baseline }]) => {
    const text = (number) => (number === null ? "–" : short(number));
    const trivial = { coverage: "", concordance: "; guessing gives 0.5" }[name] ?? `; the training mean gives ${text(baseline)}`;
    return note(html("b", {}, `${FIGURE_NAMES[name]} ${text(value)}`), ` (95% interval ${text(low)} to ${text(high)}${trivial})`);
  });
  return figure(...(quality.curves ? survivalFigure : scatterFigure)(quality, html("b", {}, title)), rows);
}

function targetSection() {
  const { here, heldOut } = TARGET;
  return [
    lead(here && "If the model was trained on any of the cases in this file, expect worse on new data. ",
      heldOut && "A held-out training case was predicted by shapelets and weights that had not seen it."),
    html("div", { class: "grid wide" }, here && targetFigure(here, `The ${count(here.count, "case")} in this file`),
      heldOut && targetFigure(heldOut, count(heldOut.count, "held-out training case"))),
  ];
}

function targetFacts() {
  const quality = TARGET.here ?? TARGET.heldOut;
  return Object.entries(quality?.figures ?? {}).filter(([name, { value }]) => value !== null && !["mae", "coverage"].includes(name))
    .map(([name, { value }]) => [(TARGET.here ? "" : "held-out ") + FIGURE_NAMES[name], short(value)]);
}
