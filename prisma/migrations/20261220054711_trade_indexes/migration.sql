-- CreateIndex
CREATE INDEX "trade_order_date_idx" ON "trade_order"("date");

-- CreateIndex
CREATE INDEX "trade_return_supplier_id_idx" ON "trade_return"("supplier", "id");
