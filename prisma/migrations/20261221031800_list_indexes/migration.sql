-- Most entries have none of these, and are spared an index row for each.
DROP INDEX "entry_waiting_since_idx", "entry_first_number_idx", "entry_about_idx", "entry_acknowledgement_created_at_idx";
CREATE INDEX "entry_mailbox_id_waiting_since_idx" ON "entry"("mailbox_id", "waiting_since") WHERE (waiting_since IS NOT NULL);
CREATE INDEX "entry_first_number_idx" ON "entry"("first_number") WHERE (first_number IS NOT NULL);
CREATE INDEX "entry_about_idx" ON "entry"("about") WHERE (about IS NOT NULL);
CREATE INDEX "entry_acknowledgement_created_at_idx" ON "entry"("acknowledgement", "created_at") WHERE (acknowledgement IS NOT NULL);
CREATE INDEX "entry_unfit_idx" ON "entry"("mailbox_id", "number") WHERE ((completed_at IS NULL) AND (note IS NOT NULL));
CREATE INDEX "file_flagged_idx" ON "file"("id") WHERE ((error_count > 0) OR (warning_count > 0));

-- Without these, a filter that matches little reads the whole table.
CREATE INDEX "entry_created_at_idx" ON "entry"("created_at");
CREATE INDEX "entry_state_idx" ON "entry"("state");
CREATE INDEX "file_format_id_idx" ON "file"("format", "id");

-- New rows wait in a list that every search reads and one insert must merge, so it is kept short.
CREATE INDEX "entry_reference_idx" ON "entry" USING GIN ("reference" gin_trgm_ops) WITH (gin_pending_list_limit = 512);
CREATE INDEX "file_filename_idx" ON "file" USING GIN ("filename" gin_trgm_ops) WITH (gin_pending_list_limit = 512);
CREATE INDEX "trade_order_number_idx" ON "trade_order" USING GIN ("number" gin_trgm_ops) WITH (gin_pending_list_limit = 512);
