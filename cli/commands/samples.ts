import type { Command } from 'commander';
import fs from 'node:fs';
import path from 'node:path';
import { counted } from '../../core/gf/notation';
import { FileError } from '../../host/file-error';
import { printText } from '../terminal';

// The bundle is in dist/, and the samples ship beside that folder.
const SAMPLES = path.join(__dirname, '../core/samples');

export function registerSamples(sbs: Command): void {
  sbs
    .command('samples')
    .description('copy the sample programs into a folder, overwriting nothing')
    .argument('<folder>', 'where they go; it is made if need be')
    .action(copySamples);
}

function copySamples(folder: string): void {
  const names = fs
    .readdirSync(SAMPLES, { recursive: true, encoding: 'utf8' })
    .filter((name) => fs.statSync(path.join(SAMPLES, name)).isFile());
  const copied = names.filter((name) => copyIfAbsent(name, folder)).length;
  const kept = names.length - copied;
  const keptNote = kept > 0 ? `; kept ${counted(kept, 'file')} already there` : '';
  printText(`Copied ${counted(copied, 'file')} to ${folder}${keptNote}.\n`);
}

function copyIfAbsent(name: string, folder: string): boolean {
  const target = path.join(folder, name);
  try {
    if (fs.lstatSync(target, { throwIfNoEntry: false })) return false;
    fs.mkdirSync(path.dirname(target), { recursive: true });
    fs.copyFileSync(path.join(SAMPLES, name), target, fs.constants.COPYFILE_EXCL);
    // The copy is for editing, even where the installed file is read-only.
    fs.chmodSync(target, fs.statSync(target).mode | fs.constants.S_IWUSR);
    return true;
  } catch (error) {
    throw new FileError('write', target, error);
  }
}
