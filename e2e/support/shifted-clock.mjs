// Preloaded into a test's server. Moves its clock on request, and stops it if the test's process goes away.
const realNow = Date.now;
let shift = Number(process.env.CLOCK_SHIFT_MS ?? 0);
Date.now = () => realNow() + shift;

process.on("message", (milliseconds) => {
  shift = Number(milliseconds);
  process.send?.("shifted");
});
process.on("disconnect", () => process.kill(process.pid, "SIGTERM"));
process.channel?.unref();
