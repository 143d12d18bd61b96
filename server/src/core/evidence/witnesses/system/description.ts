// A system as the user wrote it, as plain data: state by state, or by variables and actions.

export type SystemDescription = ExplicitSystem | VariableSystem;

export interface ExplicitSystem {
  readonly kind: 'explicit';
  readonly states: readonly ExplicitState[];
}

export interface ExplicitState {
  readonly name: string;
  readonly initial: boolean;
  readonly labels: readonly string[];
  /** Indices into `states`. */
  readonly successors: readonly number[];
}

/** Indexed variables, actions and labels appear once for each value of their indices. */
export interface VariableSystem {
  readonly kind: 'variables';
  readonly variables: readonly Variable[];
  readonly actions: readonly Action[];
  readonly labels: readonly { readonly name: string; readonly condition: Expression }[];
}

/** Every value is an integer; a Boolean is 0 or 1, and an enumeration counts from 0. */
export interface Variable {
  /** With its indices, as in `phase(2)`. */
  readonly name: string;
  readonly min: number;
  readonly max: number;
  /** The values it may start with; each combination is an initial state. */
  readonly initial: readonly number[];
  /** How a Boolean or an enumeration shows its values. */
  readonly valueNames?: readonly string[];
  /**
   * The last variable may only record the last action, for a formula that names actions. Every
   * action sets it to a
   * constant and none reads it, so states that differ in nothing else are one state to the user.
   */
  readonly ghost?: true;
}

export interface Action {
  readonly name: string;
  readonly guard: Expression;
  /** Simultaneous. Two of them that reach one variable are an error of the system. */
  readonly assignments: readonly Assignment[];
  /** No trace passes it over for ever while it is always enabled (weak), or again and again. */
  readonly fairness?: 'weak' | 'strong';
}

export interface Assignment {
  readonly target: Place;
  readonly value: Expression | Choice;
}

/** Any one of some values. It is an error of the system if there is none, or one is out of range. */
export type Choice =
  | { readonly kind: 'among'; readonly values: readonly Expression[] }
  | { readonly kind: 'between'; readonly low: Expression; readonly high: Expression };

export type Place =
  | { readonly kind: 'variable'; readonly index: number }
  /** An element of an indexed variable, chosen by the state. The last index varies fastest. */
  | {
      readonly kind: 'element';
      readonly name: string;
      readonly first: number;
      readonly indices: readonly {
        readonly value: Expression;
        readonly min: number;
        readonly max: number;
      }[];
    };

/** `/` rounds down and `%` takes the sign of its right operand. */
export type BinaryOperator =
  '+' | '-' | '*' | '/' | '%' | '==' | '!=' | '<' | '<=' | '>' | '>=' | 'min' | 'max';

export type Expression =
  | Place
  | { readonly kind: 'constant'; readonly value: number }
  | { readonly kind: 'not'; readonly operand: Expression }
  /** Read from left to right, and only as far as needed. */
  | { readonly kind: 'and' | 'or'; readonly operands: readonly Expression[] }
  /** Only the branch that is chosen is read. */
  | {
      readonly kind: 'if';
      readonly condition: Expression;
      readonly then: Expression;
      readonly otherwise: Expression;
    }
  | {
      readonly kind: 'binary';
      readonly operator: BinaryOperator;
      readonly left: Expression;
      readonly right: Expression;
    };

/** The direct parts of an expression or a choice. */
export function partsOf(expression: Expression | Choice): readonly Expression[] {
  switch (expression.kind) {
    case 'constant':
    case 'variable':
      return [];
    case 'element':
      return expression.indices.map(({ value }) => value);
    case 'not':
      return [expression.operand];
    case 'and':
    case 'or':
      return expression.operands;
    case 'if':
      return [expression.condition, expression.then, expression.otherwise];
    case 'binary':
      return [expression.left, expression.right];
    case 'among':
      return expression.values;
    case 'between':
      return [expression.low, expression.high];
  }
}

/** The condition that no action is enabled. */
export function deadlockOf({ actions }: VariableSystem): Expression {
  return { kind: 'not', operand: { kind: 'or', operands: actions.map(({ guard }) => guard) } };
}
