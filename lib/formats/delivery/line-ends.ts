const [LF, CR] = [0x0a, 0x0d];

/** FTP's ASCII type: a bare LF becomes CR LF, and nothing else changes. */
export async function* withCrLf(bytes: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let previous = 0;
  for await (const piece of bytes) {
    const out = new Uint8Array(piece.length * 2);
    let size = 0;
    for (let at = 0; at < piece.length; at++) {
      if (piece[at] === LF && previous !== CR) out[size++] = CR;
      out[size++] = previous = piece[at]!;
    }
    yield out.subarray(0, size);
  }
}

/** Ends each run of `length` bytes with CR LF, and a shorter last one too. */
export async function* inLinesOf(length: number, bytes: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let filled = 0;
  for await (const piece of bytes) {
    const out = new Uint8Array(piece.length + 2 * Math.floor((filled + piece.length) / length));
    for (let at = 0, size = 0; at < piece.length; at++) {
      out[size++] = piece[at]!;
      if (++filled < length) continue;
      out[size++] = CR;
      out[size++] = LF;
      filled = 0;
    }
    yield out;
  }
  if (filled > 0) yield Uint8Array.of(CR, LF);
}
