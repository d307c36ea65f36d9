import type { BinaryRule } from '../runtime/core/rules.js';
import { berTemplates } from './ber/index.js';
import type { RuleTemplates } from './common/family.js';
import type { Program } from './common/program.js';
import { OerTemplates } from './oer/index.js';
import { perTemplates } from './per/index.js';

/** The templates of each binary rule. */
export const FAMILIES: Record<BinaryRule, (program: Program) => RuleTemplates> = {
  // X.690
  ber: berTemplates,
  der: berTemplates,
  cer: berTemplates,
  // X.691
  per: perTemplates('per'),
  uper: perTemplates('uper'),
  cper: perTemplates('cper'),
  cuper: perTemplates('cuper'),
  // X.696
  oer: (program) => new OerTemplates(program),
  coer: (program) => new OerTemplates(program),
};
