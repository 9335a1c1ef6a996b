import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { Marked, type Token, type Tokens } from 'marked';
import { plainText, type ManualPage, type ManualSection } from '../src/app/manual/pages.ts';
import { escapeXml } from '../src/common/escape.ts';

/** A heading's anchor, as GitHub makes it, so that one link serves both there and in the app. */
function slugOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');
}

/** Links to other pages become topics, such as `drawing#tools`. One that leaves the manual for a file is left as text. */
function rendererFor(file: string): Marked {
  const resolved = (path: string): string => (path ? posix.join(posix.dirname(file), path) : file);
  return new Marked({
    renderer: {
      html: ({ text }) => escapeXml(text),
      image: ({ href, text }) => `<img data-picture="${escapeXml(resolved(href))}" alt="${escapeXml(text)}">`,
      link({ href, tokens }) {
        const text = this.parser.parseInline(tokens);
        if (/^https?:/.test(href)) return `<a href="${escapeXml(href)}" target="_blank" rel="noreferrer">${text}</a>`;
        const [path, anchor] = href.split('#');
        const target = resolved(path);
        if (target.startsWith('..') || !target.endsWith('.md')) return text;
        const topic = escapeXml(target.slice(0, -3) + (anchor ? `#${anchor}` : ''));
        return `<a href="#!manual=${topic}" data-topic="${topic}">${text}</a>`;
      },
    },
  });
}

function pageOf(folder: string, file: string): ManualPage {
  const marked = rendererFor(file);
  const parts: Token[][] = [];
  for (const token of marked.lexer(readFileSync(posix.join(folder, file), 'utf8'))) {
    if (token.type === 'heading') parts.push([]);
    parts.at(-1)?.push(token);
  }
  const seen = new Map<string, number>();
  const sections = parts.map(([heading, ...body]): ManualSection => {
    const { depth, text } = heading as Tokens.Heading;
    const title = plainText(marked.parseInline(text, { async: false }));
    const [slug, earlier] = [slugOf(title), seen.get(slugOf(title)) ?? 0];
    seen.set(slug, earlier + 1);
    // What scrolls sideways must be within the keyboard's reach.
    const html = marked.parser(body).replace(/<(pre|table)>/g, '<$1 tabindex="0">');
    return { id: earlier > 0 ? `${slug}-${earlier}` : slug, depth, title, html };
  });
  return { id: file.slice(0, -3), title: sections[0].title, sections };
}

/** Every page of a folder, in the order of the table of contents in `readme`, and then those that it does not list. */
export function buildManual(folder = 'docs', readme = 'README.md'): ManualPage[] {
  const rows = readFileSync(readme, 'utf8')
    .split('\n')
    .filter((line) => line.startsWith('| ['))
    .join('\n');
  const place = (file: string): number => rows.indexOf(`(${folder}/${file})`) + 1 || rows.length + 1;
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((file) => file.replaceAll('\\', '/'))
    .filter((file) => file.endsWith('.md'))
    .sort((a, b) => place(a) - place(b) || a.localeCompare(b, 'en'))
    .map((file) => pageOf(folder, file));
}
