import L from 'leaflet';

/** What the map shows, in pixels from its top left corner. */
export class Frame {
  readonly width: number;
  readonly height: number;
  readonly left: number;
  readonly top: number;
  readonly pixelsPerUnit: number;

  constructor(map: L.Map) {
    const corner = map.containerPointToLatLng([0, 0]);
    const unitAt = (x: number): number => map.project([0, x]).x;
    ({ x: this.width, y: this.height } = map.getSize());
    this.left = corner.lng;
    this.top = corner.lat;
    this.pixelsPerUnit = unitAt(1) - unitAt(0);
  }

  column(x: number): number {
    return (x - this.left) * this.pixelsPerUnit;
  }

  row(y: number): number {
    return (this.top - y) * this.pixelsPerUnit;
  }

  holds(x: number, y: number): boolean {
    return x >= this.left && x <= this.x(this.width) && y <= this.top && y >= this.y(this.height);
  }

  x(column: number): number {
    return this.left + column / this.pixelsPerUnit;
  }

  y(row: number): number {
    return this.top - row / this.pixelsPerUnit;
  }
}

export type Pen = CanvasRenderingContext2D;

/** A painter with much to draw is a generator, and goes on in the next frame after each yield. */
type Painter = (pen: Pen, frame: Frame) => unknown;

/** A canvas over the map. Between two paintings Leaflet moves and scales it with the map. */
export class Sheet {
  private readonly map: L.Map;
  private readonly painter: Painter;
  private readonly canvas = document.createElement('canvas');
  private readonly overlay: L.SVGOverlay;
  private nextFrame = 0;

  constructor(map: L.Map, className: string, events: string, painter: Painter) {
    this.map = map;
    this.painter = painter;
    // This overlay places any element.
    this.overlay = L.svgOverlay(this.canvas as unknown as SVGElement, map.getBounds(), { className }).addTo(map);
    map.on(events, () => this.paint());
  }

  paint(): void {
    cancelAnimationFrame(this.nextFrame);
    const { canvas, map } = this;
    const frame = new Frame(map);
    const [width, height] = [frame.width, frame.height].map((side) => Math.round(side * devicePixelRatio));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    this.overlay.setBounds(L.latLngBounds([frame.top, frame.left], [frame.y(frame.height), frame.x(frame.width)]));
    const pen = canvas.getContext('2d') as Pen;
    pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    pen.clearRect(0, 0, frame.width, frame.height);
    const steps = this.painter(pen, frame) as Iterator<void> | undefined;
    const proceed = (): void => {
      if (steps?.next().done === false) this.nextFrame = requestAnimationFrame(proceed);
    };
    proceed();
  }
}
