-- AlterEnum
ALTER TYPE "role" ADD VALUE 'partner';

-- AlterTable
ALTER TABLE "api_token" ADD COLUMN     "partner_id" INTEGER;

-- AlterTable
ALTER TABLE "user" ADD COLUMN     "partner_id" INTEGER;

-- CreateIndex
CREATE INDEX "api_token_partner_id_idx" ON "api_token"("partner_id");

-- CreateIndex
CREATE INDEX "user_partner_id_idx" ON "user"("partner_id");

-- AddForeignKey
ALTER TABLE "user" ADD CONSTRAINT "user_partner_id_fkey" FOREIGN KEY ("partner_id") REFERENCES "partner"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "api_token" ADD CONSTRAINT "api_token_partner_id_fkey" FOREIGN KEY ("partner_id") REFERENCES "partner"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- Written by hand. The role is compared as text, because a new enum value cannot be used in the transaction that adds it.
ALTER TABLE "user" ADD CONSTRAINT user_partner_role CHECK ((role::text = 'partner') = (partner_id IS NOT NULL));
ALTER TABLE api_token ADD CONSTRAINT api_token_partner_role CHECK ((role::text = 'partner') = (partner_id IS NOT NULL));
