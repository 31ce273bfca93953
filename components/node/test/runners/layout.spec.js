// Run by Jest and by Vitest, with the package's set-up file.

test("the set-up file has installed Swivel", () => {
  document.body.innerHTML = '<div style="width: 200px; height: 10px; transform: translateX(50%)"></div>';
  const div = document.querySelector("div");
  expect(new DOMMatrix(getComputedStyle(div).transform).e).toBe(100);
  expect(div.getBoundingClientRect().toJSON()).toMatchObject({ x: 108, y: 8, width: 200 });
  expect(document.elementFromPoint(300, 10)).toBe(div);
  expect(CSS.supports("scale", "2")).toBe(true);
});
