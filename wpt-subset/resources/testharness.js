// The common part of the testharness.js interface. Tests that are written for it run
// unchanged under the harness of web-platform-tests.
(() => {
  "use strict";

  const Subtest = { PASS: 0, FAIL: 1 };
  const Harness = { OK: 0, ERROR: 1 };

  const results = [];
  const listeners = [];
  const harness = { status: Harness.OK, message: null };
  let promiseTests = Promise.resolve();

  function failHarness(message) {
    Object.assign(harness, { status: Harness.ERROR, message });
  }

  class Test {
    #cleanups = [];

    constructor(name) {
      if (results.some(other => other.name === name)) failHarness(`duplicate test name: ${name}`);
      Object.assign(this, { name, status: Subtest.PASS, message: null });
      results.push(this);
    }

    add_cleanup(cleanup) {
      this.#cleanups.push(cleanup);
    }

    fail(error) {
      Object.assign(this, { status: Subtest.FAIL, message: String(error?.message ?? error) });
    }

    finish() {
      for (const cleanup of this.#cleanups) cleanup();
    }
  }

  function check(holds, description, problem) {
    if (!holds) throw new Error(description ? `${description}: ${problem}` : problem);
  }

  const show = value => (typeof value === "string" ? JSON.stringify(value) : String(value));

  function assert_equals(actual, expected, description) {
    check(Object.is(actual, expected), description, `expected ${show(expected)} but got ${show(actual)}`);
  }

  const isEveryPair = (a, b, holds) => a.length === b.length && b.every((value, i) => holds(a[i], value));

  function assert_array_approx_equals(actual, expected, epsilon, description) {
    const isClose = isEveryPair(actual, expected, (a, b) => Math.abs(a - b) <= epsilon);
    check(isClose, description, `expected [${expected}] +/- ${epsilon} but got [${actual}]`);
  }

  function assertThrowsNamed(name, body, description) {
    let thrown = "no exception";
    try {
      body();
    } catch (error) {
      thrown = error.name;
    }
    assert_equals(thrown, name, description);
  }

  Object.assign(self, {
    test(body, name) {
      const subtest = new Test(name);
      try {
        body(subtest);
      } catch (error) {
        subtest.fail(error);
      }
      subtest.finish();
    },
    promise_test(body, name) {
      const subtest = new Test(name);
      promiseTests = promiseTests
        .then(() => body(subtest))
        .catch(error => subtest.fail(error))
        .then(() => subtest.finish());
    },
    // There is no output to configure.
    setup() {},
    add_completion_callback: listener => listeners.push(listener),
    assert_equals,
    assert_true: (actual, description) => assert_equals(actual, true, description),
    assert_false: (actual, description) => assert_equals(actual, false, description),
    assert_not_equals: (actual, other, description) => check(!Object.is(actual, other), description, `got ${show(other)}`),
    assert_approx_equals: (actual, expected, ...rest) => assert_array_approx_equals([actual], [expected], ...rest),
    assert_array_equals(actual, expected, description) {
      check(isEveryPair(actual, expected, Object.is), description, `expected [${expected}] but got [${actual}]`);
    },
    assert_array_approx_equals,
    assert_throws_dom: assertThrowsNamed,
  });

  addEventListener("error", event => failHarness(event.message));
  addEventListener("load", async () => {
    await promiseTests;
    for (const listener of listeners) listener(results, harness);
  });
})();
