// This runs once for each instance of the function, so every request shares the index of the zones.
import { configure } from 'tempoint';
import { zones } from 'tempoint/tracks';

// No track outlives its request, so a small cache is enough.
configure({ cacheBytes: 4 * 2 ** 20 });

/** Made-up zones. A GeoJSON feature collection works as well. */
export const ZONES = zones([
  { id: 'depot', geometry: 'Polygon((4.30 50.80, 4.32 50.80, 4.32 50.82, 4.30 50.82, 4.30 50.80))' },
  { id: 'centre', geometry: 'Polygon((4.34 50.80, 4.38 50.80, 4.38 50.86, 4.34 50.86, 4.34 50.80))' },
]);
