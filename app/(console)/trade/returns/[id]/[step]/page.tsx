import { notFound } from "next/navigation";
import { page } from "@/app/_server/guarded-page";
import { ReturnStepForm } from "@/components/trade/return-forms";
import { PageHeader } from "@/components/ui/layout";
import { pathTo } from "@/components/ui/links";
import { draftReturnStep } from "@/lib/trade/returns/draft-return";
import { orWhyNot } from "../../../frame";

const STEPS = {
  authorisation: {
    title: "Authorisation",
    summary: "The supplier's answer for each book. It cannot be for more copies than were requested.",
  },
  confirmation: {
    title: "Confirmation",
    summary: "How many copies are really going back. It cannot be more than were authorised.",
  },
};

export default page<{ id: string; step: keyof typeof STEPS }>("trade.work", async (ctx, { params, query }) => {
  if (!Object.hasOwn(STEPS, params.step)) notFound();
  const draft = await orWhyNot(draftReturnStep(ctx, { ...query, ...params }));
  return (
    <>
      <PageHeader
        parent={{
          href: pathTo.tradeReturn(params.id),
          label: typeof draft !== "string" && draft.step === "confirmation" ? `RAN ${draft.values.ran}` : "Return",
        }}
        {...STEPS[params.step]}
      />
      <ReturnStepForm key={JSON.stringify([params, query])} draft={draft} />
    </>
  );
});
