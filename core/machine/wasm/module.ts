// The binary format of a module. Each of ours exports one function, from a `pc` to the next.
import { I32, unsigned, V128, type Bytes } from '../../isa/wasm/value';

export type CompiledFunction = (pc: number) => number;

const MAGIC_AND_VERSION = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const SECTION = { type: 1, import: 2, function: 3, export: 7, code: 10 };
const KIND = { function: 0, table: 1, memory: 2 };
const FUNCTION_TYPE = 0x60;
const FUNCTION_REFERENCE = 0x70;
const ANY_SIZE = [0, 0];

function sized(bytes: Bytes): Bytes {
  return unsigned(bytes.length).concat(bytes);
}

function name(text: string): Bytes {
  return sized([...text].map((letter) => letter.charCodeAt(0)));
}

function section(id: number, ...items: Bytes[]): Bytes {
  return [id].concat(sized(unsigned(items.length).concat(...items)));
}

function encodeModule(body: Bytes): Uint8Array<ArrayBuffer> {
  const memory = [...name('machine'), ...name('memory'), KIND.memory, ...ANY_SIZE];
  const pages = [...name('machine'), ...name('pages'), KIND.table, FUNCTION_REFERENCE, ...ANY_SIZE];
  return new Uint8Array(
    MAGIC_AND_VERSION.concat(
      section(SECTION.type, [FUNCTION_TYPE, 1, I32, 1, I32]),
      section(SECTION.import, memory, pages),
      section(SECTION.function, [0]),
      section(SECTION.export, [...name('run'), KIND.function, 0]),
      section(SECTION.code, sized(body)),
    ),
  );
}

export function compile(body: Bytes): WebAssembly.Module {
  return new WebAssembly.Module(encodeModule(body));
}

export function instantiate(
  module: WebAssembly.Module,
  memory: WebAssembly.Memory,
  pages: WebAssembly.Table,
): CompiledFunction {
  const { exports } = new WebAssembly.Instance(module, { machine: { memory, pages } });
  return exports.run as CompiledFunction;
}

/** Declares one vector local, and returns its argument. */
const SIMD_PROBE = [1, 1, V128, 0x20, 0, 0x0b];
let simdWorks: boolean | undefined;

export function hasSimd(): boolean {
  simdWorks ??= typeof WebAssembly === 'object' && WebAssembly.validate(encodeModule(SIMD_PROBE));
  return simdWorks;
}
