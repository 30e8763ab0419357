import { format } from 'prettier';
import { expect, test } from 'vitest';
import { instructionReference } from './instruction-reference';

test('the instruction reference is current (if not: npm run reference)', async () => {
  const markdown = await format(instructionReference(), { parser: 'markdown' });
  await expect(markdown).toMatchFileSnapshot('../../docs/instructions.md');
});
