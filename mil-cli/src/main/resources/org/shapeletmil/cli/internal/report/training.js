// How training went.

function trainingCurve(rounds) {
  const x = scale([1, Math.max(2, rounds.length)], CARD.left, CARD.right, true);
  const y = scale(extent([0, ...rounds.flatMap((round) => [round.edge, round.margin])], 0.04), 190, 22);
  const lines = [["edge", "#e69f00"], ["margin", "#0072b2"]];
  return figure(html("b", {}, "Training curve"),
    picture(CARD.width, 222, yAxis(x, y, "edge and margin"), xAxis(x, y.from, "boosting round"), legend(x.from, 10, lines),
      lines.map(([key, colour]) => {
        const points = rounds.map((round, i) => [i + 1, round[key]]);
        return [curve(points, x, y, colour, 2), rounds.length < 30 && dots(points, x, y, colour, 2.5)];
      })),
    note("The edge of each round's best new shapelet, and the soft margin reached; the best possible margin lies ",
      "between them. A committee's runs are averaged."));
}

function trainingSection() {
  const { curve: rounds, settings, classCounts, margin, stopReason, warnings } = REPORT.training;
  const facts = [
    ["trained on", count(sum(classCounts), "case")],
    ["rounds", REPORT.training.rounds],
    ["soft margin", short(margin)],
    ["stop reason", stopReason],
    ...Object.entries(settings),
  ];
  const table = html("table", {}, facts.map(([name, value]) => html("tr", {}, html("th", {}, name), html("td", {}, value))));
  return [
    warnings.map((warning) => notice(warning)),
    html("div", { class: "grid" }, rounds.length > 0 && trainingCurve(rounds), html("div", { class: "card settings" }, table)),
  ];
}
