// What testharness.js and the runner give testharnessreport.js.

interface Result {
  status: number;
  message: string | null;
}

declare function setup(options: { output: boolean }): void;
declare function add_completion_callback(callback: (tests: (Result & { name: string })[], harness: Result) => void): void;

interface Window {
  reportResults(json: string): void;
}
