-- CreateIndex
CREATE INDEX "entry_acknowledgement_created_at_idx" ON "entry"("acknowledgement", "created_at");
