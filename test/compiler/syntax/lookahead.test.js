import { getLookaheadPaths, NonTerminal, Terminal, tokenMatcher } from 'chevrotain';
import { expect, test } from 'vitest';
import { OneTokenLookahead } from '../../../compiler/syntax/grammar/lookahead.js';
import { theGrammar } from '../../../compiler/syntax/grammar/modules.js';
import { ALL_TYPES } from '../../../compiler/syntax/lexer/vocabulary.js';

function decisionsIn(rule, { definition } = rule) {
  return definition.flatMap((part) => {
    if (part instanceof Terminal || part instanceof NonTerminal) return [];
    const prodType = part.constructor.name;
    const own = prodType === 'Alternative' ? [] : [{ rule, prodType, prodOccurrence: part.idx }];
    return [...own, ...decisionsIn(rule, part)];
  });
}

test("each decision of the grammar takes the way that chevrotain's own analysis gives, for every token", () => {
  const decisions = Object.values(theGrammar().getGAstProductions()).flatMap((rule) => decisionsIn(rule));
  expect(decisions.length).toBeGreaterThan(100);
  const strategy = new OneTokenLookahead();
  for (const decision of decisions) {
    const { rule, prodType, prodOccurrence } = decision;
    const ways = getLookaheadPaths({ rule, prodType, occurrence: prodOccurrence, maxLookahead: 1 });
    for (const { name, tokenTypeIdx } of ALL_TYPES) {
      const parser = { LA_FAST: () => ({ tokenTypeIdx }) };
      const fits = ways.map((paths) => paths.some(([first]) => !first || tokenMatcher({ tokenTypeIdx }, first)));
      const where = `${rule.name} ${prodType} ${prodOccurrence} at ${name}`;
      if (prodType !== 'Alternation') {
        expect(strategy.buildLookaheadForOptional(decision).call(parser), where).toBe(fits[0]);
        continue;
      }
      const tried = ways.map(() => false);
      const closed = ways.map((_, index) => ({ GATE: () => !(tried[index] = true) }));
      const decide = strategy.buildLookaheadForAlternation(decision);
      expect([decide.call(parser, closed), tried], where).toEqual([undefined, fits]);
      const open = ways.map(() => ({}));
      expect(decide.call(parser, open) ?? -1, where).toBe(fits.indexOf(true));
    }
  }
});
