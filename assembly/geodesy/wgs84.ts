// The spheroid on which geodetic distances are measured.

export const EQUATORIAL_RADIUS: f64 = 6378137;
export const FLATTENING: f64 = 1 / 298.257223563;
export const POLAR_RADIUS: f64 = EQUATORIAL_RADIUS * (1 - FLATTENING);
/** The square of the second eccentricity: (a² - b²) / b². */
export const SECOND_ECCENTRICITY_2: f64 = (FLATTENING * (2 - FLATTENING)) / ((1 - FLATTENING) * (1 - FLATTENING));

/** Every radius of curvature lies between these two, so they turn an angle on the sphere into bounds in metres. */
export const LEAST_CURVATURE_RADIUS: f64 = POLAR_RADIUS * (1 - FLATTENING);
export const GREATEST_CURVATURE_RADIUS: f64 = EQUATORIAL_RADIUS / (1 - FLATTENING);
