import type { Checker } from '../checker.js';
import { applyToComponents } from './components.js';
import { sitesOf, type Site } from './sites.js';
import { suppressMessages } from './suppress.js';
import { applyToTypes, leaveEncoded } from './types.js';

/** Gives complete types what their directives say. Names and PDUs are settled later, from the sites that it returns. */
export function applyDirectives(checker: Checker): Site[] {
  const sites = checker.files.some(({ hasDirectives }) => hasDirectives) ? sitesOf(checker) : [];
  const { global, ofModules } = checker.uses;
  if (sites.length + global.length + ofModules.size > 0) {
    suppressMessages(checker, sites);
    applyToTypes(checker, sites);
    applyToComponents(checker, sites);
  }
  if (checker.options.autoEncDec === false) {
    for (const [type, facts] of [...checker.types]) leaveEncoded(checker, type, facts);
  }
  return sites;
}
