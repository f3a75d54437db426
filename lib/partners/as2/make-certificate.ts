import type { KeyPair } from "@/lib/formats/as2/cms/identify";
import { selfSign } from "@/lib/platform/self-sign";

/** Most AS2 partners exchange certificates that they have signed themselves. */
export function makeCertificate(order: { name: string; years: number; bits: number }, now: Date): Promise<KeyPair> {
  return selfSign(
    {
      ...order,
      name: [{ CN: [{ utf8String: order.name }] }],
      async extensions(x509, publicKey) {
        const { digitalSignature, nonRepudiation, keyEncipherment, dataEncipherment } = x509.KeyUsageFlags;
        return [
          new x509.KeyUsagesExtension(digitalSignature | nonRepudiation | keyEncipherment | dataEncipherment, true),
          await x509.SubjectKeyIdentifierExtension.create(publicKey),
        ];
      },
    },
    now,
  );
}
