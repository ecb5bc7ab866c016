import L from 'leaflet';
import { byId, element } from '../shared/dom.js';
import { landPainter, zonePainter } from './backdrop.js';
import { paintGraticule, scaleBar } from './graticule.js';
import { lasting } from './labels.js';
import { markersAt, paintMarkers, paintStops, type Spot, spotNear, stopSpots } from './markers.js';
import { paintLines, paintSilences, traceNear } from './paint-lines.js';
import type { Actor, Scene } from './scene.js';
import { Frame, Sheet } from './sheet.js';
import { extentOf, layOut, type Plane, type Trace } from './traces.js';

/** Leaflet is given positions that are already in the plane. At zoom 0, 360 units are one tile, as on any web map. */
const PLANE_CRS: L.CRS = Object.assign(Object.create(L.CRS.Simple), {
  transformation: new L.Transformation(256 / 360, 128, -256 / 360, 128),
});
const OWN_LINE = { width: 3, opacity: 1 };
const REACH_PIXELS = 12;
const PAD = 28;
/** A single place is shown with about this many metres around it. */
const LEAST_METRES = 150;

function addTiles(map: L.Map, template: string): void {
  class WorldTiles extends L.TileLayer {
    override getTileUrl({ x, y, z }: L.Coords): string {
      const count = 2 ** z;
      const place = { z, x: ((x % count) + count) % count, y, '-y': count - 1 - y };
      return L.Util.template(template, { ...place, s: 'abc'[Math.abs(x + y) % 3], r: L.Browser.retina ? '@2x' : '' });
    }
  }
  const bounds = L.latLngBounds([-180, -900], [180, 900]);
  new WorldTiles(template, { bounds, maxNativeZoom: 18, maxZoom: map.getMaxZoom() }).addTo(map);
}

export class TrackMap {
  private readonly scene: Scene;
  private readonly plane: Plane;
  private readonly traces: Trace[];
  private readonly stops: Spot[];
  private readonly map: L.Map;
  private readonly sheets: Record<
    'ground' | 'silences' | 'lines' | 'stops' | 'ownSilences' | 'ownLine' | 'ownStops' | 'markers',
    Sheet
  >;
  private readonly tip = L.tooltip({ direction: 'top', offset: [0, -8], opacity: 1 });
  private readonly stopSwitch = byId<HTMLInputElement>('show-stops');
  private readonly silenceSwitch = byId<HTMLInputElement>('show-silences');
  private readonly zoneSwitch = byId<HTMLInputElement>('show-zones');
  private markers: Spot[] = [];
  private chosen: Actor | null = null;

  constructor(scene: Scene, onPick: (actor: Actor, time?: number) => void) {
    const { plane, traces } = layOut(scene);
    const [minZoom, maxZoom] = plane.isGeodetic ? [0, 23] : [-30, 30];
    const options = { crs: PLANE_CRS, minZoom, maxZoom, zoomSnap: 0, attributionControl: false };
    const map = L.map('map', options).setView([0, 0], 0);
    [this.scene, this.plane, this.traces, this.map] = [scene, plane, traces, map];
    this.stops = scene.actors.flatMap((actor) => stopSpots(actor, plane));
    this.fit(traces);
    if (scene.settings.tiles !== undefined) addTiles(map, scene.settings.tiles);

    // In a crowd, faint lines let the busy ways stand out.
    const line = traces.length > 50 ? { width: 1, opacity: 0.6 } : { width: 1.8, opacity: 1 };
    const { land, zones } = scene.settings;
    const [paintLand, paintZones] = [land && landPainter(land, plane), zones && zonePainter(zones, plane)];
    const silent = (some: Trace[]): Trace[] => (this.silenceSwitch.checked ? some : []);
    this.sheets = {
      ground: new Sheet(map, 'ground', 'move', (pen, frame) => {
        paintLand?.(pen, frame);
        paintGraticule(pen, frame, plane);
        pen.save();
        if (this.zoneSwitch.checked) paintZones?.(pen, frame);
        pen.restore();
        const { pixels, label } = scaleBar(frame, plane, scene.units);
        byId('scale').textContent = label;
        byId('scale').style.width = `${pixels}px`;
      }),
      silences: new Sheet(map, 'others', 'moveend', (pen, frame) =>
        paintSilences(pen, frame, plane, silent(traces), line.opacity * 0.55),
      ),
      lines: new Sheet(map, 'others', 'moveend', (pen, frame) => paintLines(pen, frame, traces, line)),
      stops: new Sheet(map, 'others', 'moveend', (pen, frame) => paintStops(pen, frame, this.shownStops())),
      ownSilences: new Sheet(map, 'own', 'moveend', (pen, frame) =>
        paintSilences(pen, frame, plane, silent(this.ownTraces()), 1),
      ),
      ownLine: new Sheet(map, 'own', 'moveend', (pen, frame) => paintLines(pen, frame, this.ownTraces(), OWN_LINE)),
      ownStops: new Sheet(map, 'own', 'moveend', (pen, frame) => {
        const own = this.shownStops().filter(({ actor }) => actor === this.chosen);
        paintStops(pen, frame, own);
      }),
      markers: new Sheet(map, 'markers', 'move', (pen, frame) => paintMarkers(pen, frame, this.markers, this.chosen)),
    };
    this.paint('ground', 'silences', 'lines', 'stops');
    // The panel below can grow while the window stays as it is.
    new ResizeObserver(() => map.invalidateSize()).observe(map.getContainer());
    this.stopSwitch.addEventListener('change', () => this.paint('stops', 'ownStops'));
    this.silenceSwitch.addEventListener('change', () => this.paint('silences', 'ownSilences'));
    this.zoneSwitch.addEventListener('change', () => this.paint('ground'));
    map.on('mousemove', ({ containerPoint }) => this.describe(this.spotAt(containerPoint)));
    map.on('mouseout movestart', () => this.describe(undefined));
    map.on('click', ({ containerPoint: pixel }) => {
      const spot = this.spotAt(pixel);
      const actor = spot?.actor ?? scene.actors[traceNear(traces, new Frame(map), pixel.x, pixel.y, REACH_PIXELS)];
      if (actor) onPick(actor, spot?.stop?.start);
    });
  }

  showTime(time: number): void {
    this.markers = markersAt(this.scene, this.plane, time);
    this.paint('markers');
  }

  choose(actor: Actor | null, shouldFit: boolean): void {
    this.chosen = actor;
    byId('map').classList.toggle('has-choice', actor !== null);
    if (shouldFit) this.fit(actor ? this.ownTraces() : this.traces);
    this.paint('ownSilences', 'ownLine', 'ownStops', 'markers');
  }

  private paint(...names: (keyof TrackMap['sheets'])[]): void {
    for (const name of names) this.sheets[name].paint();
  }

  private ownTraces(): Trace[] {
    return this.chosen ? [this.traces[this.scene.actors.indexOf(this.chosen)]] : [];
  }

  private shownStops(): Spot[] {
    return this.stopSwitch.checked ? this.stops : [];
  }

  private fit(traces: Trace[]): void {
    const { plane } = this;
    const [left, bottom, right, top] = extentOf(traces);
    const size = Math.max(right - left, top - bottom);
    const least = plane.isGeodetic || size === 0 ? LEAST_METRES / plane.metresPerUnit(plane.latitude(top)) : 0;
    const margin = Math.max(0, least - size / 2);
    const bounds = L.latLngBounds([bottom - margin, left - margin], [top + margin, right + margin]);
    // The tracks go beside the legend or below it, wherever they come out larger.
    const { offsetWidth, offsetHeight } = byId('legend');
    const zoomWith = (x: number, y: number): number =>
      this.map.getBoundsZoom(bounds, false, L.point(x, y).add([2 * PAD, 2 * PAD]));
    const [beside, below] = zoomWith(offsetWidth, 0) > zoomWith(0, offsetHeight) ? [offsetWidth, 0] : [0, offsetHeight];
    this.map.fitBounds(bounds, {
      paddingTopLeft: [PAD, PAD + below],
      paddingBottomRight: [PAD + beside, PAD],
      animate: false,
    });
  }

  private spotAt({ x, y }: L.Point): Spot | undefined {
    const frame = new Frame(this.map);
    return spotNear(this.markers, frame, x, y, REACH_PIXELS) ?? spotNear(this.shownStops(), frame, x, y, 8);
  }

  private describe(spot: Spot | undefined): void {
    byId('map').classList.toggle('pointing', spot !== undefined);
    if (spot === undefined) return void this.tip.remove();
    const { actor, stop, x, y } = spot;
    const detail = stop
      ? `\nStopped for ${lasting(stop.end - stop.start)}\nfrom ${this.scene.clock.text(stop.start)}`
      : '';
    // Leaflet would read a string as HTML.
    this.tip
      .setContent(element('span', element('b', actor.id), detail))
      .setLatLng([y, x])
      .addTo(this.map);
  }
}
