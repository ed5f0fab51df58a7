/** V8's flags for code that runs for seconds on busy cores, as a test's servers and each file's copy of Postern do. */
export const SHORT_LIVED = [
  // Optimising costs more than it saves, so WebAssembly is left alone, and JavaScript until it is very hot.
  "--liftoff-only",
  // Later versions count calls instead, and would refuse this flag.
  ...(process.versions.node.startsWith("20.") ? ["--interrupt-budget=2000000"] : []),
  // Garbage is collected seldom, with no threads to coordinate, and compiled code is kept.
  ...["--min-semi-space-size=16", "--max-semi-space-size=32", "--initial-old-space-size=256"],
  ...["--single-threaded-gc", "--no-flush-bytecode"],
];
