test('the length of a long planar track is exact where its segments are', () => {
  for (const scale of [2 ** -40, 1, 2 ** 60]) {
    // Steps of 3, 4 and so 5 times a whole number, with rests among them.
    const steps = Array.from({ length: 1100 }, (_, k) => (k * k) % 7);
    let reached = 0;
    const along = steps.map((step) => (reached += step) * scale);
    const columns = { times: steps.map((_, k) => k), x: along.map((d) => 3 * d), y: along.map((d) => 4 * d) };
    expect(TGeomPoint.sequence(columns, { normalize: false }).length()).toBe(5 * reached * scale);
  }
});
