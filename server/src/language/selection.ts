// `Spec.r` and `Spec without r, s`: which requirements the name of a spec stands for.

import type * as ast from './generated/ast.js';
import type { Names } from './names.js';
import { Fault } from './report.js';
import { didYouMean, nearest, quoted, sourceOf } from './text.js';

export type NamedRequirement = ast.Requirement & { readonly name: string };

export function selectorsOf(use: ast.Name): readonly ast.RequirementName[] {
  return use.only ? [use.only] : use.without;
}

function specNamedBy(use: ast.Name, names: Names): ast.Spec | undefined {
  const meaning = names.meaningOf(use);
  return meaning.kind === 'declaration' && meaning.node.$type === 'Spec' ? meaning.node : undefined;
}

export function requirementNamed(
  { text, $container }: ast.RequirementName,
  names: Names,
): NamedRequirement | undefined {
  const requirements = specNamedBy($container, names)?.requirements;
  return requirements?.find((one): one is NamedRequirement => one.name === text);
}

/** Nothing if the name is no spec. */
export function selectedBy(use: ast.Name, names: Names): readonly ast.Requirement[] | undefined {
  const named = new Set<string | undefined>(selectorsOf(use).map(({ text }) => text));
  const isKept = use.only !== undefined;
  return specNamedBy(use, names)?.requirements.filter(({ name }) => named.has(name) === isKept);
}

export function faultsOfSelection(use: ast.Name, names: Names): Fault[] {
  if (selectorsOf(use).length === 0) return [];
  const spec = specNamedBy(use, names);
  if (!spec) {
    const specs = [...names.scopeOf(use).declarations].filter(([, { $type }]) => $type === 'Spec');
    const replacement = nearest(use.text, new Map(specs).keys());
    const sign = use.only ? '.' : 'without';
    const message = `${quoted(use.text)} is not a spec, and only a spec can stand before '${sign}'.${didYouMean(replacement)}`;
    return [new Fault('type-mismatch', message, sourceOf(use, 'text'), { replacement })];
  }
  const known = new Set(spec.requirements.flatMap(({ name }) => name ?? []));
  return selectorsOf(use).flatMap((selector, index) => {
    if (known.has(selector.text)) return [];
    const replacement = nearest(selector.text, known);
    const isArgument = index > 0 && use.$container.$type === 'Name';
    const advice = isArgument ? " If it is the next argument, put 'without' in brackets." : '';
    const message = `${quoted(spec.name)} has no requirement ${quoted(selector.text)}.${didYouMean(replacement) || advice}`;
    return new Fault('unknown-name', message, selector, { replacement });
  });
}
