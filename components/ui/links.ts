type Query = Record<string, string | number | null | undefined>;

/** Leaves out whatever is blank. */
export function withQuery(path: string, query: Query): string {
  const given = Object.entries(query).flatMap(([name, value]) => (value || value === 0 ? [[name, String(value)]] : []));
  return given.length === 0 ? path : `${path}?${new URLSearchParams(given)}`;
}

export const pathTo = {
  entry: (number: string | number): string => `/entries/${number}`,
  file: (id: string | number): string => `/files/${id}`,
  mailbox: (code: string | number): string => `/mailboxes/${encodeURIComponent(code)}`,
  cpsOrder: (id: string | number): string => `/cps/orders/${id}`,
  phoneLine: (cli: string | number): string => `/cps/lines/${encodeURIComponent(cli)}`,
  tradeOrder: (id: string | number): string => `/trade/orders/${id}`,
  tradeReturn: (id: string | number): string => `/trade/returns/${id}`,
  transfer: (id: string | number): string => `/transfers/${id}`,
  link: (id: string | number): string => `/transfers/links/${id}`,
  connection: (id: string | number): string => `/connections/${id}`,
  partner: (id: string | number): string => `/partners/${id}`,
};
