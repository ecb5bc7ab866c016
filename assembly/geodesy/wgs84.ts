// The spheroid on which geodetic distances are measured. Both AssemblyScript and TypeScript compile this file.

export const EQUATORIAL_RADIUS = 6378137.0;
export const FLATTENING = 1.0 / 298.257223563;
export const POLAR_RADIUS = EQUATORIAL_RADIUS * (1 - FLATTENING);
/** The square of the second eccentricity: (a² - b²) / b². */
export const SECOND_ECCENTRICITY_2 = (FLATTENING * (2 - FLATTENING)) / ((1 - FLATTENING) * (1 - FLATTENING));

/** Every radius of curvature lies between these two, so they turn an angle on the sphere into bounds in metres. */
export const LEAST_CURVATURE_RADIUS = POLAR_RADIUS * (1 - FLATTENING);
export const GREATEST_CURVATURE_RADIUS = EQUATORIAL_RADIUS / (1 - FLATTENING);
