// The types of the syntax tree. Names are plain strings: names.ts says what each refers to.

interface File { statements: Statement[] }

type Statement = Import | Default | Check | Declaration | LetterDeclaration | BrokenStatement;
type Declaration = Const | Def | Pattern | Spec | System | Timeline | Log;

/** Stands for a statement with a syntax error, so that no other node is ever half-read. */
interface BrokenStatement {
    /** The keyword that it starts with, or seems meant to. */
    keyword?: string
    /** The names that it may have been meant to declare. */
    declares: string[]
    mayImport: boolean
    maySetDefault: boolean
    mayDeclareLetters: boolean
}

interface Import { path: string }
interface Const { name: string value: Expression }
interface Def { name: string parameters: Parameter[] body: Expression }
interface Parameter { name: string }

interface WithOptions { order?: Option flags: Option[] step?: Option }
interface Option { word: string }
interface Default extends WithOptions {}
interface Spec extends WithOptions { name: string requirements: Requirement[] }
interface Requirement { name?: string formula: Expression }
interface Check extends WithOptions {
    name?: string
    subject?: Subject
    claim: 'sat' | 'unsat' | 'valid' | 'invalid' | 'satisfies' | 'violates' | 'keeps' | 'reaches' | 'leads'
    formula: Expression
    /** With `leads`. */
    goal?: Expression
    bound?: Expression
}
interface Subject { text: string }

/** With neither values nor a span, a signal is true or false. */
interface LetterDeclaration {
    keyword: 'activity' | 'event' | 'signal' | 'resource'
    names: DeclaredLetter[]
    once: boolean
    lasting?: Lasting
    uses: Expression[]
    capacity?: Expression
    values: EnumValue[]
    span?: Bounds
}
interface DeclaredLetter { text: string binders: Binder[] }
interface Lasting { low: Expression high?: Expression }

interface Pattern { name: string choice: Choice }
interface Choice { sequences: Sequence[] }
interface Sequence { pieces: Piece[] }
/** With neither a test nor a group, `eps`. */
interface Piece { test?: Expression group?: Choice repeats: string[] }

interface System { name: string members: Member[] }
type Member = State | Variable | SystemAction | Label;
interface State { initial: boolean name: string labels: Letter[] successors: Successor[] }
interface Successor { text: string }
interface Letter { text: string arguments: Expression[] }
/** With neither values nor a span, a `bool`. */
interface Variable {
    name: string
    binders: Binder[]
    values: EnumValue[]
    span?: Bounds
    initial: Expression[]
}
interface EnumValue { name: string }
interface SystemAction {
    name: string
    binders: Binder[]
    fair: boolean
    strongly: boolean
    guard?: Expression
    assignments: Assignment[]
}
/** Any one of the values; with `high`, any from the one value up to that. */
interface Assignment { binders: Binder[] target: Name values: Expression[] high?: Expression }
interface Label { name: string binders: Binder[] condition: Expression }

interface Timeline { name: string from?: Expression to?: Expression rows: Row[] }
/** Without a letter, the pairs of `same`. */
interface Row { letter?: Letter value?: Expression intervals: Bounds[] }

interface Log { name: string path: string clauses: LogClause[] }
type LogClause = LogSetting | LogLetter | LogSignal;
interface LogSetting {
    key: 'case' | 'name' | 'time' | 'start' | 'end' | 'lifecycle' | 'instance' | 'dates' | 'zone' | 'sheet'
    value: string
    unit?: string
}
interface LogLetter { letter: Letter names: string[] condition?: RowChoice }
interface LogSignal { letter: Letter condition: RowChoice }
interface RowChoice { alternatives: RowTests[] }
interface RowTests { tests: RowTest[] }
/** A column alone stands for its value. */
interface RowTest {
    negations: string[]
    group?: RowChoice
    column?: string
    comparison?: '=' | '!=' | '<' | '<=' | '>' | '>='
    value?: RowValue
}
interface RowValue { string?: string truth?: string negative: boolean number?: string constant?: Name }

interface Bounds { low: Expression high: Expression }
interface Binder { name: string span: Bounds }

type Expression = Operation | Prefixed | Group | Name | Integer | Duration | Endpoint | Constant | Chain;
/** Operands joined by operators of one precedence, each in its main spelling. */
interface Operation { operands: Expression[] operators: string[] }
interface Prefixed { operator: Prefix operand: Expression }
interface Group { inner: Expression }
/** The name of a spec may pick `only` one of its requirements, or do `without` some. */
interface Name { text: string arguments: Expression[] only?: RequirementName without: RequirementName[] }
interface RequirementName { text: string }
interface Integer { value: number }
interface Duration { time: string }
/** Of the current interval, or with a prime of the one that a modality looks for. */
interface Endpoint { word: string }
interface Constant { word: 'true' | 'false' | 'point' | 'same' | 'len' }
/** An expression as the parser reads it. None is left in a finished tree. */
interface Chain { operands: (Expression | Prefix)[] operators: string[] }

type Prefix = Not | Minus | Modality | Quantifier | Aggregate | Conditional | LetterQuantifier;
interface Not {}
interface Minus {}
/** Without a relation, `always` (a box) or `sometime`. */
interface Modality {
    path?: string
    box: boolean
    relation?: string
    delta?: DeltaBound
    conditions: Expression[]
}
interface DeltaBound { comparison: string value: Expression }
interface Aggregate { operation: 'sum' | 'min' | 'max' binders: Binder[] }
/** Its operand is the part after `else`. */
interface Conditional { condition: Expression then: Expression }
interface Quantifier { universal: boolean binders: Binder[] }
interface LetterQuantifier { universal: boolean letters: Letter[] }
