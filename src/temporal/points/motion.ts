import { PointCoordinates } from './coordinates.js';

/** How a point moves. */
export abstract class PointMotion<Self> extends PointCoordinates<Self> {}
