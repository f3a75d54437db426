-- AlterTable
ALTER TABLE "file" ADD COLUMN     "purged_at" TIMESTAMPTZ(3);

-- CreateIndex
CREATE INDEX "entry_about_idx" ON "entry"("about");

-- CreateIndex
CREATE INDEX "file_purged_at_received_at_id_idx" ON "file"("purged_at", "received_at", "id");
