export const toBytes = (text) => new TextEncoder().encode(text);
