-- AlterTable
ALTER TABLE "listener" DROP COLUMN "fault",
DROP COLUMN "owner",
DROP COLUMN "port",
ALTER COLUMN "mode" DROP DEFAULT;

-- CreateTable
CREATE TABLE "listener_port" (
    "owner" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "port" INTEGER,
    "fault" TEXT,

    CONSTRAINT "listener_port_pkey" PRIMARY KEY ("owner","name")
);
