import { beforeEach } from 'vitest';
import { configure } from '../../src/index.js';

// Each test starts with no memory and room for about two small values, so that the cache is emptied and the memory
// grows in the middle of chains of operations.
beforeEach(() => configure({ cacheBytes: 640 }));
