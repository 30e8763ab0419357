// One loop of five instructions, on our machine and on avr8js, an AVR emulator in JavaScript.
import { avrInstruction, CPU } from 'avr8js';
import type { EngineName } from '../../../core/machine/engine';
import { programOf, runProgram } from '../../support/programs';
import { atLeast, check, medians, rounded, seconds, type Row } from './measure';

const LOOP_LENGTH = 5;
/** The AVR counts in 16 bits, so both machines run the loop in bursts. */
const BURST = 60_001;

const sourceFor = (bursts: number) => `
        li      r5, ${bursts}
burst:  li      r4, ${BURST}
again:  add     r1, r1, r3
        xor     r2, r2, r1
        addi    r3, r3, 3
        addi    r4, r4, -1
        bnez    r4, again
        loop    r5, burst`;

const AVR_PROGRAM = Uint16Array.of(
  0x0f02, // add  r16, r18
  0x2710, // eor  r17, r16
  0x5f2d, // subi r18, -3
  0x9701, // sbiw r24, 1
  0xf7d9, // brne to the add
);

function expectedRegisters(bursts: number) {
  let [sum, mix, step] = [0, 0, 0];
  for (let round = 0; round < bursts * BURST; round++) {
    sum = (sum + step) | 0;
    mix ^= sum;
    step = (step + 3) | 0;
  }
  return [sum, mix, step];
}

function avrRate(bursts: number) {
  const cpu = new CPU(Uint16Array.of(...AVR_PROGRAM, 0));
  const time = seconds(() => {
    for (let burst = 0; burst < bursts; burst++) {
      cpu.dataView.setUint16(24, BURST, true);
      for (cpu.pc = 0; cpu.pc < LOOP_LENGTH;) avrInstruction(cpu);
    }
  });
  check(
    `${cpu.data.subarray(16, 19)}` === `${Uint8Array.from(expectedRegisters(bursts))}`,
    'avr8js',
  );
  return (bursts * BURST * LOOP_LENGTH) / time;
}

function ourRate(bursts: number, engine?: EngineName) {
  const program = programOf(sourceFor(bursts));
  const start = performance.now();
  const { cpu, machine } = runProgram(program, { engine, maxSteps: Infinity });
  const time = (performance.now() - start) / 1000;
  check(`${cpu.r.subarray(1, 4)}` === `${Uint32Array.from(expectedRegisters(bursts))}`, 'the loop');
  return machine.steps / time;
}

export function* scalarRows(): Generator<Row> {
  const [avr, translated, interpreted] = medians(3, [
    () => avrRate(100),
    () => ourRate(3000),
    () => ourRate(100, 'interpreter'),
  ]);
  const row = (work: string, rate: number, target: number): Row => ({
    work,
    ours: `${rounded(rate / 1e6)} M instructions/s`,
    peer: `avr8js: ${rounded(avr / 1e6)} M`,
    ...atLeast(target, rate / avr),
  });
  yield row('a scalar loop', translated, 10);
  yield row('the same, on the interpreter', interpreted, 1);
}
