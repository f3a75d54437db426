import { page } from "@/app/_server/guarded-page";
import { SettingsHeader } from "@/components/settings/settings-header";
import { TableUpload, TranslationForm } from "@/components/settings/translation";
import { Card } from "@/components/ui/layout";
import { Time } from "@/components/ui/viewer";
import { writeTranslateTable } from "@/lib/formats";
import { loadTranslation, tableChoices } from "@/lib/mail/delivery/translation";
import { can } from "@/lib/platform/access/roles";

export default page("settings.read", async (ctx) => {
  const translation = await loadTranslation(ctx.db);
  const { tables, ...settings } = translation;
  return (
    <>
      <SettingsHeader current="Translate tables" />
      <div className="grid grid-cols-1 items-start gap-4 lg:grid-cols-2">
        <div className="grid grid-cols-1 gap-4">
          <Card title="EBCDIC" padded>
            <TranslationForm settings={settings} choices={tableChoices(translation)} />
          </Card>
          {can(ctx.actor, "settings.manage") && (
            <Card title="Upload a table" padded>
              <TableUpload taken={tables.map(({ name }) => name)} />
            </Card>
          )}
        </div>
        <Card title="Uploaded tables" padded>
          {tables.length === 0 && (
            <p className="text-soft">None yet. Upload one for a partner whose system has a code page of its own.</p>
          )}
          {tables.map(({ name, bytes, uploadedAt, uploadedBy }) => (
            <details key={name}>
              <summary className="cursor-pointer wrap-anywhere">
                <span className="mr-2 font-medium">{name}</span>
                <span className="text-xs text-soft">
                  {uploadedBy}, <Time at={uploadedAt} />
                </span>
              </summary>
              <pre className="mt-2 font-mono text-xs whitespace-pre-wrap">{writeTranslateTable(bytes)}</pre>
            </details>
          ))}
        </Card>
      </div>
    </>
  );
});
