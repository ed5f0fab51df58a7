/**
 * V8's flags for code that runs for seconds, as a test's servers and each file's copy of Postern do. Optimising it
 * costs more than it saves, so WebAssembly is left alone, and JavaScript until it is very hot.
 */
export const SHORT_LIVED = [
  "--liftoff-only",
  // Later versions count calls instead, and would refuse this flag.
  ...(process.versions.node.startsWith("20.") ? ["--interrupt-budget=2000000"] : []),
];
