import { errorResponse } from "@/app/_server/api";
import { Refusal } from "@/lib/platform/errors";

function unknown(): Response {
  return errorResponse(new Refusal("not_found", "The API has no such route."));
}

export { unknown as DELETE, unknown as GET, unknown as PATCH, unknown as POST, unknown as PUT };
