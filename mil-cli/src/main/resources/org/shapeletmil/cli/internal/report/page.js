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
  return facts.filter(Boolean);
}

const SECTIONS = [
  ["patterns", "What the model looks for", patternsSection],
  ["cases", "Case by case", casesSection],
  REPORT.quality && ["quality", "How well it does", qualitySection],
  (TARGET?.here ?? TARGET?.heldOut) && ["quality", "How well it does", targetSection],
  ["training", "Training", trainingSection],
].filter(Boolean);

showPage(headlineFacts(), SECTIONS);
