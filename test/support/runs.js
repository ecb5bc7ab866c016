import fc from 'fast-check';

/** How many inputs a seeded test tries. `npm run fuzz` sets FUZZ_SCALE to multiply it. */
export const runs = (count) => Math.ceil(count * Number(process.env.FUZZ_SCALE ?? 1));

/** How many damaged inputs one parser gets. `npm run fuzz:parsers` sets FUZZ_INPUTS to a million. */
export const mutations = (count) => Number(process.env.FUZZ_INPUTS) || runs(count);

/** Gives `check(count, ...arbitraries, predicate)`, which tests a property from this seed. */
export function seeded(seed) {
  return (count, ...property) => fc.assert(fc.property(...property), { seed, numRuns: runs(count) });
}
