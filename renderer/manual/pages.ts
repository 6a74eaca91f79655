import { Marked, type Token } from 'marked';
import { escapeMarkup } from '#core/views/markup.ts';
import { matcher } from '#renderer/ui/search.ts';

/** A heading and what stands under it. */
export interface Passage {
  /** `models/bvar.md#fields` */
  address: string;
  heading: string;
  html: string;
  text: string;
}

export interface ManualPage {
  /** From the docs folder: `models/bvar.md`. */
  path: string;
  title: string;
  passages: Passage[];
}

export interface Hit {
  page: ManualPage;
  passage: Passage;
  excerpt: string;
}

/** Where a link on a page leads, from the docs folder. Undefined if it leaves that folder. */
export function addressOf(href: string, from: string): string | undefined {
  const folder = 'manual:/docs/';
  const target = new URL(href, folder + from).href;
  return target.startsWith(folder) ? decodeURI(target.slice(folder.length)) : undefined;
}

/** As GitHub names a heading, so that one link works in both places. */
function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');
}

function plainText(markdown: string): string {
  return markdown
    .replace(/!?\[([^\]]*)\]\([^)]*\)/g, '$1')
    .replace(/[`*]|^#+|-{3,}/gm, '')
    .replace(/[\s|]+/g, ' ')
    .trim();
}

/** Markup in a page stays text, and a link out of the manual keeps only its words: the window loads nothing else. */
function markdownFor(path: string, images: Map<string, string>): Marked {
  return new Marked({
    renderer: {
      html: ({ text }) => escapeMarkup(text),
      link({ href, tokens }) {
        const [address, words] = [addressOf(href, path), this.parser.parseInline(tokens)];
        return address ? `<a href="#${escapeMarkup(address)}">${words}</a>` : words;
      },
      image({ href, text }) {
        const source = images.get(addressOf(href, path) ?? '');
        return source ? `<img src="${escapeMarkup(source)}" alt="${escapeMarkup(text)}">` : '';
      },
    },
  });
}

/** `images` gives the built address of each picture, by its path from the docs folder. */
export function readPage(path: string, source: string, images = new Map<string, string>()): ManualPage {
  const markdown = markdownFor(path, images);
  const parts: { heading: string; tokens: Token[] }[] = [];
  for (const token of markdown.lexer(source)) {
    if (token.type === 'heading') parts.push({ heading: plainText(token.raw), tokens: [] });
    parts.at(-1)?.tokens.push(token);
  }
  const passages = parts.map(({ heading, tokens }) => ({
    address: `${path}#${anchorOf(heading)}`,
    heading,
    html: markdown.parser(tokens),
    text: plainText(
      tokens
        .slice(1)
        .map(({ raw }) => raw)
        .join(''),
    ),
  }));
  return { path, title: passages[0].heading, passages };
}

function excerptOf(text: string, word: string): string {
  const [before, length] = [30, 110];
  const from = text.lastIndexOf(' ', text.toLowerCase().indexOf(word) - before) + 1;
  return `${from > 0 ? '…' : ''}${text.slice(from, from + length)}${from + length < text.length ? '…' : ''}`;
}

/** The passages that hold every word of the query, those that have them in their headings first. */
export function search(pages: ManualPage[], query: string): Hit[] {
  const matches = matcher(query);
  const [word] = query.trim().toLowerCase().split(/\s+/);
  const rank = ({ page, passage }: Hit): number => Number(matches(`${page.title} ${passage.heading}`));
  return pages
    .flatMap((page) =>
      page.passages
        .filter(({ heading, text }) => matches(`${page.title} ${heading} ${text}`))
        .map((passage) => ({ page, passage, excerpt: excerptOf(passage.text, word) })),
    )
    .sort((a, b) => rank(b) - rank(a));
}
