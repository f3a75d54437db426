import { notFound, unstable_rethrow } from "next/navigation";
import type { ReactNode } from "react";
import { Problem } from "@/components/shell/problem";
import { type Permission, requirePermission } from "@/lib/platform/access/roles";
import type { Context } from "@/lib/platform/context";
import { isRefusal } from "@/lib/platform/errors";
import { signedInContext } from "./caller";

export type Query = Record<string, string | undefined>;

interface PageProps<Params> {
  params: Promise<Params>;
  searchParams: Promise<Record<string, string | string[] | undefined>>;
}

/** Makes a page that checks its permission, and shows a refusal as a sentence. */
export function page<Params extends Record<string, string> = Record<string, never>>(
  permission: Permission,
  render: (ctx: Context, request: { params: Params; query: Query }) => Promise<ReactNode>,
): (props: PageProps<Params>) => Promise<ReactNode> {
  return async function Page(props) {
    const ctx = await signedInContext();
    const params = Object.entries(await props.params).map(([name, value]) => [name, decodeURIComponent(value)]);
    const query = Object.entries(await props.searchParams).map(([name, value]) => [name, [value].flat()[0]]);
    try {
      requirePermission(ctx, permission);
      return await render(ctx, { params: Object.fromEntries(params), query: Object.fromEntries(query) });
    } catch (error) {
      if (!isRefusal(error)) {
        // A redirect is thrown too, and is no fault.
        unstable_rethrow(error);
        ctx.log.error({ err: error }, "A page failed");
        throw error;
      }
      if (error.code === "not_found") notFound();
      const title = error.code === "forbidden" ? "Not for your role" : "This address cannot be shown";
      return <Problem title={title}>{error.message}</Problem>;
    }
  };
}
