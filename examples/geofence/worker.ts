// The entry file for Cloudflare Workers.
import { geofence } from './geofence.js';
import { ZONES } from './zones.js';

export default {
  fetch: (request: Request): Promise<Response> => geofence(request, ZONES),
};
