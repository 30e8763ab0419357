import { norm, product } from '../../gf/datapath';
import { defineGroup } from '../definition';
import { eachLane, lane, pairwise, xorOfLanes } from '../lanes';
import { immediate, reads, writes } from '../operands';
import { LANE_COUNT } from '../registers';
import {
  productHalves,
  scalarNorm,
  scalarProduct,
  vectorNorm,
  vectorProduct,
} from '../wasm/datapath';
import { eachPlane, xorOfHalves } from '../wasm/planes';
import { xor } from '../wasm/v128';

const J = immediate('J', 0, 7);
const factor = (name: string): ReturnType<typeof reads> => reads(name, 'top8', 'element');

export const GALOIS = defineGroup('Galois field', 'published', {
  gfmul: {
    summary: 'Carry-less product of the top 8 bits of `ra` and `rb`, not yet reduced.',
    manual:
      'The 15-bit product lands in the upper half of `rc`, and the lower half becomes 0. `gfnormi` turns it into a field element. Products may be xor-ed together first, so that one remainder serves a whole sum.',
    gf: { operation: 'multiply', lanes: 1 },
    operands: [writes('rc', 'top16', 'product'), factor('ra'), factor('rb')],
    run: ({ r, productLayout }, rc, ra, rb) => {
      r[rc] = product(r[ra] >>> 16, r[rb] >>> 16, productLayout) << 16;
    },
    translate: (to, rc, ra, rb) => to.setR(rc, scalarProduct(to, to.r(ra), to.r(rb))),
  },
  gfnormi: {
    summary: 'Remainder: J+1 steps of polynomial long division of `rc` by `rp`.',
    manual:
      'Each step shifts the upper half of `rc` left, and xors in the upper half of `rp` if a 1 fell out. `rp` holds the divisor without its leading 1, as `prime()` gives it. One product of GF(2^K) needs J = K−2, or K−1 under `.product padded`; `normj()` gives the right one. Nothing is masked, so J = 7 is also one byte of a CRC-16.',
    gf: { operation: 'remainder', lanes: 1 },
    operands: [
      writes('rt', 'top16', 'element'),
      reads('rc', 'top16', 'product'),
      reads('rp', 'top16', 'divisor'),
      J,
    ],
    run: ({ r }, rt, rc, rp, j) => {
      r[rt] = norm(r[rc] >>> 16, r[rp] >>> 16, j) << 16;
    },
    translate: (to, rt, rc, rp, j) => to.setR(rt, scalarNorm(to, to.r(rc), to.r(rp), j)),
  },
  rgfmul: {
    summary: 'Carry-less product of the top 8 bits of `va` and `vb`, in each of 16 lanes.',
    manual: 'Each lane of `vc` gets what `gfmul` gives in an upper half. `rgfnorm` reduces it.',
    gf: { operation: 'multiply', lanes: LANE_COUNT },
    operands: [writes('vc', 'all', 'product'), factor('va'), factor('vb')],
    run: pairwise((a, b, cpu) => product(a, b, cpu.productLayout)),
    translate: (to, vc, va, vb) => to.setV(vc, vectorProduct(to, to.v(va), to.v(vb))),
  },
  rgfnorm: {
    summary: 'Remainder: J+1 steps of polynomial long division, in each of 16 lanes.',
    manual:
      'Each lane of `vc` is divided as by `gfnormi`, by its own lane of `vp`. `rsplat` of `prime()` gives all lanes the same divisor, and `normj()` is the J for one product.',
    gf: { operation: 'remainder', lanes: LANE_COUNT },
    operands: [
      writes('vt', 'all', 'element'),
      reads('vc', 'all', 'product'),
      reads('vp', 'all', 'divisor'),
      J,
    ],
    run: eachLane((cpu, i, vc, vp, j) => norm(lane(cpu, vc, i), lane(cpu, vp, i), j)),
    translate: (to, vt, vc, vp, j) => to.setV(vt, vectorNorm(to, to.v(vc), to.v(vp), j)),
  },
  rgfmac: {
    summary: 'Multiply and add: the carry-less product of `va` and `vb`, xor `vs`, in each lane.',
    manual:
      'It sums products without reducing them, so that one `rgfnorm` serves the whole sum. `vs` must be an unreduced product too, or 0: a reduced element is aligned differently.',
    gf: { operation: 'multiply', lanes: LANE_COUNT },
    operands: [
      writes('vc', 'all', 'product'),
      factor('va'),
      factor('vb'),
      reads('vs', 'all', 'product'),
    ],
    run: eachLane(
      (cpu, i, va, vb, vs) =>
        product(lane(cpu, va, i), lane(cpu, vb, i), cpu.productLayout) ^ lane(cpu, vs, i),
    ),
    translate: (to, vc, va, vb, vs) =>
      to.setV(vc, eachPlane(xor, vectorProduct(to, to.v(va), to.v(vb)), to.v(vs))),
  },
  rgfmulred: {
    summary: 'Dot product: the xor of the 16 carry-less products of `va` and `vb`.',
    manual:
      "The sum replaces the accumulator's value: it lands in the upper half, and the lower half becomes 0. It is not yet reduced; `mfac` and `gfnormi` finish it.",
    gf: { operation: 'multiply', lanes: LANE_COUNT },
    operands: [writes('act', 'top16', 'product'), factor('va'), factor('vb')],
    run: (cpu, act, va, vb) => {
      cpu.ac[act] =
        xorOfLanes((i) => product(lane(cpu, va, i), lane(cpu, vb, i), cpu.productLayout)) << 16;
    },
    translate: (to, act, va, vb) =>
      to.setAc(act, xorOfHalves(productHalves(to, to.v(va), to.v(vb)))),
  },
});
