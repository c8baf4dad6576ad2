/** Text as bytes, which can be wiped as a string cannot. */

export const SPACE = 0x20;

/** In clean text, white space is all that lies below "!". */
export function isSpace(character: number): boolean {
  return character <= SPACE;
}

export function asciiString(text: Uint8Array): string {
  let string = "";
  for (let at = 0; at < text.length; at += 4096) {
    string += Reflect.apply(String.fromCharCode, undefined, text.subarray(at, at + 4096));
  }
  return string;
}
