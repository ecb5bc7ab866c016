// Columns that several commands have.
import type { Point } from '../geometry/shape.js';
import { timestamp } from '../time/timestamp.js';
import type { CsvColumn, TableColumn } from './forms.js';
import { clockDuration, grouped, tableTime } from './output.js';

export const timeColumn = <Row>(
  title: string,
  zone: string | undefined,
  time: (row: Row) => string,
): TableColumn<Row> => ({
  title: `${title} (${zone ?? 'UTC'})`,
  cell: (row) => tableTime(time(row)),
});

export const durationColumn = <Row>(title: string, seconds: (row: Row) => number): TableColumn<Row> => ({
  title,
  cell: (row) => clockDuration(seconds(row)),
  right: true,
});

export function numberColumn<Row>(
  title: string,
  value: (row: Row) => number | null,
  decimals = 0,
  scale = 1,
): TableColumn<Row> {
  const cell = (row: Row): string => {
    const number = value(row);
    return number === null ? '-' : grouped(number * scale, decimals);
  };
  return { title, cell, right: true };
}

export const lengthColumn = <Row>(inMetres: boolean, length: (row: Row) => number | null): TableColumn<Row> =>
  numberColumn(inMetres ? 'km' : 'length', length, 2, inMetres ? 1 / 1000 : 1);

export const speedColumn = <Row>(
  title: string,
  inMetres: boolean,
  speed: (row: Row) => number | null,
): TableColumn<Row> => numberColumn(`${title} ${inMetres ? 'km/h' : 'per s'}`, speed, 2, inMetres ? 3.6 : 1);

export const lengthText = (inMetres: boolean, length: number): string =>
  inMetres ? `${grouped(length / 1000, 2)} km` : `${grouped(length, 2)} units`;

export const pointColumns = <Row>(name: string, point: (row: Row) => Point | null): CsvColumn<Row>[] => [
  [`${name}X`, (row) => point(row)?.[0]],
  [`${name}Y`, (row) => point(row)?.[1]],
];

/** A time as the library's own features have it, unless it is to be shown in a zone. */
export const featureTime = (iso: string): string => (iso.endsWith('Z') ? timestamp(iso).toJSON() : iso);
