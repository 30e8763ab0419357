import { seededRandom } from './random';
import { DVB, reedSolomon } from './reed-solomon';

/** A DVB codeword as received with 8 bad bytes, and the message that it stands for. */
export function damagedPacket() {
  const random = seededRandom(8);
  const message = Buffer.from(random.bytes(DVB.k));
  const received = reedSolomon(DVB).encode(message);
  for (const position of random.distinct(8, DVB.n)) received[position] ^= 1 + random.below(255);
  return { message, received };
}
