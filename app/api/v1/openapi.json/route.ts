import { describeApi } from "@/app/_openapi/document";

/** It is the same for every installation and holds no secret, so it needs no token. */
export function GET(): Response {
  return Response.json(describeApi());
}
