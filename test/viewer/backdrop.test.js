import { readFileSync } from 'node:fs';
import { brotliDecompressSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { tgeogpoint } from '../../src/index.js';
import { zones } from '../../src/tracks/index.js';
import { landAround } from '../../src/viewer/land.js';
import { boxOf, clipLeg, clipRing, turnsToMeet } from '../../src/viewer/outlines.js';
import { shownZone } from '../../src/viewer/zones.js';

const packed = readFileSync(new URL('../../dist/viewer/coast.br', import.meta.url));
const landNear = (...places) =>
  landAround(
    places.map(([x, y]) => tgeogpoint(`Point(${x} ${y})@2024-01-01`)),
    brotliDecompressSync(packed),
  );

/** By the parity of the sides that a ray upwards crosses, in any copy of the globe. */
function covers(rings, [longitude, y]) {
  return [longitude - 360, longitude, longitude + 360].some((x) => {
    let crossings = 0;
    for (const ring of rings) {
      for (let i = 0, k = ring.length - 2; i < ring.length; k = i, i += 2) {
        const share = (x - ring[k]) / (ring[i] - ring[k]);
        if (ring[k] <= x !== ring[i] <= x && ring[k + 1] + share * (ring[i + 1] - ring[k + 1]) > y) crossings++;
      }
    }
    return crossings % 2 === 1;
  });
}

const positionsOf = (rings) => rings.flat().length / 2;

describe('land', () => {
  it('takes under a megabyte of the install', () => expect(packed.length).toBeLessThan(1e6));

  it('has the coasts near the tracks in detail, and little else', () => {
    const { box, near, far } = landNear([32.3, 31.2], [32.5, 29.9]);
    const [cairo, sinai, gulfOfSuez, mediterranean] = [
      [31.2, 30],
      [33.8, 29.5],
      [32.9, 29],
      [32, 32],
    ];
    expect([cairo, sinai, gulfOfSuez, mediterranean].map((place) => covers(near, place))).toEqual([
      true,
      true,
      false,
      false,
    ]);
    boxOf(near.flat()).forEach((limit, side) => expect(Math.abs(limit - box[side])).toBeLessThan(2));
    expect(positionsOf(near) + positionsOf(far)).toBeLessThan(10_000);
    expect(
      [
        [100, 50],
        [-60, -10],
        [0, -85],
        [-30, 30],
        [-150, 0],
      ].map((place) => covers(far, place)),
    ).toEqual([true, true, true, false, false]);
  });

  it('stays narrow across the antimeridian', () => {
    const { box, near } = landNear([179, 66], [-178, 67]);
    expect(box[2] - box[0]).toBeLessThan(10);
    expect(
      [
        [178, 67],
        [-177, 67.3],
        [-178, 64.2],
      ].map((place) => covers(near, place)),
    ).toEqual([true, true, false]);
  });

  it('is thinned for tracks all over the world', () => {
    const { near } = landNear([-120, -60], [0, 0], [120, 70]);
    expect(positionsOf(near)).toBeLessThanOrEqual(30_000);
    expect(
      [
        [135, -25],
        [0, -85],
        [-30, 30],
      ].map((place) => covers(near, place)),
    ).toEqual([true, true, false]);
  });
});

describe('zones', () => {
  const GLOBE = { isGeodetic: true, srid: 4326 };
  const shown = (zone, space = GLOBE) => shownZone([...zones([zone])][0], space);
  const BAND = 'POLYGON((0 50, 60 50, 60 60, 0 60, 0 50))';

  it('follows great circles, unless the edges are straight or on a plane', () => {
    expect(boxOf(shown({ geometry: BAND }).areas[0][0])[3]).toBeCloseTo(63.435, 2);
    expect(boxOf(shown({ geometry: BAND, edges: 'straight' }).areas[0][0])[3]).toBe(60);
    expect(boxOf(shown({ geometry: BAND }, { isGeodetic: false, srid: 0 }).areas[0][0])[3]).toBe(60);
  });

  it('keeps a zone whole across the antimeridian and around a pole', () => {
    const [across] = shown({ geometry: 'POLYGON((179 0, -179 0, -179 1, 179 1, 179 0))' }).areas;
    expect([covers(across, [-179.5, 0.5]), covers(across, [0, 0.5])]).toEqual([true, false]);
    const [cap] = shown({ geometry: 'POLYGON((0 80, 120 80, -120 80, 0 80))' }).areas;
    expect([covers(cap, [55, 88]), covers(cap, [55, 70])]).toEqual([true, false]);
  });

  it('gives a radius its area', () => {
    const [circle] = shown({ geometry: [10, 60], radius: 11.14, unit: 'km' }).areas;
    boxOf(circle[0]).forEach((limit, side) => expect(limit).toBeCloseTo([9.8, 59.9, 10.2, 60.1][side], 2));
    expect(shown({ geometry: [10, 60] })).toMatchObject({ areas: [], lines: [[10, 60]] });
  });
});

it('cuts rings and legs to a box', () => {
  const box = [0, 0, 4, 4];
  expect(boxOf(clipRing([-9, -9, 9, -9, 9, 9, -9, 9], box))).toEqual(box);
  expect(clipRing([5, 5, 6, 5, 6, 6], box)).toEqual([]);
  expect(clipLeg(-4, 1, 12, 1, box)).toEqual([0, 1, 4, 1]);
  expect(clipLeg(-4, 5, 12, 5, box)).toBeNull();
  expect(turnsToMeet([-179, 0, -178, 1], [170, 0, 190, 1])).toEqual([360]);
});
