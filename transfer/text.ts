// Names and commands cross the line in the calculator's character set.
import { decodeText, encodeText } from '../objects/charset.ts';
import { fromBytes, toBytes } from '../objects/nibbles.ts';

export const bytesOfText = (text: string): Uint8Array => toBytes(encodeText(text));

export const textOfBytes = (bytes: ArrayLike<number>): string => decodeText(fromBytes(bytes));

/** Text from the other side, made safe to print: it cannot carry a terminal's control codes. */
export const printable = (text: string): string => text.replace(/\p{Cc}+/gu, ' ').trim();
