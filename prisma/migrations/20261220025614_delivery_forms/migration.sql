-- CreateTable
CREATE TABLE "delivery_form" (
    "mailbox_id" INTEGER NOT NULL,
    "charset" TEXT NOT NULL,
    "line_end" TEXT NOT NULL,
    "record_length" INTEGER,
    "handling" TEXT NOT NULL,
    "pad_byte" TEXT,
    "delimiter" TEXT NOT NULL,
    "truncate" BOOLEAN NOT NULL,
    "zip" BOOLEAN NOT NULL,
    "delivery_ack" BOOLEAN NOT NULL,

    CONSTRAINT "delivery_form_pkey" PRIMARY KEY ("mailbox_id")
);

-- CreateTable
CREATE TABLE "translate_table" (
    "name" TEXT NOT NULL,
    "bytes" BYTEA NOT NULL,
    "uploaded_at" TIMESTAMPTZ(3) NOT NULL,
    "uploaded_by" TEXT NOT NULL,

    CONSTRAINT "translate_table_pkey" PRIMARY KEY ("name")
);

-- AddForeignKey
ALTER TABLE "delivery_form" ADD CONSTRAINT "delivery_form_mailbox_id_fkey" FOREIGN KEY ("mailbox_id") REFERENCES "mailbox"("id") ON DELETE CASCADE ON UPDATE CASCADE;
