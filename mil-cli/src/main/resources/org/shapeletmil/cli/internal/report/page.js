// Puts the page together.

function headlineFacts() {
  const { quality } = REPORT;
  const facts = [
    [REPORT.kind, REPORT.count.toLocaleString("en")],
    !TARGET && ["classes", REPORT.training.classCounts.length],
    ["shapelets", REPORT.shapelets.toLocaleString("en")],
    quality && ["accuracy", percent(quality.accuracy)],
    quality && ["balanced accuracy", percent(quality.balancedAccuracy)],
    ...(TARGET ? targetFacts() : []),
  ];
  return facts.filter(Boolean).map(([name, value]) => html("div", {}, html("dt", {}, name), html("dd", {}, value)));
}

const SECTIONS = [
  ["patterns", "What the model looks for", patternsSection],
  ["cases", "Case by case", casesSection],
  REPORT.quality && ["quality", "How well it does", qualitySection],
  (TARGET?.here ?? TARGET?.heldOut) && ["quality", "How well it does", targetSection],
  ["training", "Training", trainingSection],
].filter(Boolean);

document.getElementById("facts").append(...headlineFacts());
for (const [id, title, content] of SECTIONS) {
  document.getElementById("contents").append(html("a", { href: `#${id}` }, title));
  document.getElementById("page").append(html("section", { id }, html("h2", {}, title), content()));
}
