const choices = (schema) => schema.anyOf ?? schema.oneOf ?? [schema];

/** How a schema has changed for the worse: one that is `sent` may only accept more, and an answer only promise more. */
function schemaBreaks(old, now, sent, at) {
  if (!now) return [`${at} is gone`];
  if (choices(old).length > 1 || choices(now).length > 1) {
    const kept = (before) => choices(now).some((after) => schemaBreaks(before, after, sent, at).length === 0);
    return choices(old).every(kept) ? [] : [`${at} has lost one of its forms`];
  }
  const [mustHave, mustBeIn] = sent ? [now.required, old.required] : [old.required, now.required];
  const narrowed = (limit, sign) => sent && limit in now && !(sign * now[limit] >= sign * old[limit]);
  return [
    ...(now.type && String(old.type) !== String(now.type) ? [`${at} has another type`] : []),
    ...(old.enum ?? [])
      .filter((value) => now.enum && !now.enum.includes(value))
      .map((value) => `${at} has lost "${value}"`),
    ...(mustHave ?? [])
      .filter((name) => !mustBeIn?.includes(name))
      .map((name) => `${at}.${name} is ${sent ? 'now required' : 'no longer promised'}`),
    ...['maxLength', 'maxItems', 'maximum']
      .filter((limit) => narrowed(limit, 1))
      .map((limit) => `${at} has a lower ${limit}`),
    ...['minLength', 'minItems', 'minimum']
      .filter((limit) => narrowed(limit, -1))
      .map((limit) => `${at} has a higher ${limit}`),
    ...Object.entries(old.properties ?? {}).flatMap(([name, schema]) =>
      schemaBreaks(schema, now.properties?.[name], sent, `${at}.${name}`),
    ),
    ...(old.items ? schemaBreaks(old.items, now.items, sent, `${at}[]`) : []),
  ];
}

const asObject = (parameters) => ({
  properties: Object.fromEntries(parameters.map(({ name, schema }) => [name, schema])),
  required: parameters.filter(({ required }) => required).map(({ name }) => name),
});

function contentBreaks(old, now, sent, at) {
  return Object.entries(old?.content ?? {}).flatMap(([type, { schema = {} }]) =>
    schemaBreaks(schema, now?.content?.[type] && (now.content[type].schema ?? {}), sent, at),
  );
}

/** Every way in which a program written against one OpenAPI description would fail with another. */
export function apiBreaks(old, now) {
  return Object.entries(old.paths).flatMap(([path, methods]) =>
    Object.entries(methods).flatMap(([method, before]) => {
      const at = `${method.toUpperCase()} ${path}`;
      const after = now.paths[path]?.[method];
      if (!after) return [`${at} is gone`];
      return [
        ...schemaBreaks(asObject(before.parameters), asObject(after.parameters), true, `${at} query`),
        ...contentBreaks(before.requestBody, after.requestBody, true, `${at} body`),
        ...Object.entries(before.responses).flatMap(([status, answer]) =>
          contentBreaks(answer, after.responses[status], false, `${at} ${status}`),
        ),
      ];
    }),
  );
}
