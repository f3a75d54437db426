-- DropForeignKey
ALTER TABLE "trade_document" DROP CONSTRAINT "trade_document_file_id_fkey";

-- AlterTable
ALTER TABLE "catalogue_item" ADD COLUMN     "buyer" TEXT NOT NULL,
ADD COLUMN     "catalogue" TEXT NOT NULL,
ADD COLUMN     "data" JSONB NOT NULL,
ADD COLUMN     "file_id" INTEGER NOT NULL,
ADD COLUMN     "product_key" TEXT NOT NULL,
ADD COLUMN     "rank" TEXT NOT NULL,
ADD COLUMN     "stems" TEXT[],
ADD COLUMN     "test" BOOLEAN NOT NULL,
ADD COLUMN     "withdrawn" BOOLEAN NOT NULL,
ADD COLUMN     "words" TEXT NOT NULL;

-- AlterTable
ALTER TABLE "trade_document" ADD COLUMN     "belongs_to" TEXT,
ADD COLUMN     "buyer" TEXT NOT NULL,
ADD COLUMN     "corrected_by" INTEGER,
ADD COLUMN     "data" JSONB NOT NULL,
ADD COLUMN     "format" TEXT NOT NULL,
ADD COLUMN     "interchange" INTEGER NOT NULL,
ADD COLUMN     "kind" TEXT NOT NULL,
ADD COLUMN     "number" TEXT NOT NULL,
ADD COLUMN     "number_key" TEXT NOT NULL,
ADD COLUMN     "pallets" TEXT[],
ADD COLUMN     "position" INTEGER NOT NULL,
ADD COLUMN     "products" TEXT[],
ADD COLUMN     "received_at" TIMESTAMPTZ(3) NOT NULL,
ADD COLUMN     "supplier" TEXT NOT NULL,
ADD COLUMN     "test" BOOLEAN NOT NULL,
ALTER COLUMN "file_id" SET NOT NULL;

-- AlterTable
ALTER TABLE "trade_order" ADD COLUMN     "accepted" TEXT,
ADD COLUMN     "created_at" TIMESTAMPTZ(3) NOT NULL,
ADD COLUMN     "currency" TEXT,
ADD COLUMN     "date" TEXT NOT NULL,
ADD COLUMN     "deliver_to" TEXT NOT NULL,
ADD COLUMN     "difference" TEXT,
ADD COLUMN     "due_on" TEXT,
ADD COLUMN     "format" TEXT NOT NULL,
ADD COLUMN     "key" TEXT NOT NULL,
ADD COLUMN     "lines" JSONB NOT NULL,
ADD COLUMN     "mismatched" BOOLEAN NOT NULL,
ADD COLUMN     "number" TEXT NOT NULL,
ADD COLUMN     "number_key" TEXT NOT NULL,
ADD COLUMN     "stage" TEXT NOT NULL,
ADD COLUMN     "test" BOOLEAN NOT NULL,
ADD COLUMN     "uninvoiced" BOOLEAN NOT NULL,
ADD COLUMN     "updated_at" TIMESTAMPTZ(3) NOT NULL,
ADD COLUMN     "value" TEXT,
ADD COLUMN     "variety" TEXT;

-- CreateTable
CREATE TABLE "trade_link" (
    "id" SERIAL NOT NULL,
    "document_id" INTEGER NOT NULL,
    "quoted" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "order_id" INTEGER,
    "choices" JSONB NOT NULL DEFAULT '{}',
    "problem" TEXT,
    "dismissed" BOOLEAN NOT NULL DEFAULT false,
    "waiting" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "trade_link_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "trade_series" (
    "id" SERIAL NOT NULL,
    "key" TEXT NOT NULL,
    "source" TEXT NOT NULL,
    "destination" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "test" BOOLEAN NOT NULL,
    "runs" JSONB NOT NULL,
    "missing" BOOLEAN NOT NULL,
    "file_id" INTEGER NOT NULL,

    CONSTRAINT "trade_series_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "trade_return" (
    "id" SERIAL NOT NULL,
    "key" TEXT NOT NULL,
    "buyer" TEXT NOT NULL,
    "supplier" TEXT NOT NULL,
    "number" TEXT NOT NULL,
    "rans" TEXT[],
    "stage" TEXT NOT NULL,
    "requested" DOUBLE PRECISION NOT NULL,
    "authorised" DOUBLE PRECISION NOT NULL,
    "sent" DOUBLE PRECISION NOT NULL,
    "problem" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "trade_return_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "trade_link_document_id_idx" ON "trade_link"("document_id");

-- CreateIndex
CREATE INDEX "trade_link_key_idx" ON "trade_link"("key");

-- CreateIndex
CREATE INDEX "trade_link_order_id_idx" ON "trade_link"("order_id");

-- CreateIndex
CREATE INDEX "trade_link_waiting_id_idx" ON "trade_link"("waiting", "id");

-- CreateIndex
CREATE UNIQUE INDEX "trade_series_key_key" ON "trade_series"("key");

-- CreateIndex
CREATE INDEX "trade_series_missing_id_idx" ON "trade_series"("missing", "id");

-- CreateIndex
CREATE UNIQUE INDEX "trade_return_key_key" ON "trade_return"("key");

-- CreateIndex
CREATE INDEX "trade_return_stage_id_idx" ON "trade_return"("stage", "id");

-- CreateIndex
CREATE INDEX "trade_return_buyer_supplier_id_idx" ON "trade_return"("buyer", "supplier", "id");

-- CreateIndex
CREATE INDEX "trade_return_number_idx" ON "trade_return"("number");

-- CreateIndex
CREATE INDEX "trade_return_rans_idx" ON "trade_return" USING GIN ("rans");

-- CreateIndex
CREATE INDEX "catalogue_item_supplier_id_id_idx" ON "catalogue_item"("supplier_id", "id");

-- CreateIndex
CREATE INDEX "catalogue_item_product_key_idx" ON "catalogue_item"("product_key");

-- CreateIndex
CREATE INDEX "catalogue_item_stems_idx" ON "catalogue_item" USING GIN ("stems");

-- CreateIndex
CREATE UNIQUE INDEX "catalogue_item_catalogue_product_key_key" ON "catalogue_item"("catalogue", "product_key");

-- CreateIndex
CREATE INDEX "trade_document_number_key_idx" ON "trade_document"("number_key");

-- CreateIndex
CREATE INDEX "trade_document_belongs_to_idx" ON "trade_document"("belongs_to");

-- CreateIndex
CREATE INDEX "trade_document_products_idx" ON "trade_document" USING GIN ("products");

-- CreateIndex
CREATE INDEX "trade_document_pallets_idx" ON "trade_document" USING GIN ("pallets");

-- CreateIndex
CREATE UNIQUE INDEX "trade_document_file_id_position_key" ON "trade_document"("file_id", "position");

-- CreateIndex
CREATE UNIQUE INDEX "trade_order_key_key" ON "trade_order"("key");

-- CreateIndex
CREATE INDEX "trade_order_number_key_idx" ON "trade_order"("number_key");

-- CreateIndex
CREATE INDEX "trade_order_test_id_idx" ON "trade_order"("test", "id");

-- CreateIndex
CREATE INDEX "trade_order_buyer_id_id_idx" ON "trade_order"("buyer_id", "id");

-- CreateIndex
CREATE INDEX "trade_order_supplier_id_id_idx" ON "trade_order"("supplier_id", "id");

-- CreateIndex
CREATE INDEX "trade_order_test_stage_id_idx" ON "trade_order"("test", "stage", "id");

-- CreateIndex
CREATE INDEX "trade_order_test_uninvoiced_id_idx" ON "trade_order"("test", "uninvoiced", "id");

-- CreateIndex
CREATE INDEX "trade_order_test_mismatched_id_idx" ON "trade_order"("test", "mismatched", "id");

-- CreateIndex
CREATE INDEX "trade_order_test_due_on_idx" ON "trade_order"("test", "due_on");

-- AddForeignKey
ALTER TABLE "trade_document" ADD CONSTRAINT "trade_document_file_id_fkey" FOREIGN KEY ("file_id") REFERENCES "file"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "trade_link" ADD CONSTRAINT "trade_link_document_id_fkey" FOREIGN KEY ("document_id") REFERENCES "trade_document"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "trade_link" ADD CONSTRAINT "trade_link_order_id_fkey" FOREIGN KEY ("order_id") REFERENCES "trade_order"("id") ON DELETE SET NULL ON UPDATE CASCADE;
