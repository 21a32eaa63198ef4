import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import { AdminError, api, queryClient } from '../../../../admin/api/index.ts';
import { confirm, toast, toastError } from '../../../../admin/ui/index.ts';
import { useUnsaved } from '../../../../admin/ui/use-unsaved.ts';
import type { SiteSettings } from '../../../../lib/catalog/site-settings.ts';
import type { SettingsReport } from '../../server/site/report.ts';

export const SETTINGS_URL = '/api/admin/settings';

/** Null stands for a setting's default. */
export type Changes = { [Name in keyof SiteSettings]?: SiteSettings[Name] | null };
export type Link = NonNullable<SiteSettings['navigation']>[number];
export type SettingsDraft = ReturnType<typeof useSettingsDraft>;

/** A row that was added and left empty is no link, and a link with no label goes by its address. */
function tidied(value: unknown, name?: string): unknown {
  if (name === 'languages' && value) {
    const within = <Item>(table: object, change: (item: Item) => unknown) =>
      Object.fromEntries(Object.entries(table).map(([key, item]) => [key, change(item)]));
    return within<object>(value, (one) => within(one, (setting) => tidied(setting) ?? undefined));
  }
  if (!Array.isArray(value)) return value === '' || value === false ? null : (value ?? null);
  return (value as Link[])
    .filter(({ label, href }) => label.trim() || href.trim())
    .map(({ label, href }) => ({
      label: label.trim() || href.replace(/^\w+:(?:\/\/)?(?:www\.)?|\/$/g, '') || href,
      href: href.trim(),
    }));
}

/** Holds only what the admin has touched, so a colleague's change to another setting shows up, and survives the save. */
export function useSettingsDraft(report: SettingsReport) {
  const [touched, setTouched] = useState<Changes>({});
  const [css, setCss] = useState<{ text: string; baseSha: string | null }>();
  const changes = Object.fromEntries(
    Object.entries(touched)
      .map(([name, value]) => [name, tidied(value, name)] as const)
      .filter(
        ([name, value]) =>
          // The file may hold a bad value where the last good one is shown.
          report.problems.length > 0 ||
          JSON.stringify(value) !== JSON.stringify(tidied(report.settings[name as keyof SiteSettings], name)),
      ),
  );
  const savedCss = report.css.text.replaceAll('\r\n', '\n');
  const changedCss = css && css.text !== savedCss ? css : undefined;
  const dirty = Object.keys(changes).length > 0 || changedCss !== undefined;
  useUnsaved(dirty);

  const saving = useMutation({
    mutationFn: (sent: { touched: Changes; css: typeof css }) =>
      api.post(SETTINGS_URL, { json: { settings: changes, css: sent.css } }),
    onSuccess(saved, sent) {
      queryClient.setQueryData([SETTINGS_URL], saved);
      // What was typed during the save is kept.
      setTouched((now) =>
        Object.fromEntries(
          Object.entries(now).filter(([name, value]) => value !== sent.touched[name as keyof Changes]),
        ),
      );
      setCss((now) => (!now || now.text === sent.css?.text ? undefined : { ...now, baseSha: saved.css.sha }));
      toast({ level: 'success', title: 'The settings are saved and live' });
    },
    async onError(error, sent) {
      if (!(error instanceof AdminError) || error.code !== 'css_changed')
        return toastError('The settings were not saved', error);
      const replace = await confirm({
        title: 'Replace their CSS?',
        message: 'Somebody has changed the custom CSS since you began. Yours is still in the box.',
        confirmLabel: 'Replace it with mine',
        danger: true,
      });
      if (replace)
        saving.mutate({ ...sent, css: { ...sent.css!, ...(error.details as { baseSha: string | null }) } });
    },
  });

  return {
    values: { ...report.settings, ...touched } as Changes,
    changes,
    css: css?.text ?? savedCss,
    dirty,
    saving: saving.isPending,
    set: (more: Changes) => setTouched((now) => ({ ...now, ...more })),
    setCss: (text: string) => setCss({ text, baseSha: changedCss ? changedCss.baseSha : report.css.sha }),
    save: (): void => saving.mutate({ touched, css: changedCss }),
    discard() {
      setTouched({});
      setCss(undefined);
    },
  };
}
