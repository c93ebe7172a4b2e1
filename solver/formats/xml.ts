const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
const CHARACTERS = Object.fromEntries(
  Object.entries(ESCAPES).map(([character, escape]) => [escape, character]),
);

export type Attributes = Record<string, string | number | undefined>;

export function writeAttributes(attributes: Attributes): string {
  return Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(
      ([name, value]) => ` ${name}="${String(value).replace(/[&<>"]/g, (character) => ESCAPES[character])}"`,
    )
    .join('');
}

/** The attributes of every `tag` element in XML that this program wrote. */
export function findTags(xml: string, tag: string): Partial<Record<string, string>>[] {
  return [...xml.matchAll(new RegExp(`<${tag}( [^>]*)>`, 'g'))].map(([, attributes]) =>
    Object.fromEntries(
      [...attributes.matchAll(/(\w+)="([^"]*)"/g)].map(([, name, value]) => [
        name,
        value.replace(/&\w+;/g, (escape) => CHARACTERS[escape] ?? escape),
      ]),
    ),
  );
}
