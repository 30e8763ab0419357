import { expect, test } from 'vitest';
import { instructionReference } from './instruction-reference';

test('the instruction reference is current (if not: npm run reference)', async () => {
  await expect(`${instructionReference()}\n`).toMatchFileSnapshot('../../docs/instructions.md');
});
