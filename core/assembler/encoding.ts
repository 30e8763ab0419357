// Source files as people save them. A mark decides; without one, what is not UTF-8 is Windows-1252.

export type Encoding = 'utf-8' | 'utf-8-bom' | 'utf-16le' | 'utf-16be' | 'windows-1252';

const MARKS: readonly [Encoding, number[]][] = [
  ['utf-8-bom', [0xef, 0xbb, 0xbf]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

// Bytes 0x80…0x9f. Some Node versions decode this code page as Latin-1, so the table is ours.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function decodeWindows1252(bytes: Uint8Array): string {
  const units = Uint16Array.from(bytes);
  for (let index = 0; index < units.length; index++) {
    if (units[index] >> 5 === 4) units[index] = WINDOWS_1252.charCodeAt(units[index] - 0x80);
  }
  return new TextDecoder('utf-16le').decode(units);
}

export function decodeSource(bytes: Uint8Array): { text: string; encoding: Encoding } {
  const [encoding] = MARKS.find(([, mark]) => mark.every((byte, i) => bytes[i] === byte)) ?? [];
  if (encoding) {
    return { text: new TextDecoder(encoding.replace('-bom', '')).decode(bytes), encoding };
  }
  try {
    return { text: new TextDecoder('utf-8', { fatal: true }).decode(bytes), encoding: 'utf-8' };
  } catch {
    return { text: decodeWindows1252(bytes), encoding: 'windows-1252' };
  }
}

/** The inverse of `decodeSource`, for text made of characters that it gave. */
export function encodeSource(text: string, encoding: Encoding): Uint8Array {
  if (encoding === 'windows-1252') {
    return Uint8Array.from(text, (character) => {
      const index = WINDOWS_1252.indexOf(character);
      return index < 0 ? character.charCodeAt(0) : 0x80 + index;
    });
  }
  const marked = encoding === 'utf-8' ? text : `\ufeff${text}`;
  if (encoding === 'utf-8' || encoding === 'utf-8-bom') return new TextEncoder().encode(marked);
  const units = new DataView(new ArrayBuffer(2 * marked.length));
  for (let index = 0; index < marked.length; index++) {
    units.setUint16(2 * index, marked.charCodeAt(index), encoding === 'utf-16le');
  }
  return new Uint8Array(units.buffer);
}
