/** MobilityDB's name of each temporal type, by base type. */
export const TYPE_NAMES = ['tbool', 'tint', 'tfloat', 'ttext', 'tgeompoint', 'tgeogpoint'] as const;

/** The `type` of each in MF-JSON. */
export const MOVING_TYPES = [
  'MovingBoolean',
  'MovingInteger',
  'MovingFloat',
  'MovingText',
  'MovingPoint',
  'MovingPoint',
];
