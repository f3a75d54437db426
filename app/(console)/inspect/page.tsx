import { page } from "@/app/_server/guarded-page";
import { ScratchPad } from "@/components/inspector/scratch-pad";
import { PageHeader } from "@/components/ui/layout";
import { listProfiles } from "@/lib/partners/profiles/read-profiles";

export default page("partners.read", async (ctx) => (
  <>
    <PageHeader title="Inspector" summary="Check and read a file in your browser. Nothing is sent or stored." />
    <ScratchPad profiles={(await listProfiles(ctx)).map(({ profile }) => profile)} />
  </>
));
