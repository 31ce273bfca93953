// Helpers that turn each row of a table into a subtest.
"use strict";

const SVG_NAMESPACE = "http://www.w3.org/2000/svg";

// Browsers keep six digits and work in single precision.
const EPSILON = 0.002;

function append(t, parent, element, attributes) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  parent.appendChild(element);
  t.add_cleanup(() => element.remove());
  return element;
}

// Adds an HTML element that lives as long as the subtest `t`.
function add_html(t, tag, attributes = {}, parent = document.body) {
  return append(t, parent, document.createElement(tag), attributes);
}

// Adds an SVG element that lives as long as the subtest `t`.
function add_svg(t, tag, attributes = {}, parent = document.querySelector("svg")) {
  return append(t, parent, document.createElementNS(SVG_NAMESPACE, tag), attributes);
}

// Adds a 240 x 80 block with a 20px font.
function add_box(t, style = "", parent = document.body) {
  return add_html(t, "div", { style: `width: 240px; height: 80px; font-size: 20px; ${style}` }, parent);
}

function add_sheet(t, text) {
  add_html(t, "style", {}, document.head).textContent = text;
}

// Compares two values: the numbers within EPSILON, and the text around them exactly.
function assert_close(actual, expected) {
  const number = /(?<![a-z])-?[\d.]+(?:e[-+]?\d+)?/g;
  const numbers = text => (text.match(number) ?? []).map(Number);
  assert_equals(actual.replace(number, "#"), expected.replace(number, "#"), actual);
  assert_array_approx_equals(numbers(actual), numbers(expected), EPSILON);
}

function assert_matrix({ a, b, c, d, e, f }, expected) {
  assert_array_approx_equals([a, b, c, d, e, f], expected, EPSILON);
}

// Layout snaps to 1/64 px.
function assert_client_rect(element, expected) {
  const { x, y, width, height } = element.getBoundingClientRect();
  assert_array_approx_equals([x, y, width, height], expected, 0.02);
}

// Rows are [value, serialization], or one string where the two are the same.
function test_specified(property, rows) {
  for (const row of rows) {
    const [value, expected] = Array.isArray(row) ? row : [row, row];
    test(() => {
      const { style } = document.createElement("div");
      assert_true(CSS.supports(property, value), "CSS.supports");
      for (const text of [value, expected]) {
        style.cssText = "";
        style.setProperty(property, text);
        assert_equals(style.getPropertyValue(property), expected, text);
      }
    }, `${property}: ${value} serializes as ${expected}`);
  }
}

function test_invalid(property, values) {
  for (const value of values) {
    test(() => {
      const { style } = document.createElement("div");
      style.setProperty(property, "inherit");
      style.setProperty(property, value);
      assert_equals(style.getPropertyValue(property), "inherit", "the earlier value stays");
      assert_false(CSS.supports(property, value), "CSS.supports");
    }, `${property}: ${value} is invalid`);
  }
}

// Rows are [value, what getComputedStyle gives for it on the block of `add_box`].
function test_resolved(property, rows) {
  for (const [value, expected] of rows) {
    test(t => {
      const box = add_box(t, `${property}: ${value}`);
      assert_true(CSS.supports(property, value), "CSS.supports");
      assert_equals(getComputedStyle(box).getPropertyValue(property), expected);
    }, `${property}: ${value} resolves to ${expected}`);
  }
}
