// What the served tools and the manifest share. Schemas have no references, which some clients cannot follow.

export type Schema = Record<string, unknown>;

export const ANNOTATIONS = { readOnlyHint: true, idempotentHint: true, destructiveHint: false, openWorldHint: false };

export function objectOf(properties: Record<string, Schema>, required: string[]): Schema {
  return { type: 'object', properties, required, additionalProperties: false };
}

export const VALUE: Schema = {
  description:
    "MobilityDB's text, such as [1.5@2024-05-01 08:00, 3@2024-05-01 09:00], or MF-JSON, or hex WKB. A geometry is WKT, " +
    'GeoJSON or hex WKB. Numbers, booleans and arrays are plain JSON.',
  anyOf: [
    ...['string', 'number', 'boolean', 'object', 'null'].map((type) => ({ type })),
    { type: 'array', items: { anyOf: ['string', 'number', 'object', 'null'].map((type) => ({ type })) } },
  ],
};
