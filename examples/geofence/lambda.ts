// The entry file for AWS Lambda, behind a function URL or an HTTP API (payload format 2.0).
import { Buffer } from 'node:buffer';
import { geofence } from './geofence.js';
import { ZONES } from './zones.js';

interface HttpEvent {
  requestContext: { http: { method: string } };
  body?: string;
  isBase64Encoded?: boolean;
}

interface HttpResult {
  statusCode: number;
  headers: Record<string, string>;
  body: string;
}

export async function handler(event: HttpEvent): Promise<HttpResult> {
  const { method } = event.requestContext.http;
  const body = method === 'POST' ? Buffer.from(event.body ?? '', event.isBase64Encoded ? 'base64' : 'utf8') : null;
  // A Request must have an address, though this one is never sent.
  const response = await geofence(new Request('https://geofence.invalid/', { method, body }), ZONES);
  return { statusCode: response.status, headers: Object.fromEntries(response.headers), body: await response.text() };
}
