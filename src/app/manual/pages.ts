import MiniSearch from 'minisearch';

/** A heading and what stands under it, up to the next heading of any depth. */
export interface ManualSection {
  id: string;
  depth: number;
  title: string;
  html: string;
}

/** A file of docs/. */
export interface ManualPage {
  /** Its path, without `.md`. */
  id: string;
  title: string;
  sections: ManualSection[];
}

/** A topic is a page's id, and perhaps `#` and a section's. */
export function findTopic(pages: readonly ManualPage[], topic: string): [ManualPage, ManualSection] | undefined {
  const [id, anchor] = topic.split('#');
  const page = pages.find((one) => one.id === id);
  const section = page?.sections.find((one) => !anchor || one.id === anchor);
  return page && section && [page, section];
}

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", '#39': "'" };

export function plainText(html: string): string {
  const text = html.replace(/<\/?(?:code|strong|em|a)\b[^>]*>/g, '').replace(/<[^>]*>/g, ' ');
  return text
    .replace(/&(#?\w+);/g, (entity, name: string) => ENTITIES[name] ?? entity)
    .replace(/\s+/g, ' ')
    .trim();
}

export interface Found {
  topic: string;
  page: string;
  title: string;
  /** The words around the first match. */
  text: string;
}

const MOST_FOUND = 20;
const EXCERPT = { before: 50, length: 190 };

function excerpt(text: string, term: string): string {
  const match = Math.max(0, text.toLowerCase().indexOf(term));
  const start = match > EXCERPT.before ? text.indexOf(' ', match - EXCERPT.before) + 1 : 0;
  const end = start + EXCERPT.length;
  return `${start > 0 ? '…' : ''}${text.slice(start, end)}${end < text.length ? '…' : ''}`;
}

export function searcher(pages: readonly ManualPage[]): (query: string) => Found[] {
  const all = pages.flatMap((page) =>
    page.sections.map(({ id, title, html }) => ({
      topic: `${page.id}#${id}`,
      page: page.title,
      title,
      text: plainText(html),
    })),
  );
  const index = new MiniSearch({ fields: ['title', 'page', 'text'] });
  index.addAll(all.map((found, id) => ({ ...found, id })));
  return (query) =>
    index
      .search(query, { prefix: true, fuzzy: 0.15, boost: { title: 4, page: 1.5 } })
      .slice(0, MOST_FOUND)
      .map(({ id, terms }) => ({ ...all[id], text: excerpt(all[id].text, terms[0]) }));
}
