import { Option, type Command } from 'commander';
import { NoisyChannel, type ChannelOptions } from '../../core/gf/tools/channel';
import { Input, STANDARD_STREAM } from '../../host/input';
import { Output } from '../../host/output';
import { refuseOverwrite } from '../../host/safe-write';
import { seedOption, wholeNumber } from '../field-options';
import { CommandError } from '../status';
import { printError } from '../terminal';

const DVB_BLOCK = 204;
const MPE_FEC_BLOCK = 255;
const MAX_BLOCK = 65_535;
/** A frame is held in memory. */
const MAX_FRAME_BYTES = 16 << 20;

interface CorruptFlags {
  readonly input: string;
  readonly output: string;
  readonly block?: number;
  readonly bytes: number;
  readonly bits: number;
  readonly erased?: number;
  readonly unreliable?: number;
  readonly rows?: number;
  readonly seed: number;
}

function marksOf({ erased, unreliable, bytes }: CorruptFlags): ChannelOptions['marks'] {
  const count = erased ?? unreliable;
  if (count === undefined) return undefined;
  if (count > bytes) {
    const flag = erased === undefined ? '--unreliable' : '--erased';
    throw new CommandError(`${flag} ${count} is more than the ${bytes} damaged bytes (--bytes)`);
  }
  return { kind: erased === undefined ? 'reliabilities' : 'erasures', count };
}

function channelOptions(flags: CorruptFlags): ChannelOptions {
  const { bytes, bits, seed, rows = 1 } = flags;
  const block = flags.block ?? (flags.rows === undefined ? DVB_BLOCK : MPE_FEC_BLOCK);
  if (bytes > block) throw new CommandError(`--bytes ${bytes} is more than a block of ${block}`);
  if (block * rows > MAX_FRAME_BYTES) {
    throw new CommandError(`a frame has ${MAX_FRAME_BYTES >> 20} MiB at most: lower --rows`);
  }
  return { block, rows, damaged: bytes, bits, marks: marksOf(flags), seed };
}

function transmitAll(options: ChannelOptions, input: Input, output: Output): void {
  const channel = new NoisyChannel(options);
  const frame = new Uint8Array(options.block * options.rows);
  let length = frame.length;
  input.beforeWaiting = () => output.flush();
  for (let position = 0; length === frame.length; position += length) {
    length = input.read(frame, position);
    output.write(channel.transmit(frame.subarray(0, length)));
  }
  output.flush();
  if (length > 0) {
    const unit = options.rows > 1 ? 'frame' : 'block';
    printError(`sbs: warning: the last ${unit} has ${length} of ${frame.length} bytes`);
  }
  printError(`bytes damaged: ${channel.damagedCount}, blocks: ${channel.blockCount}`);
}

function corrupt(flags: CorruptFlags): void {
  const options = channelOptions(flags);
  refuseOverwrite(flags.output, { 'the input': [flags.input] });
  // The input is opened first, so that a missing one leaves the output file alone.
  const input = new Input(flags.input);
  const output = Output.open(flags.output);
  try {
    transmitAll(options, input, output);
  } finally {
    input.close();
    output.close();
  }
}

export function registerCorrupt(sbs: Command): void {
  const size = wholeNumber(1, MAX_BLOCK);
  const count = wholeNumber(0, MAX_BLOCK);
  const blockDefaults = `default: ${DVB_BLOCK}; with --rows, ${MPE_FEC_BLOCK}`;
  sbs
    .command('corrupt')
    .description('damage bytes in each block of a file, as a noisy channel does')
    .option('--input <file>', 'what is sent; - is the standard input', STANDARD_STREAM)
    .option('--output <file>', 'what is received; - is the standard output', STANDARD_STREAM)
    .option('--block <size>', `the bytes in a codeword (${blockDefaults})`, size)
    .option('--bytes <count>', 'the bytes to damage in each block', count, 8)
    .option('--bits <count>', 'damage only the low bits, for a smaller field', wholeNumber(1, 8), 8)
    .option('--erased <count>', 'add erasure flags, and set this many for damaged bytes', count)
    .addOption(
      new Option('--unreliable <count>', 'add reliabilities, lowest for this many damaged bytes')
        .argParser(count)
        .conflicts('erased'),
    )
    .option('--rows <count>', 'read frames of this many blocks, stored column by column', size)
    .addOption(seedOption())
    .action(corrupt);
}
