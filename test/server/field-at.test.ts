import { expect, test } from 'vitest';
import { fieldAt } from '../../server/field-at';
import { fixture } from './fixture';

const files = { 'small.sbs': '.param FIELD, 11\n.field FIELD\n.data\n' };

test.each([
  ['$0halt', { polynomial: undefined, inForce: false, section: 'text' }],
  ['.field aes\n$0', { polynomial: 0x11b, inForce: true }],
  ['$0\n.field aes', { polynomial: 0x11b, inForce: false }],
  ['.field 7\n$0\n.field aes', { polynomial: 7, inForce: true }],
  ['.include "small.sbs"\n$0halt', { polynomial: 11, inForce: true, section: 'text' }],
  ['.DATA\n$0.byte 1\n.text', { section: 'data' }],
  ['.if 0\n.data\n.field 7\n.endif\n$0', { polynomial: undefined, section: 'text' }],
])('in %j', (text, expected) => {
  const { context, position } = fixture(text, { files });
  expect(fieldAt(context, position.line)).toMatchObject(expected);
});
