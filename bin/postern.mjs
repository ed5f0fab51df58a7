#!/usr/bin/env node
// The installed package's command. In a checkout, scripts/launch.mjs builds first and then comes here.
await import(new URL("../dist/cli.js", import.meta.url).href);
