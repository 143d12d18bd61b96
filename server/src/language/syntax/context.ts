// Follows the tokens of a statement without the parser, and so also through half-typed text.

export const MEMBER_WORDS: ReadonlySet<string> = new Set(
  'require initial state var action label'.split(' '),
);

const WITH_BODY = ['spec', 'system', 'timeline', 'log'];
const RESTS_AFTER = new Set(
  `ID INT DECIMAL AMOUNT UNIT STRING ) ; true false point same len eps bool default initial fair strongly
   start end start' end' once`.split(/\s+/),
);

/** What the tokens so far say of the next one. */
export class Context {
  /** The keyword of the current member. */
  member = '';
  readonly braces: ('body' | 'delta' | 'inner')[] = [];
  /** The last token ended an operand, or else a member may start here. */
  resting = true;
  /** The statement has had its closing brace. A semicolon is no sure end: it may mean a chop. */
  closed = false;
  /** In braces after a modality that hold conditions on endpoints. */
  inPlacement = false;
  /** The keywords that an `if` or a `leads` has made possible, the next one last. */
  readonly awaited: string[] = [];
  private previous = '';

  /** `head` is the kind of the statement's first token. */
  constructor(readonly head: string) {}

  pass(kind: string): void {
    const isOutside = this.braces.length === 0;
    if (MEMBER_WORDS.has(kind)) this.member = kind;
    if (kind === this.awaited.at(-1)) this.awaited.pop();
    if (kind === 'if') this.awaited.push('else', 'then');
    if (kind === 'leads') this.awaited.push('within');
    if (kind === '{') {
      const isDelta = ['>', ']', 'always', 'sometime'].includes(this.previous);
      const isBody = isOutside && WITH_BODY.includes(this.head);
      this.braces.push(isDelta ? 'delta' : isBody ? 'body' : 'inner');
      this.resting = this.braces.at(-1) === 'body';
      this.inPlacement = isDelta;
    } else if (kind === '}') {
      const brace = this.braces.pop();
      this.resting = brace !== 'delta';
      this.inPlacement = false;
      this.closed ||= brace === 'body';
    } else {
      const isRepeat = this.head === 'pattern' && isOutside && '*+?'.includes(kind);
      const endsRow = this.head === 'timeline' && kind === ']';
      const isNoise = kind === 'UNKNOWN' || kind === 'UNCLOSED_COMMENT';
      this.resting = RESTS_AFTER.has(kind) || isRepeat || endsRow || isNoise;
      this.closed &&= kind === ';';
      this.inPlacement &&= kind !== 'delta';
    }
    this.previous = kind;
  }
}
