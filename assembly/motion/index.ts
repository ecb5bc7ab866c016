export { geodeticAzimuth, geodeticDistance } from './points';
