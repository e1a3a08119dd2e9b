// How the predictions compare with the labels.

const CHART = { width: 560, left: 50, right: 548, top: 24, bottom: 220, height: 252 };
const MOST_NUMBERED_CLASSES = 14;

function confusionFigure({ confusion }) {
  const n = confusion.length;
  const left = 110;
  const top = 38;
  const width = Math.min(120, (CHART.right - left) / n);
  const height = Math.max(10, Math.min(70, (CHART.height - top - 4) / n));
  const middle = top + (n * height) / 2;
  const cells = confusion.map((row, actual) => row.map((cases, predicted) => {
    const share = cases / Math.max(1, sum(row));
    const x = left + predicted * width;
    const y = top + actual * height;
    const tint = cases ? { fill: actual === predicted ? "#0072b2" : "#d55e00", opacity: 0.15 + 0.85 * share } : { fill: "#f5f6f8" };
    return [
      svg("rect", { x, y, width: width - 1, height: height - 1, rx: 2, ...tint },
        tooltip(`${REPORT.classes[actual]} predicted as ${REPORT.classes[predicted]}: ${cases}`)),
      n <= MOST_NUMBERED_CLASSES &&
        label(x + width / 2, y + height / 2 + 4, cases, "middle", { fill: share > 0.6 ? "#fff" : INK, "font-size": 13 }),
    ];
  }));
  const names = REPORT.classes.map((name, c) => [
    label(left - 6, top + (c + 0.5) * height + 3, clip(name, 14), "end"),
    label(left + (c + 0.5) * width, top - 6, clip(name, Math.max(2, Math.floor(width / LETTER))), "middle"),
  ]);
  return figure(html("b", {}, "Confusion matrix"),
    picture(CHART.width, Math.max(CHART.height, top + n * height + 4), cells, names,
      label(left + (n * width) / 2, 12, "predicted class", "middle"),
      label(0, 0, "true class", "middle", { transform: `translate(9 ${middle}) rotate(-90)` })),
    note("The shade is the share of the true class."));
}

/** Axes from 0 to 1, and the diagonal. */
function unitSquare(xTitle, yTitle, right) {
  const x = scale([0, 1], CHART.left, right);
  const y = scale([0, 1], CHART.bottom, 12);
  const diagonal = rule(x(0), y(0), x(1), y(1), MUTED, { "stroke-dasharray": "4 4" });
  return { x, y, frame: [yAxis(x, y, yTitle), xAxis(x, y.from, xTitle)], diagonal };
}

/** One curve for each class against the rest. Its function gives the points, and the text of its legend. */
function classCurves(roc, { x, y, frame }, chance, drawn) {
  const curves = roc.map((one, i) => {
    const [points, text] = drawn(one);
    return [curve(points, x, y, classColour(one.positive), 2),
      legend(x.to + 14, 20 + 15 * i, [[`${clip(className(one.positive), 13)}: ${text}`, classColour(one.positive)]])];
  });
  return picture(CHART.width, Math.max(CHART.height, 20 + 15 * roc.length), frame, chance, curves);
}

function rocFigure({ roc }) {
  const axes = unitSquare("false positive rate", "true positive rate", 370);
  return figure(html("b", {}, "ROC"), classCurves(roc, axes, axes.diagonal, ({ points, auc }) => [points, `AUC ${auc.toFixed(3)}`]),
    note("Each named class against the rest, by its score."));
}

function precisionFigure({ roc }) {
  const axes = unitSquare("recall", "precision", 370);
  const { x, y } = axes;
  const share = roc.length === 1 && y(roc[0].points.at(-1)[2]);
  const stairs = (points) => points.slice(1).flatMap(([, recall, precision], i) => [[points[i][1], precision], [recall, precision]]);
  return figure(html("b", {}, "Precision and recall"),
    classCurves(roc, axes, share && rule(x.from, share, x.to, share, MUTED, { "stroke-dasharray": "4 4" }),
      ({ points, averagePrecision }) => [stairs(points), `AP ${averagePrecision.toFixed(3)}`]),
    note("AP is the average precision. Guessing gives the class's share of the cases."));
}

function calibrationFigure({ calibration }) {
  const { x, y, frame, diagonal } = unitSquare("probability given to the predicted class", "share that is right", CHART.right);
  const bins = calibration.map((bin) =>
    svg("circle", { cx: x(bin.probability), cy: y(bin.accuracy), r: 2.5 + 8 * Math.sqrt(bin.count / REPORT.count), fill: "#0072b2" },
      tooltip(`${count(bin.count, "case")}: ${percent(bin.probability)} expected, ${percent(bin.accuracy)} right`)));
  const trend = curve(calibration.map((bin) => [bin.probability, bin.accuracy]), x, y, "#0072b2", 1, { opacity: 0.4 });
  return figure(html("b", {}, "Calibration"), picture(CHART.width, CHART.height, frame, diagonal, trend, bins),
    note("Well-calibrated probabilities lie on the diagonal. Larger dots hold more cases."));
}

function marginFigure({ margins }) {
  const [low, high] = extent([0, ...margins], 0.03);
  const x = scale([low, high], CHART.left, CHART.right);
  const y = scale([0, 1], CHART.bottom, CHART.top);
  const step = (high - low) / 30;
  const shares = new Map();
  margins.forEach((margin) => {
    const bin = Math.floor(margin / step);
    shares.set(bin, (shares.get(bin) ?? 0) + 1 / margins.length);
  });
  const bars = [...shares].map(([bin, share]) => {
    const from = Math.max(x.from, x(bin * step));
    const width = Math.max(1, Math.min(x.to, x((bin + 1) * step)) - from - 1);
    return svg("rect", { x: from, y: y(share), width, height: y.from - y(share), fill: bin < 0 ? "#d55e00" : "#56b4e9" });
  });
  const stairs = margins.flatMap((margin, i) => [[margin, i / margins.length], [margin, (i + 1) / margins.length]]);
  const marker = svg("g");
  const reading = html("p", { class: "note", id: "margin-loss" });
  const slider = html("input", { type: "range", min: 1, max: 100, value: 25, id: "rho" });
  const trainingSize = sum(REPORT.training.classCounts);
  const showLoss = () => {
    const rho = (high * slider.value) / 100;
    const loss = margins.filter((margin) => margin < rho).length / margins.length;
    marker.replaceChildren(rule(x(rho), y.from, x(rho), y.to, INK, { "stroke-dasharray": "3 3" }), ...dots([[rho, loss]], x, y, INK, 3.5));
    reading.textContent = `At ρ = ${short(rho)} the empirical margin loss on these cases is ${percent(loss)}. ` +
      "For two classes, Theorem 2 of Suehiro et al. (2020) adds to the training data's margin loss a term " +
      `R√(d log|P|) / (ρ√m), up to constants; here m = ${trainingSize} and 1 / (ρ√m) = ${short(1 / (rho * Math.sqrt(trainingSize)))}. ` +
      "It shows the trade-off in ρ and is not a guarantee.";
  };
  slider.addEventListener("input", showLoss);
  showLoss();
  return figure(html("b", {}, "Margins"),
    picture(CHART.width, CHART.height, yAxis(x, y, "share of cases"), bars, curve([[low, 0], ...stairs, [high, 1]], x, y, INK, 1.5), marker,
      xAxis(x, y.from, "margin: the true class's lead, with the weights scaled to sum to 1"),
      legend(x.from, 10, [["right", "#56b4e9"], ["wrong", "#d55e00"], ["margin loss: share below ρ", INK]])),
    html("label", { class: "slider" }, "ρ", slider), reading);
}

function qualitySection() {
  const { quality } = REPORT;
  return [
    lead(`Over all ${count(REPORT.count, "case")}. If the model was trained on them, expect worse on new data.`),
    html("div", { class: "grid wide" }, confusionFigure(quality), quality.roc.length > 0 && rocFigure(quality),
      calibrationFigure(quality), marginFigure(quality)),
  ];
}
