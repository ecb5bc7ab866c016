// Errors leave the core as JavaScript exceptions. In a message, each `%n` takes the next number and `%t` the time.
import { ErrorKind } from '../layout';

@external('host', 'raise')
declare function raise(kind: ErrorKind, message: string | null, first: f64, second: f64, time: i64): void;

@inline
export function invalid(message: string, first: f64 = 0, second: f64 = 0): void {
  raise(ErrorKind.InvalidInput, message, first, second, 0);
}

@inline
export function invalidAt(message: string, time: i64, first: f64 = 0, second: f64 = 0): void {
  raise(ErrorKind.InvalidInput, message, first, second, time);
}

@inline
export function unsupported(message: string, first: f64 = 0, second: f64 = 0): void {
  raise(ErrorKind.Unsupported, message, first, second, 0);
}

@inline
export function overLimit(message: string, first: f64 = 0, second: f64 = 0): void {
  raise(ErrorKind.Limit, message, first, second, 0);
}

/** Called by a failed `assert`. */
export function abort(message: string | null, file: string | null, line: u32, column: u32): void {
  raise(ErrorKind.Internal, message ? message : file, line, column, 0);
}
