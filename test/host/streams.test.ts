import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { Input } from '../../host/input';
import { Output } from '../../host/output';
import { writeAtomically } from '../../host/safe-write';
import { seededRandom } from '../support/random';
import { scratchFolder } from '../support/sbs';

test('a file is read at any position, as a replay needs', () => {
  const random = seededRandom(3);
  const bytes = Buffer.from(random.bytes(600_000));
  const input = new Input(path.join(scratchFolder({ 'in.bin': bytes }), 'in.bin'));
  for (let round = 0; round < 50; round++) {
    const [position, target] = [random.below(650_000), Buffer.alloc(random.below(400_000))];
    const count = input.read(target, position);
    expect(
      target.subarray(0, count).equals(bytes.subarray(position, position + target.length)),
    ).toBe(true);
  }
  input.close();
});

test('an output goes on from where it was cut', () => {
  const file = path.join(scratchFolder(), 'out.bin');
  const output = Output.open(file);
  output.write(Buffer.from('old future'));
  output.truncate(4);
  output.write(Buffer.from('an'));
  output.flush();
  output.write(Buffer.from('d new'));
  output.close();
  expect(fs.readFileSync(file, 'utf8')).toBe('old and new');
});

test.skipIf(process.platform === 'win32')(
  'an atomic write keeps the mode and a link, and leaves nothing else',
  () => {
    const folder = scratchFolder({ real: 'old' });
    const [real, link] = ['real', 'link'].map((name) => path.join(folder, name));
    fs.chmodSync(real, 0o764);
    fs.symlinkSync('real', link);
    writeAtomically(link, 'new');
    expect([fs.readFileSync(real, 'utf8'), fs.statSync(real).mode & 0o777]).toEqual(['new', 0o764]);
    expect([fs.readlinkSync(link), fs.readdirSync(folder).sort()]).toEqual([
      'real',
      ['link', 'real'],
    ]);
  },
);
