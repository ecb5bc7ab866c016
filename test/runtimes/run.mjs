// npm run test:runtimes. Packs the package, installs it in an empty folder, and uses it there as its users do.
// To run some of the tests: node --test-name-pattern=Deno test/runtimes/run.mjs
import './package.mjs';
import './everywhere.mjs';
import './geofence.mjs';
import './page.mjs';
