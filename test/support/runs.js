/** How many inputs a seeded test tries. `npm run fuzz` sets FUZZ_SCALE to multiply it. */
export const runs = (count) => Math.ceil(count * Number(process.env.FUZZ_SCALE ?? 1));
