import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { KermitClient } from '../../transfer/kermit/client.ts';
import { receiveFiles, sendFiles } from '../../transfer/kermit/files.ts';
import { agree, blockCheck, fill, unquote } from '../../transfer/kermit/packet.ts';
import { Line, MANUAL_PATIENCE, SERVER_PATIENCE, TransferError } from '../../transfer/line.ts';
import { HP_CRC, SUM, USUAL_CRC } from '../../transfer/xmodem/blocks.ts';
import { XmodemClient } from '../../transfer/xmodem/client.ts';
import { receiveXmodem } from '../../transfer/xmodem/receive.ts';
import { sendXmodem } from '../../transfer/xmodem/send.ts';
import { faults, sampleBytes, simulate } from './support.ts';

const FILE = sampleBytes(1024 + 3 * 128);
const ascii = (text) => [...Buffer.from(text, 'latin1')];
const over =
  (action, patience = MANUAL_PATIENCE) =>
  (link) =>
    action(new Line(link, patience));

const kermit = (check) => [
  (line) => sendFiles(line, [{ name: 'A', bytes: FILE }], { check }),
  async (line) => (await receiveFiles(line))[0].bytes,
];
const xmodem = (check) => [(line) => sendXmodem(line, FILE), (line) => receiveXmodem(line, undefined, [check])];

test('the checks give their published values', () => {
  expect(HP_CRC.of(ascii('123456789'))).toEqual([0x21, 0x89]);
  expect(USUAL_CRC.of(ascii('123456789'))).toEqual([0x31, 0xc3]);
  expect(blockCheck(ascii('# N'), 1)).toEqual(ascii('3'));
});

test('quoting keeps any bytes, and leaves no control character on the line', () => {
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 29 }), fc.constantFrom('Y', '&'), (bytes, high) => {
      const terms = agree(ascii(`~* @-#${high}3`), 3);
      const { data } = fill(bytes, 0, terms);
      expect(unquote(data, terms)).toEqual([...bytes]);
      expect(data.filter((byte) => (byte & 127) < 32 || (high === '&' && byte > 127))).toEqual([]);
    }),
    { seed: 1 },
  );
});

describe.each([
  ['Kermit', kermit(3)],
  ['XModem with the sum', xmodem(SUM)],
  ["XModem with HP's CRC", xmodem(HP_CRC)],
])('%s', (_, parties) => {
  test.each([
    { perByte: 0.001, perWrite: 0.05, leastGood: 30 },
    { perByte: 0.01, perWrite: 0.2, leastGood: 0 },
  ])('ends with the right bytes or an error at $perByte faults a byte', async ({ perByte, perWrite, leastGood }) => {
    let good = 0;
    for (let seed = 1; seed <= 40; seed++) {
      const { outcomes } = await simulate(
        parties.map((party) => over(party)),
        faults(seed, perByte, perWrite),
      );
      const [sender, receiver] = outcomes;
      for (const { reason } of outcomes) if (reason) expect(reason).toBeInstanceOf(TransferError);
      if (receiver.value) expect(Buffer.compare(receiver.value, FILE), `seed ${seed}`).toBe(0);
      if (receiver.value && !sender.reason) good++;
    }
    expect(good).toBeGreaterThanOrEqual(leastGood);
  });

  test('gives up within a minute when the cable is pulled', async () => {
    let left = 1100;
    const pulled = (bytes) => bytes.filter(() => left-- > 0);
    const { outcomes, seconds } = await simulate(
      parties.map((party) => over(party)),
      pulled,
    );
    for (const { reason } of outcomes) expect(reason.message).toMatch(/stopped answering/);
    expect(seconds).toBeLessThan(60);
  });
});

describe.each([
  ['a Kermit server', over((line) => KermitClient.connect(line), SERVER_PATIENCE), /SERVER/, 12],
  ['an XModem server', over((line) => XmodemClient.connect(line), SERVER_PATIENCE), /XSERV/, 15],
  ['RECV', over(kermit(3)[0]), /RECV/, 65],
  ['SEND', over(kermit(3)[1]), /SEND/, 65],
  ['XRECV', over(xmodem(SUM)[0]), /XRECV/, 65],
  ['XSEND', over((line) => receiveXmodem(line)), /XSEND/, 65],
])('waiting for %s', (_, party, advice, limit) => {
  test('silence says what to check', async () => {
    const { outcomes, seconds } = await simulate([party, async () => {}]);
    expect(outcomes[0].reason.message).toMatch(/no answer.*cable/);
    expect(outcomes[0].reason.message).toMatch(advice);
    expect(seconds).toBeLessThan(limit);
  });

  test('endless bytes at a wrong speed point to the speed', async () => {
    const babble = async (link) => {
      while (link.now() < 100_000) {
        await link.write([0xf8, 0x80, 0x00, 0x78]);
        await link.read(40);
      }
    };
    let ended = 0;
    const { outcomes } = await simulate([(link) => party(link).finally(() => (ended = link.now())), babble]);
    expect(outcomes[0].reason.message).toMatch(/same speed/);
    expect(ended / 1000).toBeLessThan(limit);
  });
});
