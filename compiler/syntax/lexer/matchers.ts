/** The lexical items that no regular expression describes. */
import type { CustomPatternMatcherFunc } from 'chevrotain';

const DIRECTIVE_START = /--<[ \t]*[A-Za-z]/y;
const DIRECTIVE_PART = /"[^"\r\n]*"|[^"\r\n>-]+|-(?!-)|>(?!--)|(?:--[ \t]*)?[\r\n]\s*--(?!<)/y;

/** `--<…>--`, which may go on in further lines that start with `--`. Anything less is an ordinary comment. */
export const matchDirective: CustomPatternMatcherFunc = (text, offset) => {
  DIRECTIVE_START.lastIndex = offset;
  if (!DIRECTIVE_START.test(text)) return null;
  let end = DIRECTIVE_START.lastIndex;
  for (DIRECTIVE_PART.lastIndex = end; DIRECTIVE_PART.test(text);) end = DIRECTIVE_PART.lastIndex;
  return text.startsWith('>--', end) ? [text.slice(offset, end + 3)] : null;
};

/** X.680 12.6.4: these comments nest. One that is not closed takes the rest of the file, and has a payload to say so. */
export const matchBlockComment: CustomPatternMatcherFunc = (text, offset) => {
  if (!text.startsWith('/*', offset)) return null;
  const mark = /\/\*|\*\//g;
  mark.lastIndex = offset;
  let depth = 0;
  for (let found = mark.exec(text); found; found = mark.exec(text)) {
    depth += found[0] === '/*' ? 1 : -1;
    if (depth === 0) return [text.slice(offset, mark.lastIndex)];
  }
  return unclosed(text, offset);
};

const XML_TAG = /<(\/?)[A-Za-z_][\w.:-]*(?:\s+[\w.:-]+\s*=\s*(?:"[^"<]*"|'[^'<]*'))*\s*(\/?)>/y;

/** X.680 16.2: the element after the `::=` of an XML value assignment. One that is not closed is as a comment's. */
export const matchXmlElement: CustomPatternMatcherFunc = (text, offset, tokens) => {
  if (tokens.at(-1)?.image !== '::=') return null;
  let depth = 0;
  for (let at = offset; at >= 0; at = text.indexOf('<', at + 1)) {
    XML_TAG.lastIndex = at;
    const tag = XML_TAG.exec(text);
    if (!tag && at === offset) return null;
    if (!tag) continue;
    depth += tag[1] ? -1 : tag[2] ? 0 : 1;
    if (depth <= 0) return [text.slice(offset, XML_TAG.lastIndex)];
  }
  return unclosed(text, offset);
};

function unclosed(text: string, offset: number): ReturnType<CustomPatternMatcherFunc> {
  return Object.assign([text.slice(offset)] as [string], { payload: 'unclosed' });
}
