// Settles when a loaded page may be drawn.
// https://web-platform-tests.org/writing-tests/reftests.html#controlling-when-comparison-occurs
(async () => {
  const root = document.documentElement;
  const frame = () => new Promise(requestAnimationFrame);
  const waits = () => root?.classList.contains("reftest-wait");
  await document.fonts.ready;
  await frame();
  if (!waits()) return;
  await frame();
  root.dispatchEvent(new Event("TestRendered", { bubbles: true }));
  while (waits()) await frame();
  await frame();
})();
