export const POINTER_TO_SERIES = 'If the rows are readings without a position, read them with `readSeries`';
