import { setHolidayAction } from "@/app/_actions/cps";
import { page } from "@/app/_server/guarded-page";
import { Act } from "@/components/cps/act";
import { Ask } from "@/components/cps/ask";
import { Actions, dayWords } from "@/components/cps/parts";
import { RulesForm } from "@/components/cps/rules-form";
import { Card } from "@/components/ui/layout";
import { Table } from "@/components/ui/table";
import { Calendar, dayOf } from "@/lib/cps/calendar";
import { readCpsSettings } from "@/lib/cps/settings";
import { setupHeader } from "../../frame";

const ADD_HOLIDAY = (
  <Ask
    small
    needs="cps.manage"
    form="holiday"
    title="Add a holiday"
    description="Nothing switches or falls due on it. Dates that have already been given stay as they are."
    submit="Save"
    initial={{}}
    fields={[
      { name: "day", label: "Day", type: "date" },
      { name: "name", label: "Name" },
    ]}
  >
    Add a holiday
  </Ask>
);

export default page("cps.read", async (ctx) => {
  const settings = await readCpsSettings(ctx);
  const [today, calendar] = [dayOf(ctx.clock.now()), new Calendar(settings)];
  const year = Number(today.slice(0, 4));
  const years = new Set([year, year + 1, ...Object.keys(settings.holidays).map((day) => Number(day.slice(0, 4)))]);
  const holidays = [...years]
    .flatMap((each) => [...calendar.holidaysIn(each)])
    .filter(([day]) => day >= today)
    .sort();
  return (
    <>
      {await setupHeader(ctx, "Rules")}
      <div className="grid items-start gap-4 xl:grid-cols-[minmax(0,4fr)_minmax(0,3fr)]">
        <RulesForm settings={settings} />
        <Card title="Holidays" aside={ADD_HOLIDAY}>
          <Table
            label="Holidays"
            rows={holidays}
            keyOf={([day]) => day}
            columns={[
              { title: "Day", cell: ([day]) => dayWords(day) },
              { title: "Holiday", wraps: true, cell: ([, name]) => name },
              {
                title: "Actions",
                head: null,
                cell: ([day]) => (
                  <Actions>
                    <Act small variant="quiet" needs="cps.manage" action={setHolidayAction} input={{ day, name: null }}>
                      Remove
                    </Act>
                  </Actions>
                ),
              },
            ]}
          />
          <p className="border-t px-4 py-2 text-soft">
            The regular bank holidays of England and Wales are built in, for every year.
          </p>
        </Card>
      </div>
    </>
  );
});
