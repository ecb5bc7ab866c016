// The distance between two fixed points of the globe.
import { distanceBetween } from '../geodesy/metric';

export function geodeticDistance(lon1: f64, lat1: f64, lon2: f64, lat2: f64): f64 {
  return distanceBetween(true, lon1, lat1, 0, lon2, lat2, 0);
}
