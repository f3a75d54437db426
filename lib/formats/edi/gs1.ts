/** The digit that ends a GLN, GTIN or SSCC, from the digits before it. */
export function gs1CheckDigit(digits: string): number {
  let sum = 0;
  for (let i = 0; i < digits.length; i++)
    sum += (digits.charCodeAt(digits.length - 1 - i) - 0x30) * (i % 2 === 0 ? 3 : 1);
  return (10 - (sum % 10)) % 10;
}
