// The wasm lies in the page in base 85, which is a sixteenth shorter than
// base 64. Each four bytes are five digits, and a last few bytes one digit more
// than they are.

/** The digits run from "(" to "|", but "}" stands for "<", which starts tags. */
const ZERO = "(".charCodeAt(0);
const LESS_THAN = "<".charCodeAt(0);
const STAND_IN = "}".charCodeAt(0);
const BASE = 85;

export function encodeBase85(bytes: Uint8Array): string {
  const digits: string[] = [];
  for (let start = 0; start < bytes.length; start += 4) {
    let value = 0;
    for (let place = 0; place < 4; place++) {
      value = value * 256 + (bytes[start + place] ?? 0);
    }
    const count = Math.min(4, bytes.length - start) + 1;
    for (let place = 0; place < count; place++) {
      const code = ZERO + (Math.floor(value / BASE ** (4 - place)) % BASE);
      digits.push(String.fromCharCode(code === LESS_THAN ? STAND_IN : code));
    }
  }
  return digits.join("");
}

export function decodeBase85(text: string): Uint8Array<ArrayBuffer> {
  const groups = Math.ceil(text.length / 5);
  const view = new DataView(new ArrayBuffer(groups * 4));
  for (let group = 0; group < groups; group++) {
    let value = 0;
    for (let place = group * 5; place < group * 5 + 5; place++) {
      // Missing digits count as the highest, which undoes their rounding down.
      const code = text.charCodeAt(place) || ZERO + BASE - 1;
      value = value * BASE + (code === STAND_IN ? LESS_THAN : code) - ZERO;
    }
    view.setUint32(group * 4, value);
  }
  return new Uint8Array(view.buffer, 0, text.length - groups);
}
