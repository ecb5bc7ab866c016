/** The same as in base.css, for canvases. */
export const INK = {
  sea: '#0a1220',
  grid: '#93a3bd20',
  text: '#e8eef8',
  muted: '#93a3bd',
  accent: '#5fd4e8',
  land: '#20262d',
  coast: '#46525c',
  gap: '#e0a45a2e',
  zone: '#7fd8a0',
};

export const SILENCE_DASHES = [3, 5];

export const FONT = '11px system-ui, sans-serif';

/** From slow to fast. Lightness rises all the way, so the order does not rest on telling hues apart. */
const RAMP = [
  [72, 92, 224],
  [160, 84, 220],
  [238, 96, 150],
  [253, 160, 74],
  [250, 240, 110],
];
const STEPS = 16;

/** The shade of a leg that has no speed. */
export const NO_SPEED = STEPS;

export const SPEED_COLOURS = Array.from({ length: STEPS }, (_, shade) => {
  const place = ((shade + 0.5) / STEPS) * (RAMP.length - 1);
  const [from, to] = RAMP.slice(Math.floor(place));
  return `rgb(${from.map((channel, k) => Math.round(channel + (to[k] - channel) * (place % 1)))})`;
});

export const colourOf = (shade: number): string => SPEED_COLOURS[shade] ?? INK.muted;

export const shadeOf = (speed: number, top: number): number =>
  Number.isNaN(speed) ? NO_SPEED : Math.min(Math.floor((speed / top) * STEPS), STEPS - 1);
