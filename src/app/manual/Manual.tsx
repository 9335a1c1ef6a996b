import './manual.css';
import { ArrowLeft } from 'lucide-react';
import { Fragment, useEffect, useMemo, useRef, useState, type MouseEvent, type ReactNode } from 'react';
import { Dialog, Empty, IconButton, Select } from '../ui/index.ts';
import { findTopic, searcher, type Found, type ManualPage, type ManualSection } from './pages.ts';

/** Made from docs/ by the build, which escapes any HTML in them. */
declare const BUILT_IN_MANUAL: ManualPage[];

const PAGES = BUILT_IN_MANUAL;
const PICTURES = import.meta.glob<string>('/docs/**/*.{png,svg}', { query: '?url', import: 'default', eager: true });
/** Those in folders are reached from the page that they belong to. */
const LISTED = PAGES.filter(({ id }) => !id.includes('/'));

let search: ((query: string) => Found[]) | undefined;
/** The manual opens again where it was shut. */
let lastTopic = PAGES[0].id;

function withPictures(html: string): string {
  return html.replace(/data-picture="([^"]*)"/g, (_, path: string) => `src="${PICTURES[`/docs/${path}`]}"`);
}

function TopicLink({ topic, current, children }: { topic: string; current?: boolean; children: ReactNode }): ReactNode {
  return (
    <a href={`#!manual=${topic}`} data-topic={topic} aria-current={current && 'page'}>
      {children}
    </a>
  );
}

function Contents({ open }: { open: ManualPage }): ReactNode {
  const inside = open.sections.filter(({ depth }) => depth === 2);
  return (
    <nav aria-label="Contents">
      {LISTED.map((page) => (
        <Fragment key={page.id}>
          <TopicLink topic={page.id} current={page === open}>
            {page.title}
          </TopicLink>
          {page === open && (
            <div>
              {inside.map(({ id, title }) => (
                <TopicLink key={id} topic={`${page.id}#${id}`}>
                  {title}
                </TopicLink>
              ))}
            </div>
          )}
        </Fragment>
      ))}
    </nav>
  );
}

function Article({ page, section }: { page: ManualPage; section: ManualSection }): ReactNode {
  const target = useRef<HTMLElement>(null);
  useEffect(() => {
    const scroll = (): void => target.current?.scrollIntoView();
    scroll();
    // A picture that arrives pushes down what follows it.
    const stop = new AbortController();
    target.current?.parentElement?.addEventListener('load', scroll, { capture: true, signal: stop.signal });
    return () => stop.abort();
  }, [section]);
  return page.sections.map((one) => {
    const Heading = `h${Math.min(6, one.depth + 2)}` as 'h3';
    return (
      <section key={`${page.id} ${one.id}`} ref={one === section ? target : undefined}>
        <Heading>{one.title}</Heading>
        <div dangerouslySetInnerHTML={{ __html: withPictures(one.html) }} />
      </section>
    );
  });
}

function Results({ query }: { query: string }): ReactNode {
  const found = useMemo(() => (search ??= searcher(PAGES))(query), [query]);
  if (found.length === 0) return <Empty title="Nothing in the manual matches that" />;
  return (
    <ul className="manual-results" aria-label="Search results">
      {found.map(({ topic, page, title, text }) => (
        <li key={topic}>
          <TopicLink topic={topic}>{title === page ? page : `${page}: ${title}`}</TopicLink>
          <p className="muted">{text}</p>
        </li>
      ))}
    </ul>
  );
}

export function Manual({ start = lastTopic }: { start?: string }): ReactNode {
  const [trail, setTrail] = useState([start]);
  const [query, setQuery] = useState('');
  const topic = trail[trail.length - 1];
  const [page, section] = findTopic(PAGES, topic) ?? [PAGES[0], PAGES[0].sections[0]];
  useEffect(() => void (lastTopic = topic), [topic]);
  function go(to: string): void {
    setTrail([...trail, to]);
    setQuery('');
  }
  function onClick(event: MouseEvent): void {
    const to = (event.target as Element).closest<HTMLElement>('[data-topic]')?.dataset.topic;
    if (to === undefined || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    go(to);
  }
  return (
    <Dialog title="Manual" size="large">
      <div className="manual" onClick={onClick}>
        <div className="row manual-bar">
          <IconButton
            icon={ArrowLeft}
            label="Back"
            disabled={trail.length < 2}
            onClick={() => setTrail(trail.slice(0, -1))}
          />
          <input
            className="input"
            type="search"
            aria-label="Search the manual"
            placeholder="Search"
            value={query}
            onChange={({ target }) => setQuery(target.value)}
          />
          <Select
            label="Page"
            value={page.id}
            options={PAGES.map(({ id, title }) => ({ value: id, label: title }))}
            onChange={go}
          />
        </div>
        <Contents open={page} />
        <article tabIndex={0} aria-label={query.trim() ? 'Search' : page.title}>
          {query.trim() ? <Results query={query} /> : <Article page={page} section={section} />}
        </article>
      </div>
    </Dialog>
  );
}
