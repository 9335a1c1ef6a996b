import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { findTopic, searcher } from '../src/app/manual/pages.ts';
import { topicOfPanel } from '../src/app/manual/topics.ts';
import { buildManual } from './manual.ts';

const pages = buildManual();
const resolves = (topic) => findTopic(pages, topic) !== undefined;
const marked = (attribute) =>
  pages.flatMap(({ id, sections }) =>
    sections.flatMap(({ html }) =>
      [...html.matchAll(new RegExp(`${attribute}="([^"]*)"`, 'g'))].map(([, to]) => [id, to]),
    ),
  );

it('has a section for every link between its pages, and a file for every picture', () => {
  expect(marked('data-topic').length).toBeGreaterThan(40);
  expect(marked('data-topic').filter(([, topic]) => !resolves(topic))).toEqual([]);
  expect(marked('data-picture').filter(([, path]) => !existsSync(`docs/${path}`))).toEqual([]);
  expect(['drawing#no-such-heading', 'no-such-page'].filter(resolves)).toEqual([]);
});

it('has a section for every panel', () => {
  const panels = readdirSync('src/app', { recursive: true })
    .filter((file) => file.endsWith('/panel.ts'))
    .map((file) => /^ {2}id: '([^']+)'/m.exec(readFileSync(`src/app/${file}`, 'utf8'))[1]);
  expect(panels.length).toBeGreaterThan(10);
  expect(panels.map(topicOfPanel).filter((topic) => !resolves(topic))).toEqual([]);
});

it('has a section for every kind of problem', () => {
  const codes = ['src/escher/unwind/diagnostic.ts', 'src/escher/check/problem.ts'].flatMap((file) =>
    /type \w+Code =([^;]*)/.exec(readFileSync(file, 'utf8'))[1].match(/(?<=')[a-z-]+(?=')/g),
  );
  expect(codes.length).toBeGreaterThan(20);
  expect(codes.filter((code) => !resolves(`problems#${code}`))).toEqual([]);
});

it('finds a section by the start of a word, and by a word that is misspelt', () => {
  const search = searcher(pages);
  expect(search('embed').map(({ topic }) => topic)).toContain('keeping-work#embedding');
  expect(
    search('excercise')
      .slice(0, 5)
      .map(({ topic }) => topic)
      .join(),
  ).toMatch(/exercises/);
  expect(search('qqqqqq')).toEqual([]);
});
