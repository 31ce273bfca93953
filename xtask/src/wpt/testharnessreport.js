// Hands the results to the runner, which defines `reportResults` on the top window.
(() => {
  // Indexed by the status codes of testharness.js.
  const SUBTEST = ["PASS", "FAIL", "TIMEOUT", "NOTRUN", "PRECONDITION_FAILED"];
  const HARNESS = ["OK", "ERROR", "TIMEOUT", "PRECONDITION_FAILED"];

  // JSON that holds half a surrogate pair is not valid UTF-8.
  const text = value => (value == null ? null : String(value).toWellFormed());

  setup({ output: false });
  add_completion_callback((tests, harness) => {
    top.reportResults(JSON.stringify({
      status: HARNESS[harness.status],
      message: text(harness.message),
      subtests: tests.map(test => ({
        name: text(test.name),
        status: SUBTEST[test.status],
        message: text(test.message),
      })),
    }));
  });
})();
