// Runs in Chromium: loads each page in a frame, and asks what `swivel computed` answers.

const PROPERTIES = [
  "transform", "transform-origin", "transform-box", "translate", "rotate", "scale",
  "perspective", "perspective-origin", "transform-style", "backface-visibility",
];

/** @param {string} src */
async function secondsFor(src) {
  const start = performance.now();
  const frame = Object.assign(document.createElement("iframe"), { src, width: "800", height: "600" });
  await new Promise(loaded => {
    frame.addEventListener("load", loaded);
    document.body.append(frame);
  });
  const page = frame.contentDocument;
  if (!page) throw new Error(`cannot read ${src}`);
  page.documentElement.getBoundingClientRect();
  await page.fonts.ready;
  JSON.stringify(Array.from(page.querySelectorAll("*"), element => {
    const style = getComputedStyle(element);
    return [PROPERTIES.map(name => style.getPropertyValue(name)), element.getBoundingClientRect()];
  }));
  const seconds = (performance.now() - start) / 1000;
  frame.remove();
  return seconds;
}

/**
 * Reports each round, and then rests while the other side has its turn. The first round only warms
 * the browser up.
 * @param {string[]} urls
 * @param {number} restMilliseconds
 * @param {(seconds: number[]) => void} report
 */
export async function measure(urls, restMilliseconds, report) {
  for (let round = 0; ; round++) {
    const times = [];
    for (const url of urls) times.push(await secondsFor(url));
    if (round > 0) report(times);
    await new Promise(rested => setTimeout(rested, restMilliseconds));
  }
}
