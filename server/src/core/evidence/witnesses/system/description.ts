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
}

export interface Action {
  readonly name: string;
  readonly guard: Expression;
  /** Simultaneous. Two of them that reach one variable are an error of the system. */
  readonly assignments: readonly { readonly target: Place; readonly value: Expression }[];
}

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
export type BinaryOperator = '+' | '-' | '*' | '/' | '%' | '==' | '!=' | '<' | '<=' | '>' | '>=';

export type Expression =
  | Place
  | { readonly kind: 'constant'; readonly value: number }
  | { readonly kind: 'not'; readonly operand: Expression }
  /** Read from left to right, and only as far as needed. */
  | { readonly kind: 'and' | 'or'; readonly operands: readonly Expression[] }
  | {
      readonly kind: 'binary';
      readonly operator: BinaryOperator;
      readonly left: Expression;
      readonly right: Expression;
    };
