import fc from "fast-check";
import { expect, test } from "vitest";
import { BINARY, DO, DONT, ECHO, IAC, SB, SE, SUPPRESS_GO_AHEAD, Telnet, WILL, WONT } from "./telnet";

const WINDOW_SIZE = 31;

function answered(...bytes) {
  const telnet = new Telnet();
  telnet.takeReplies();
  const data = [...telnet.decode(Buffer.from(bytes))];
  return { telnet, data, replies: [...telnet.takeReplies()] };
}

test("a client that answers is offered a clean line, and refused all else", () => {
  const { telnet, data, replies } = answered(
    IAC,
    DO,
    ECHO,
    65,
    IAC,
    WILL,
    WINDOW_SIZE,
    IAC,
    SB,
    1,
    IAC,
    IAC,
    IAC,
    SE,
    66,
  );
  expect([telnet.echoes, data]).toEqual([true, [65, 66]]);
  expect(replies).toEqual([IAC, WILL, SUPPRESS_GO_AHEAD, IAC, WILL, BINARY, IAC, DO, BINARY, IAC, DONT, WINDOW_SIZE]);
  telnet.decode(Buffer.of(IAC, DO, BINARY, IAC, DO, BINARY, IAC, WONT, BINARY, IAC, DONT, ECHO, IAC, DONT, ECHO));
  expect([telnet.echoes, [...telnet.takeReplies()]]).toEqual([false, [IAC, WONT, ECHO]]);
});

test("a raw caller's bytes pass untouched", () => {
  const { telnet } = answered(65);
  telnet.settle();
  const bytes = Buffer.of(IAC, DO, ECHO, 13, 0);
  expect([telnet.decode(bytes), telnet.encode(bytes)]).toEqual([bytes, bytes]);
});

test("any bytes cross a telnet line, in binary mode or not, however they are cut", () => {
  const bytes = fc.array(fc.oneof(fc.constantFrom(0, 10, 13, IAC, DO, SB), fc.nat(255)));
  const property = fc.property(bytes, fc.boolean(), fc.nat(12), (data, binary, cut) => {
    const { telnet } = binary ? answered(IAC, DO, BINARY, IAC, WILL, BINARY) : answered(IAC, DONT, ECHO);
    const wire = Buffer.from(telnet.encode(Buffer.from(data)));
    expect([wire.subarray(0, cut), wire.subarray(cut)].flatMap((part) => [...telnet.decode(part)])).toEqual(data);
  });
  fc.assert(property, { seed: 5, numRuns: 500 });
});
