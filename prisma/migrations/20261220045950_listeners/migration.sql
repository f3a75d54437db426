-- CreateTable
CREATE TABLE "as2_partner" (
    "mailbox_id" INTEGER NOT NULL,

    CONSTRAINT "as2_partner_pkey" PRIMARY KEY ("mailbox_id")
);

-- CreateTable
CREATE TABLE "as2_message" (
    "id" SERIAL NOT NULL,
    "file_id" INTEGER,

    CONSTRAINT "as2_message_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "catalogue_item" (
    "id" SERIAL NOT NULL,
    "supplier_id" INTEGER NOT NULL,

    CONSTRAINT "catalogue_item_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "link" (
    "id" SERIAL NOT NULL,
    "mailbox_id" INTEGER NOT NULL,

    CONSTRAINT "link_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "transfer" (
    "id" SERIAL NOT NULL,
    "file_id" INTEGER,
    "entry_number" INTEGER,

    CONSTRAINT "transfer_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "mailbox_access" (
    "mailbox_id" INTEGER NOT NULL,
    "view" TEXT NOT NULL,
    "encryption" TEXT NOT NULL,
    "allow" TEXT[],
    "deny" TEXT[],
    "password_days" INTEGER,

    CONSTRAINT "mailbox_access_pkey" PRIMARY KEY ("mailbox_id")
);

-- CreateTable
CREATE TABLE "mailbox_key" (
    "id" SERIAL NOT NULL,
    "mailbox_id" INTEGER NOT NULL,
    "fingerprint" TEXT NOT NULL,
    "type" TEXT NOT NULL,
    "comment" TEXT NOT NULL,
    "added_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "mailbox_key_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "login_failure" (
    "name" TEXT NOT NULL,
    "count" INTEGER NOT NULL,
    "failed_at" TIMESTAMPTZ(3) NOT NULL,
    "address" TEXT NOT NULL,

    CONSTRAINT "login_failure_pkey" PRIMARY KEY ("name")
);

-- CreateTable
CREATE TABLE "offender" (
    "address" TEXT NOT NULL,
    "violations" INTEGER NOT NULL,
    "last_at" TIMESTAMPTZ(3) NOT NULL,
    "last_reason" TEXT NOT NULL,
    "blocked_at" TIMESTAMPTZ(3),

    CONSTRAINT "offender_pkey" PRIMARY KEY ("address")
);

-- CreateTable
CREATE TABLE "listener" (
    "name" TEXT NOT NULL,
    "mode" TEXT NOT NULL DEFAULT 'open',
    "owner" TEXT,
    "port" INTEGER,
    "fault" TEXT,

    CONSTRAINT "listener_pkey" PRIMARY KEY ("name")
);

-- CreateTable
CREATE TABLE "connection" (
    "id" SERIAL NOT NULL,
    "listener" TEXT NOT NULL,
    "address" TEXT NOT NULL,
    "owner" TEXT NOT NULL,
    "mailbox_id" INTEGER,
    "terminal_of" INTEGER,
    "encrypted" BOOLEAN NOT NULL,
    "started_at" TIMESTAMPTZ(3) NOT NULL,
    "ended_at" TIMESTAMPTZ(3),
    "ending" TEXT,
    "cut_by" TEXT,
    "violations" INTEGER NOT NULL DEFAULT 0,
    "bytes_in" BIGINT NOT NULL DEFAULT 0,
    "bytes_out" BIGINT NOT NULL DEFAULT 0,
    "progress" JSONB,

    CONSTRAINT "connection_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "connection_line" (
    "connection_id" INTEGER NOT NULL,
    "position" INTEGER NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "kind" TEXT NOT NULL,
    "text" TEXT NOT NULL,
    "file_id" INTEGER,

    CONSTRAINT "connection_line_pkey" PRIMARY KEY ("connection_id","position")
);

-- CreateTable
CREATE TABLE "trade_order" (
    "id" SERIAL NOT NULL,
    "buyer_id" INTEGER NOT NULL,
    "supplier_id" INTEGER NOT NULL,

    CONSTRAINT "trade_order_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "trade_document" (
    "id" SERIAL NOT NULL,
    "file_id" INTEGER,

    CONSTRAINT "trade_document_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "part_upload" (
    "id" SERIAL NOT NULL,
    "mailbox_id" INTEGER NOT NULL,

    CONSTRAINT "part_upload_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "mailbox_key_mailbox_id_fingerprint_key" ON "mailbox_key"("mailbox_id", "fingerprint");

-- CreateIndex
CREATE UNIQUE INDEX "connection_terminal_of_key" ON "connection"("terminal_of");

-- CreateIndex
CREATE INDEX "connection_ended_at_id_idx" ON "connection"("ended_at", "id");

-- CreateIndex
CREATE INDEX "connection_mailbox_id_id_idx" ON "connection"("mailbox_id", "id");

-- CreateIndex
CREATE INDEX "connection_address_id_idx" ON "connection"("address", "id");

-- CreateIndex
CREATE INDEX "connection_line_file_id_idx" ON "connection_line"("file_id");

-- AddForeignKey
ALTER TABLE "as2_partner" ADD CONSTRAINT "as2_partner_mailbox_id_fkey" FOREIGN KEY ("mailbox_id") REFERENCES "mailbox"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "as2_message" ADD CONSTRAINT "as2_message_file_id_fkey" FOREIGN KEY ("file_id") REFERENCES "file"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "catalogue_item" ADD CONSTRAINT "catalogue_item_supplier_id_fkey" FOREIGN KEY ("supplier_id") REFERENCES "mailbox"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "link" ADD CONSTRAINT "link_mailbox_id_fkey" FOREIGN KEY ("mailbox_id") REFERENCES "mailbox"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "transfer" ADD CONSTRAINT "transfer_file_id_fkey" FOREIGN KEY ("file_id") REFERENCES "file"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "transfer" ADD CONSTRAINT "transfer_entry_number_fkey" FOREIGN KEY ("entry_number") REFERENCES "entry"("number") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "mailbox_access" ADD CONSTRAINT "mailbox_access_mailbox_id_fkey" FOREIGN KEY ("mailbox_id") REFERENCES "mailbox"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "mailbox_key" ADD CONSTRAINT "mailbox_key_mailbox_id_fkey" FOREIGN KEY ("mailbox_id") REFERENCES "mailbox"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "connection" ADD CONSTRAINT "connection_mailbox_id_fkey" FOREIGN KEY ("mailbox_id") REFERENCES "mailbox"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "connection_line" ADD CONSTRAINT "connection_line_connection_id_fkey" FOREIGN KEY ("connection_id") REFERENCES "connection"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "trade_order" ADD CONSTRAINT "trade_order_buyer_id_fkey" FOREIGN KEY ("buyer_id") REFERENCES "mailbox"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "trade_order" ADD CONSTRAINT "trade_order_supplier_id_fkey" FOREIGN KEY ("supplier_id") REFERENCES "mailbox"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "trade_document" ADD CONSTRAINT "trade_document_file_id_fkey" FOREIGN KEY ("file_id") REFERENCES "file"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "part_upload" ADD CONSTRAINT "part_upload_mailbox_id_fkey" FOREIGN KEY ("mailbox_id") REFERENCES "mailbox"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
