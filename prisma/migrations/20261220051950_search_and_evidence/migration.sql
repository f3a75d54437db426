-- Search finds part of an identifier by its trigrams. This must come before the index that uses them.
DO $$
BEGIN
    CREATE EXTENSION IF NOT EXISTS pg_trgm;
EXCEPTION
    WHEN insufficient_privilege THEN
        RAISE EXCEPTION 'search needs the pg_trgm extension, which the database user % may not create: have an administrator run "CREATE EXTENSION pg_trgm" in the database %, then start Postroom again',
            current_user, current_database();
    WHEN feature_not_supported OR undefined_file THEN
        RAISE EXCEPTION 'search needs the pg_trgm extension, which this server lacks: install PostgreSQL''s contrib package, then start Postroom again';
END
$$;

-- CreateEnum
CREATE TYPE "search_kind" AS ENUM ('event', 'entry', 'file', 'document', 'cpsOrder', 'order', 'partner');

-- CreateTable
CREATE TABLE "seal" (
    "event_id" BIGINT NOT NULL,
    "previous_id" BIGINT NOT NULL,
    "hash" TEXT NOT NULL,

    CONSTRAINT "seal_pkey" PRIMARY KEY ("event_id")
);

-- CreateTable
CREATE TABLE "legal_hold" (
    "id" SERIAL NOT NULL,
    "kind" TEXT NOT NULL,
    "key" INTEGER NOT NULL,
    "title" TEXT NOT NULL,
    "reason" TEXT NOT NULL,
    "file_ids" INTEGER[],
    "placed_at" TIMESTAMPTZ(3) NOT NULL,
    "placed_by" TEXT NOT NULL,
    "released_at" TIMESTAMPTZ(3),
    "released_by" TEXT,

    CONSTRAINT "legal_hold_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "search_backlog" (
    "id" BIGSERIAL NOT NULL,
    "kind" "search_kind" NOT NULL,
    "keys" BIGINT[],

    CONSTRAINT "search_backlog_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "search_row" (
    "kind" "search_kind" NOT NULL,
    "key" BIGINT NOT NULL,
    "part" INTEGER NOT NULL,
    "piece" INTEGER NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "file_id" INTEGER,
    "interchange" INTEGER NOT NULL,
    "mailboxes" TEXT[],
    "title" TEXT,
    "terms" JSONB NOT NULL,
    "words" TEXT[],
    "text" TEXT NOT NULL,

    CONSTRAINT "search_row_pkey" PRIMARY KEY ("key","kind","part","piece")
);

-- CreateTable
CREATE TABLE "saved_search" (
    "id" SERIAL NOT NULL,
    "owner" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "filter" JSONB NOT NULL,

    CONSTRAINT "saved_search_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "legal_hold_released_at_id_idx" ON "legal_hold"("released_at", "id");

-- CreateIndex
CREATE INDEX "search_row_kind_at_key_part_idx" ON "search_row"("kind", "at", "key", "part");

-- CreateIndex
CREATE INDEX "search_row_file_id_idx" ON "search_row"("file_id");

-- CreateIndex
CREATE INDEX "search_row_words_mailboxes_text_idx" ON "search_row" USING GIN ("words", "mailboxes", "text" gin_trgm_ops);

-- CreateIndex
CREATE UNIQUE INDEX "saved_search_owner_name_key" ON "saved_search"("owner", "name");

-- Seals, like events, are only ever added.
CREATE TRIGGER "seal_is_permanent" BEFORE UPDATE OR DELETE OR TRUNCATE ON "seal"
    FOR EACH STATEMENT EXECUTE FUNCTION "refuse_event_change"();

-- New rows join the search backlog in their own transaction, whatever wrote them, at one small insert a statement.
CREATE FUNCTION "add_to_search_backlog"() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    IF TG_TABLE_NAME = 'entry' THEN
        INSERT INTO search_backlog (kind, keys) SELECT 'entry', array_agg(number) FROM added GROUP BY number / 100;
    ELSE
        INSERT INTO search_backlog (kind, keys) SELECT TG_ARGV[0]::search_kind, array_agg(id) FROM added GROUP BY id / 100;
    END IF;
    RETURN NULL;
END
$$;

CREATE TRIGGER "file_is_searched" AFTER INSERT ON "file" REFERENCING NEW TABLE AS added
    FOR EACH STATEMENT EXECUTE FUNCTION "add_to_search_backlog"('file');
CREATE TRIGGER "entry_is_searched" AFTER INSERT ON "entry" REFERENCING NEW TABLE AS added
    FOR EACH STATEMENT EXECUTE FUNCTION "add_to_search_backlog"();
CREATE TRIGGER "event_is_searched" AFTER INSERT ON "event" REFERENCING NEW TABLE AS added
    FOR EACH STATEMENT EXECUTE FUNCTION "add_to_search_backlog"('event');
CREATE TRIGGER "cps_order_is_searched" AFTER INSERT ON "cps_order" REFERENCING NEW TABLE AS added
    FOR EACH STATEMENT EXECUTE FUNCTION "add_to_search_backlog"('cpsOrder');
-- An order gains identifiers with each of its documents, and a correction can do away with it.
CREATE TRIGGER "trade_order_is_searched" AFTER INSERT ON "trade_order" REFERENCING NEW TABLE AS added
    FOR EACH STATEMENT EXECUTE FUNCTION "add_to_search_backlog"('order');
CREATE TRIGGER "changed_trade_order_is_searched" AFTER UPDATE ON "trade_order" REFERENCING NEW TABLE AS added
    FOR EACH STATEMENT EXECUTE FUNCTION "add_to_search_backlog"('order');
CREATE TRIGGER "removed_trade_order_is_searched" AFTER DELETE ON "trade_order" REFERENCING OLD TABLE AS added
    FOR EACH STATEMENT EXECUTE FUNCTION "add_to_search_backlog"('order');

-- What is there already is caught up with. The backlog is worked from its end, so the most wanted comes last.
INSERT INTO search_backlog (kind, keys) SELECT 'event', array_agg(id) FROM event GROUP BY id / 100 ORDER BY id / 100;
INSERT INTO search_backlog (kind, keys) SELECT 'entry', array_agg(number) FROM entry WHERE file_id IS NULL GROUP BY number / 100;
INSERT INTO search_backlog (kind, keys) SELECT 'cpsOrder', array_agg(id) FROM cps_order GROUP BY id / 100 ORDER BY id / 100;
INSERT INTO search_backlog (kind, keys) SELECT 'file', array_agg(id) FROM file GROUP BY id / 100 ORDER BY id / 100;
INSERT INTO search_backlog (kind, keys) SELECT 'order', array_agg(id) FROM trade_order GROUP BY id / 100 ORDER BY id / 100;
INSERT INTO search_backlog (kind, keys) SELECT 'partner', array_agg(id) FROM partner GROUP BY id / 100;
