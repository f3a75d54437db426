import type { Download } from "@/lib/mail/files/download";
import { type CsvColumns, csvFile } from "@/lib/platform/csv";
import { everyItem, type Page } from "@/lib/platform/paging";
import { LENGTH_HEADER } from "@/lib/platform/web-runtime";

/** RFC 6266: an ASCII name for old clients, and the true one percent-encoded. */
export function attachment(filename: string): string {
  const encoded = encodeURIComponent(filename).replace(/['()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
  return `attachment; filename="${filename.replace(/[^ -~]|["\\%]/g, "_")}"; filename*=UTF-8''${encoded}`;
}

/** Always an attachment of no particular type, so that a browser never runs what a partner sent. */
export function downloadResponse({ filename, size, bytes }: Download, type = "application/octet-stream"): Response {
  const pieces = bytes[Symbol.asyncIterator]();
  const body = new ReadableStream<Uint8Array>(
    {
      async pull(controller) {
        const { done, value } = await pieces.next();
        if (done) controller.close();
        else controller.enqueue(value);
      },
      cancel: async () => void (await pieces.return?.()),
    },
    { highWaterMark: 0 },
  );
  const headers = {
    "content-type": type,
    "content-disposition": attachment(filename),
    "cache-control": "no-store, no-transform",
  };
  return new Response(body, { headers: size === undefined ? headers : { ...headers, [LENGTH_HEADER]: String(size) } });
}

/** Streams every page of a list. The first is read before answering, so that a bad filter is still a clear error. */
export async function csvResponse<Row>(
  filename: string,
  columns: CsvColumns<Row>,
  list: (paging: { after?: string; limit: number }) => Promise<Page<Row>>,
): Promise<Response> {
  const first = await list({ after: undefined, limit: 500 });
  const rows = everyItem(async (after) => (after ? list({ after, limit: 500 }) : first));
  return downloadResponse({ filename, bytes: csvFile(columns, rows) }, "text/csv; charset=utf-8");
}
