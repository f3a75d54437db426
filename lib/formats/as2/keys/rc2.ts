/** RFC 2268's shuffle of the bytes. */
const PI = Buffer.from(
  "d978f9c419ddb5ed28e9fd794aa0d89dc67e37832b76538e624c6488448bfba2179a59f587b34f1361456d8d09817d32" +
    "bd8f40eb86b77b0bf09521225c6b4e8254d66593ce60b21c7356c014a78cf1dc1275ca1f3bbee4d1423dd430a33cb626" +
    "6fbf0eda4669075727f21d9bbc944303f811c7f690ef3ee706c3d52fc8661ed708e8eade8052eef784aa72ac354d6a2a" +
    "961ad2715a1549744b9fd05e0418a4ecc2e0416e0f51cbcc2491af50a1f47039997c3a8523b8b47afc02365b25559731" +
    "2d5dfa98e38a92ae05df2910676cbac9d300e6cfe19ea82c6316013f58e289a90d38341bab33ffb0bb480c5fb9b1cd2e" +
    "c5f3db47e5a59c770aa62068fe7fc1ad",
  "hex",
);
const ROTATIONS = [1, 2, 3, 5];
const BLOCK = 8;

/** With as many effective bits as the key has, which is how PKCS#12 uses it. */
function expandKey(key: Buffer): number[] {
  const bytes = Buffer.concat([key], 128);
  for (let at = key.length; at < 128; at++) bytes[at] = PI[(bytes[at - 1]! + bytes[at - key.length]!) & 255]!;
  bytes[128 - key.length] = PI[bytes[128 - key.length]!]!;
  for (let at = 127 - key.length; at >= 0; at--) bytes[at] = PI[bytes[at + 1]! ^ bytes[at + key.length]!]!;
  return Array.from({ length: 64 }, (_, at) => bytes.readUInt16LE(at * 2));
}

function decryptBlock(block: Buffer, keys: number[]): number[] {
  const words = Uint16Array.from([0, 2, 4, 6], (at) => block.readUInt16LE(at));
  const back = (at: number, steps: number): number => words[(at + 4 - steps) % 4]!;
  for (let round = 15; round >= 0; round--) {
    for (let at = 3; at >= 0; at--) {
      const turned = (words[at]! >>> ROTATIONS[at]!) | (words[at]! << (16 - ROTATIONS[at]!));
      words[at] = turned - keys[round * 4 + at]! - (back(at, 1) & back(at, 2)) - (~back(at, 1) & back(at, 3));
    }
    if (round === 11 || round === 5) for (let at = 3; at >= 0; at--) words[at]! -= keys[back(at, 1) & 63]!;
  }
  return [...words].flatMap((word) => [word & 255, word >>> 8]);
}

/** Older PKCS#12 files keep their certificates under RC2, which Node no longer has. It is used for nothing else. */
export function decryptRc2Cbc(key: Buffer, iv: Buffer, secret: Buffer): Buffer {
  const [keys, chained] = [expandKey(key), Buffer.concat([iv, secret])];
  const plain = Buffer.alloc(secret.length);
  for (let from = 0; from < secret.length; from += BLOCK) {
    decryptBlock(secret.subarray(from), keys).forEach((byte, at) => (plain[from + at] = byte ^ chained[from + at]!));
  }
  return plain.subarray(0, -plain.at(-1)!);
}
