// The page for a cross-validation.

const MISTAKES = {
  classification: ["The wrong predictions that were surest. Check their labels first.", "true class", "predicted", "probability of the true class"],
  regression: ["The largest errors. Check their targets first.", "true value", "prediction", "error"],
  survival: ["The lowest risks among the cases that had an early event.", "event at", "risk", "hazard ratio"],
}[REPORT.task];

function tableCard([headings, ...rows]) {
  const cell = (value) => html("td", {}, typeof value === "number" ? String(Number(value.toPrecision(6))) : value);
  return html("div", { class: "card figures" }, html("table", {},
    html("tr", {}, headings.map((heading) => html("th", {}, heading))), rows.map((row) => html("tr", {}, row.map(cell)))));
}

function resultSection() {
  return [
    REPORT.warnings.map((warning) => notice(warning)),
    lead(`Each case was predicted by a model that had not seen it, in ${REPORT.folds} folds`,
      REPORT.repeats > 1 && `, ${REPORT.repeats} times over`, ". A baseline is a ridge regression on the one trivial thing that it names."),
    html("div", { class: "grid wide" }, REPORT.tables.map(tableCard)),
  ];
}

function curvesSection() {
  const { quality, targets } = REPORT;
  return [
    lead(`All ${count(REPORT.count, "prediction")} together, so a figure may differ a little from its mean over the folds.`),
    html("div", { class: "grid wide" }, quality
      ? [rocFigure(quality), precisionFigure(quality), calibrationFigure(quality), confusionFigure(quality)]
      : targetFigure(targets, REPORT.task === "survival" ? "Survival by predicted risk" : "Predicted against true values")),
  ];
}

const mistakesSection = () => (REPORT.mistakes.length === 0 ? lead("There are none.")
  : [lead(MISTAKES[0]), tableCard([["case", ...MISTAKES.slice(1)], ...REPORT.mistakes])]);

const reproductionSection = () => html("div", { class: "card settings" },
  html("table", {}, REPORT.reproduction.map(([name, value]) => html("tr", {}, html("th", {}, name), html("td", {}, html("code", {}, value))))));

const [HEADINGS, MODEL] = REPORT.tables.at(-1);
showPage([["cases", (REPORT.count / REPORT.repeats).toLocaleString("en")], ...HEADINGS.map((name, i) => [name, MODEL[i]]).slice(1)], [
  ["result", "The result and its baselines", resultSection],
  ["quality", "Out-of-fold predictions", curvesSection],
  ["mistakes", "The worst mistakes", mistakesSection],
  ["reproduction", "To get this again", reproductionSection],
]);
