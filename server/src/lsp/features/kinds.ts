// The kinds of names, and how editors show each. Only the protocol's standard kinds are used.

import { CompletionItemKind as Item, SymbolKind as Outline } from 'vscode-languageserver';

interface Look {
  readonly noun: string;
  readonly item: Item;
  readonly outline: Outline;
  readonly colour: string;
}

function look(noun: string, item: Item, outline: Outline, colour: string): Look {
  return { noun, item, outline, colour };
}

/** By the type of the node that declares such a name, where one does. */
export const KINDS = {
  Spec: look('spec', Item.Interface, Outline.Interface, 'interface'),
  System: look('system', Item.Class, Outline.Class, 'class'),
  Timeline: look('timeline', Item.Struct, Outline.Struct, 'struct'),
  Log: look('log', Item.Struct, Outline.Struct, 'struct'),
  Def: look('def', Item.Function, Outline.Function, 'function'),
  Const: look('constant', Item.Constant, Outline.Constant, 'variable'),
  Pattern: look('pattern', Item.Function, Outline.Function, 'function'),
  Check: look('check', Item.Event, Outline.Event, 'event'),
  Requirement: look('requirement', Item.Event, Outline.Field, 'event'),
  Parameter: look('parameter', Item.TypeParameter, Outline.TypeParameter, 'parameter'),
  Binder: look('index', Item.TypeParameter, Outline.TypeParameter, 'parameter'),
  State: look('state', Item.EnumMember, Outline.EnumMember, 'enumMember'),
  Variable: look('variable', Item.Field, Outline.Variable, 'property'),
  EnumValue: look('value', Item.EnumMember, Outline.EnumMember, 'enumMember'),
  SystemAction: look('action', Item.Method, Outline.Method, 'method'),
  Label: look('label', Item.Variable, Outline.Boolean, 'variable'),
  Letter: look('letter', Item.Variable, Outline.Boolean, 'variable'),
  Operator: look('operator', Item.Operator, Outline.Operator, 'macro'),
  Relation: look('relation', Item.Operator, Outline.Operator, 'macro'),
  Option: look('option', Item.EnumMember, Outline.EnumMember, 'enumMember'),
} as const;

export type Kind = keyof typeof KINDS;
