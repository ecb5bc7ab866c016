import { expect, it } from 'vitest';
import { TFloat, tfloat, tgeogpoint, tgeompoint } from '../../src/index.js';
import { gridLines, scaleBar } from '../../src/viewer/page/graticule.js';
import { Units } from '../../src/viewer/page/labels.js';
import { markersAt } from '../../src/viewer/page/markers.js';
import { NO_SPEED } from '../../src/viewer/page/palette.js';
import { Scene } from '../../src/viewer/page/scene.js';
import { seriesOf } from '../../src/viewer/page/series.js';
import { extentOf, layOut, PEN_UP, Plane } from '../../src/viewer/page/traces.js';

function sceneOf(parse, ...texts) {
  const tracks = texts.map((text, k) => ({
    id: `${k}`,
    path: Buffer.from(parse(text).toBuffer()).toString('base64'),
    stops: [],
  }));
  return new Scene({ isGeodetic: parse === tgeogpoint, speedUnit: 'm/s' }, tracks);
}

const widestLeg = ({ x, shades }) =>
  Math.max(...x.map((at, i) => (shades[i] === PEN_UP ? 0 : Math.abs(at - x[i - 1]))));

it('shades each leg by its speed, and lifts the pen at a gap', () => {
  const scene = sceneOf(
    tgeompoint,
    '{(Point(0 0)@2024-01-01 00:00:00, Point(1 0)@2024-01-01 00:00:01, Point(1 8)@2024-01-01 00:00:02], [Point(9 9)@2024-01-02, Point(9 13)@2024-01-02 00:00:01]}',
    '{Point(0 0)@2024-01-01, Point(1 1)@2024-01-02}',
    'Interp=Step;[Point(0 0)@2024-01-01, Point(1 1)@2024-01-02]',
  );
  expect(scene.topSpeed).toBe(8);
  expect(layOut(scene).traces.map(({ shades }) => [...shades])).toEqual([
    [PEN_UP, 2, 15, PEN_UP, 8],
    [PEN_UP, PEN_UP],
    [PEN_UP, NO_SPEED, NO_SPEED],
  ]);
});

it('keeps a track over the antimeridian in one piece, with its marker on it', () => {
  const scene = sceneOf(tgeogpoint, '[Point(178 0)@2024-01-01, Point(-176 0)@2024-01-07]');
  const { plane, traces } = layOut(scene);
  const [left, , right] = extentOf(traces);
  expect(right - left).toBeCloseTo(6, 9);
  const [marker] = markersAt(scene, plane, Date.parse('2024-01-06'));
  expect(marker.x - left).toBeCloseTo(5, 9);
  expect(marker.heading).toBeCloseTo(Math.PI / 2, 6);
});

it.each([-170, -70, 0, 32, 170])('leaves longitude %d as it is, so that tiles match', (longitude) => {
  expect(layOut(sceneOf(tgeogpoint, `Point(${longitude} 50)@2024-01-01`)).traces[0].x[0]).toBe(longitude);
});

it('draws no line across the map for a track around the world', () => {
  const fixes = [0, 120, -120, 10].map((longitude, k) => `Point(${longitude} 10)@2024-01-0${k + 1}`);
  const { traces } = layOut(sceneOf(tgeogpoint, `[${fixes}]`));
  expect(widestLeg(traces[0])).toBeLessThanOrEqual(1);
});

it('labels the grid on both sides of the antimeridian and the equator', () => {
  const labels = (...range) => gridLines(...range).map(({ label }) => label);
  expect(labels(179.4, 180.6, 3, 'EW')).toEqual(['179.5°E', '180.0°', '179.5°W']);
  expect(labels(-40, 40, 4, 'NS')).toEqual(['30°S', '0°', '30°N']);
  expect(labels(499_990, 500_210, 3)).toEqual(['500000', '500100', '500200']);
});

it('shrinks distances on the scale with the latitude', () => {
  const plane = new Plane(true);
  const frame = { height: 0, pixelsPerUnit: 1113.1949, y: () => plane.y(60) };
  const { label, pixels } = scaleBar(frame, plane, new Units('km/h'));
  expect(label).toBe('5 km');
  expect(pixels).toBeCloseTo(100, 3);
});

it('breaks the chart at a gap', () => {
  const value = tfloat('Interp=Step;{[1@1970-01-01 00:00:00, 1@1970-01-01 00:00:01], [2@1970-01-01 00:00:05]}');
  expect(seriesOf(value)).toEqual([
    [0, 1000, 1000, 5000],
    [1, 1, null, 2],
  ]);
});

it('thins a long chart without losing its peaks', () => {
  const times = Float64Array.from({ length: 100_000 }, (_, i) => i * 1000);
  const values = times.map((_, i) => (i === 54_321 ? 99 : i === 777 ? 0 : 5 + (i % 3)));
  const [shownTimes, shown] = seriesOf(TFloat.sequence({ times, values }, { interpolation: 'step' }));
  expect(shown.length).toBeLessThan(8100);
  expect([99, 0].map((value) => shownTimes[shown.indexOf(value)])).toEqual([54_321_000, 777_000]);
});
