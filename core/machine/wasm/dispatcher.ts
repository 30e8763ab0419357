// The way into translated code. It calls page after page, and returns the `pc` where they end.
import { STATE_OFFSETS } from '../../isa/cpu';
import { REGISTER_FILES } from '../../isa/registers';
import { readAt, fixedPlace, VECTOR_BYTES } from '../../isa/wasm/access';
import { eq, geS, shl, xor } from '../../isa/wasm/i32';
import { fromHalves, toHalves, type Halves } from '../../isa/wasm/planes';
import { I32, Value, type Bytes } from '../../isa/wasm/value';
import { FunctionBuilder } from './function-builder';
import { VECTOR_REGISTER_BYTES, type MemoryMap } from './memory';
import { OP } from './opcodes';

const CALL_PAGE = [OP.callIndirect, 0, 0];

function convertVectors(
  code: FunctionBuilder,
  source: number,
  target: number,
  convert: (parts: Halves) => Halves,
): void {
  for (let index = 0; index < REGISTER_FILES.vector.count; index++) {
    const at = index * VECTOR_REGISTER_BYTES;
    const read = (part: number): Value => code.load(fixedPlace(source + at + part), VECTOR_BYTES);
    convert([read(0), read(VECTOR_BYTES)]).forEach((part, i) =>
      code.store(fixedPlace(target + at + i * VECTOR_BYTES), VECTOR_BYTES, part),
    );
  }
}

export function dispatcherBody(map: MemoryMap): Bytes {
  const code = new FunctionBuilder();
  const pc = code.parameter;
  convertVectors(code, STATE_OFFSETS.v, map.planes, (halves) => {
    const { high, low } = fromHalves(halves);
    return [high, low];
  });
  code.commit();

  code.open('block', 'done');
  code.open('loop', 'next');
  const page = readAt({ index: shl(pc.value, 2), offset: map.entries }, 4);
  code.jumpIf(eq(page, 0), 'done');
  code.set(pc, new Value(I32, CALL_PAGE, [pc.value, page]));
  code.jumpIf(geS(pc.value, 0), 'next');
  code.set(pc, xor(pc.value, -1));
  code.close();
  code.close();

  convertVectors(code, map.planes, STATE_OFFSETS.v, ([high, low]) => toHalves({ high, low }));
  return code.finish(pc.value);
}
