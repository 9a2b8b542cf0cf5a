// Opens every fold at a click and for printing, and stills the teeth for print or on request.
(() => {
  const folds = [...document.querySelectorAll("details")];
  const diagrams = [...document.querySelectorAll("#meshes svg")];
  const calm = matchMedia("(prefers-reduced-motion: reduce)").matches;
  const button = document.getElementById("unfold");
  let closed = [];

  function still(svg) {
    svg.pauseAnimations();
    svg.setCurrentTime(0);
  }

  button.hidden = false;
  button.addEventListener("click", () => {
    const opens = button.textContent === "Unfold all";
    for (const fold of folds) fold.open = opens;
    button.textContent = opens ? "Fold all" : "Unfold all";
  });
  addEventListener("beforeprint", () => {
    closed = folds.filter((fold) => !fold.open);
    for (const fold of closed) fold.open = true;
    diagrams.forEach(still);
  });
  addEventListener("afterprint", () => {
    for (const fold of closed) fold.open = false;
    if (!calm) for (const svg of diagrams) svg.unpauseAnimations();
  });
  if (calm) diagrams.forEach(still);
})();
