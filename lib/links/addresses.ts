import { inRanges } from "@/lib/platform/addresses";

/** Link-local addresses reach a cloud machine's own credentials. The others are no one server's address. */
const BARRED = [
  {
    ranges: ["169.254.0.0/16", "fe80::/10", "64:ff9b::169.254.0.0/112", "fd00:ec2::254"],
    what: "a link-local address",
  },
  { ranges: ["0.0.0.0/8", "::", "224.0.0.0/3", "ff00::/8"], what: "not the address of one server" },
];

/** Why no link may call this address, if none may. */
export function addressProblem(address: string): string | undefined {
  const barred = BARRED.find(({ ranges }) => inRanges(address, ranges));
  return barred && `${address} is ${barred.what}, which a link may not call.`;
}
