import type { ReactNode } from "react";
import { setListenerModeAction } from "@/app/_actions/listeners";
import { LISTENERS, MODES } from "@/lib/listeners/names";
import type { ListenerView } from "@/lib/listeners/operator/listeners";
import { counted } from "@/lib/platform/words";
import { Act } from "../ui/act";
import { Badge } from "../ui/badge";
import { Mono } from "../ui/layout";
import { type Column, Table } from "../ui/table";

function Status({ listener: { mode, ports, fault, connections } }: { listener: ListenerView }): ReactNode {
  if (ports.length === 0) {
    return (
      <>
        <Badge tone="bad">Not running</Badge> {fault ?? "No process has the listeners role."}
      </>
    );
  }
  const tone = ({ open: "good", draining: "warn", suspended: "bad" } as const)[mode];
  return <Badge tone={tone}>{mode === "draining" && connections === 0 ? "Drained" : MODES[mode].words}</Badge>;
}

function ModeButtons({ listener: { name: listener, mode, connections } }: { listener: ListenerView }): ReactNode {
  const common = { action: setListenerModeAction, needs: "connections.manage", small: true } as const;
  const ask = {
    title: `Suspend ${LISTENERS[listener].label}?`,
    description:
      `It refuses new callers and cuts its ${counted(connections, "open connection")} now. ` +
      "A file that is cut off is not delivered, and an entry that is being fetched stays pending.",
    danger: true,
  };
  return (
    <div className="flex justify-end gap-1.5">
      <Act {...common} input={{ listener, mode: mode === "open" ? "draining" : "open" }}>
        {mode === "open" ? "Drain" : "Resume"}
      </Act>
      {mode !== "suspended" && (
        <Act {...common} input={{ listener, mode: "suspended" }} ask={ask}>
          Suspend
        </Act>
      )}
    </div>
  );
}

const COLUMNS: Column<ListenerView>[] = [
  {
    title: "Listener",
    cell: ({ name }) => (
      <>
        <span className="font-medium">{LISTENERS[name].label}</span>{" "}
        <span className="ml-1 text-xs text-soft max-md:hidden">{LISTENERS[name].summary}</span>
      </>
    ),
  },
  { title: "Port", cell: ({ ports }) => <Mono>{ports.join(", ")}</Mono> },
  { title: "Status", wraps: true, cell: (listener) => <Status listener={listener} /> },
  { title: "On now", right: true, cell: ({ connections }) => connections },
  { title: "Actions", head: null, right: true, cell: (listener) => <ModeButtons listener={listener} /> },
];

export function ListenerTable({ listeners }: { listeners: ListenerView[] }): ReactNode {
  return <Table label="Listeners" rows={listeners} columns={COLUMNS} keyOf={({ name }) => name} />;
}
