import { expect, test } from 'vitest';
import * as tempoint from '../../dist/index.js';
import { columnsFor, digest, operationsFor } from '../../bench/lib/operations.mjs';
import { libraryWithCore } from '../../bench/lib/variant.mjs';

test('the core builds without SIMD, and then gives the same results', async () => {
  const columns = columnsFor(1500);
  const resultsOf = (library) =>
    operationsFor(library, columns).flatMap(({ name, prepare, read }) =>
      digest(read(prepare()())).map((number) => [name, number]),
    );
  const near = ([name, number]) => [name, expect.closeTo(number, 6)];
  expect(resultsOf(await libraryWithCore('scalar'))).toEqual(resultsOf(tempoint).map(near));
});
