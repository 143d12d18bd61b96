// The .itl language. syntax/scanner.ts maps other spellings to the keywords here, and
// syntax/keywords.ts decides where a word is a keyword, so that few words are reserved.
grammar Itl

import './syntax-tree'

entry File returns File:
    (statements+=Statement ';'?)*;

Statement returns Statement:
    Import | Default | Const | Def | Pattern | Spec | Check | System | Timeline | Log
    | LetterDeclaration;

Import returns Import:
    'import' path=STRING;

Default returns Default:
    'default' Options;

Const returns Const:
    'const' name=ID '=' value=Expression;

Def returns Def:
    'def' name=ID ('(' parameters+=Parameter (',' parameters+=Parameter)* ')')? '=' body=Expression;

Parameter returns Parameter:
    name=ID;

Spec returns Spec:
    'spec' name=ID Options? '{' (requirements+=Requirement ';'?)* '}';

Requirement returns Requirement:
    'require' (name=ID ':')? formula=Expression;

Check returns Check:
    'check' (name=ID ':')?
    (claim=('sat' | 'unsat' | 'valid' | 'invalid') formula=Expression
        | subject=Subject
            (claim=('satisfies' | 'violates' | 'keeps' | 'reaches') formula=Expression
                | claim='leads' formula=Expression 'to' goal=Expression ('within' bound=Arithmetic)?))
    Options?;

Subject returns Subject:
    text=ID;

fragment Options:
    Over (With Step? | Step With?)?
    | With (Over Step? | Step Over?)?
    | Step (Over With? | With Over?)?;

fragment Over:
    'over' order=Option;

fragment With:
    'with' flags+=Option (',' flags+=Option)*;

fragment Step:
    'step' step=StepLength;

StepLength returns Option:
    word=Time;

Time returns string:
    AMOUNT UNIT;

Option returns Option:
    word=Hyphenated;

Hyphenated returns string:
    ID ('-' ID)*;

// Letters and resources

LetterDeclaration returns LetterDeclaration:
    keyword='activity' DeclaredLetters once?='once'? ('lasting' lasting=Lasting)?
        ('uses' uses+=Arithmetic (',' uses+=Arithmetic)*)?
    | keyword='event' DeclaredLetters once?='once'?
    | keyword='signal' DeclaredLetters
        (':' ('{' values+=EnumValue (',' values+=EnumValue)* '}' | span=Bounds))?
    | keyword='resource' DeclaredLetters ('capacity' capacity=Arithmetic)?;

fragment DeclaredLetters:
    names+=DeclaredLetter (',' names+=DeclaredLetter)*;

DeclaredLetter returns DeclaredLetter:
    text=ID ('(' binders+=Binder (',' binders+=Binder)* ')')?;

Lasting returns Lasting:
    low=Arithmetic ('..' high=Arithmetic)?;

// Patterns

Pattern returns Pattern:
    'pattern' name=ID '=' choice=Choice;

Choice returns Choice:
    sequences+=Sequence ('|' sequences+=Sequence)*;

Sequence returns Sequence:
    pieces+=Piece ('.' pieces+=Piece)*;

Piece returns Piece:
    ('{' test=Expression '}' | '(' group=Choice ')' | 'eps') repeats+=('*' | '+' | '?')*;

// Systems

System returns System:
    'system' name=ID '{'
        ((members+=State | members+=Variable | members+=SystemAction | members+=Label) ';'?)*
    '}';

State returns State:
    initial?='initial'? 'state' name=ID
    ('{' (labels+=Letter (',' labels+=Letter)*)? '}')?
    ('->' successors+=Successor (',' successors+=Successor)*)?;

Successor returns Successor:
    text=ID;

Letter returns Letter:
    text=ID ('(' arguments+=Expression (',' arguments+=Expression)* ')')?;

Variable returns Variable:
    'var' name=ID ('(' binders+=Binder (',' binders+=Binder)* ')')? ':'
    ('bool' | '{' values+=EnumValue (',' values+=EnumValue)* '}' | span=Bounds)
    ('=' (initial+=Expression | '{' initial+=Expression (',' initial+=Expression)* '}'))?;

EnumValue returns EnumValue:
    name=ID;

SystemAction returns SystemAction:
    (strongly?='strongly'? fair?='fair')? 'action' name=ID ('(' binders+=Binder (',' binders+=Binder)* ')')?
    ('when' guard=Expression)?
    ('do' assignments+=Assignment (',' assignments+=Assignment)*)?;

Assignment returns Assignment:
    ('all' binders+=Binder (',' binders+=Binder)* ':')? target=Target ':='
    (values+=Expression ('..' high=Arithmetic)? | '{' values+=Expression (',' values+=Expression)* '}');

Target returns Name:
    text=ID ('(' arguments+=Expression (',' arguments+=Expression)* ')')?;

Label returns Label:
    'label' name=ID ('(' binders+=Binder (',' binders+=Binder)* ')')? '=' condition=Expression;

Binder returns Binder:
    name=ID 'in' span=Bounds;

Bounds returns Bounds:
    low=Arithmetic '..' high=Arithmetic;

// Timelines

Timeline returns Timeline:
    'timeline' name=ID ('from' from=Arithmetic)? ('to' to=Arithmetic)? '{' (rows+=Row ';'?)* '}';

Row returns Row:
    ('same' | letter=Letter ('=' value=Arithmetic)?)
    ('[' ']' | intervals+=Interval (',' intervals+=Interval)*);

Interval returns Bounds:
    '[' low=Arithmetic ',' high=Arithmetic ']';

// Logs

Log returns Log:
    'log' name=ID 'from' path=STRING ('{' (clauses+=LogClause ';'?)* '}')?;

LogClause returns LogClause:
    LogSetting | LogLetter | LogSignal;

LogSetting returns LogSetting:
    key=('case' | 'name' | 'time' | 'start' | 'end' | 'lifecycle' | 'instance'
        | 'dates' | 'zone' | 'sheet')
    value=STRING ('in' unit=ID)?;

LogLetter returns LogLetter:
    'letter' letter=Letter ('=' names+=STRING (',' names+=STRING)*)? ('where' condition=RowChoice)?;

LogSignal returns LogSignal:
    'signal' letter=Letter '=' condition=RowChoice;

RowChoice returns RowChoice:
    alternatives+=RowTests ('|' alternatives+=RowTests)*;

RowTests returns RowTests:
    tests+=RowTest ('&' tests+=RowTest)*;

RowTest returns RowTest:
    negations+='!'*
    ('(' group=RowChoice ')'
        | column=STRING (comparison=('=' | '!=' | '<' | '<=' | '>' | '>=') value=RowValue)?);

RowValue returns RowValue:
    string=STRING | truth=('true' | 'false') | negative?='-'? (number=Numeral | constant=Target);

Numeral returns string:
    INT | DECIMAL;

// Formulas, integers and the conditions of systems share one syntax. It is read as a flat list,
// which syntax/grouping.ts nests by precedence: so only brackets cost the parser any stack.

Expression returns Expression:
    {Chain} operands+=Prefix* operands+=Atom
    (operators+=('<->' | '->' | '|' | '&' | 'chop' | '=' | '!=' | '<' | '<=' | '>' | '>='
            | '+' | '-' | '*' | '/' | '%')
        operands+=Prefix* operands+=Atom)*;

Arithmetic returns Expression:
    {Chain} operands+=Minus* operands+=Atom
    (operators+=('+' | '-' | '*' | '/' | '%') operands+=Minus* operands+=Atom)*;

Atom returns Expression:
    {Name} text=ID
        ('(' arguments+=Expression (',' arguments+=Expression)* ')'
            | '.' only=RequirementName
            | 'without' without+=RequirementName (',' without+=RequirementName)*)?
    | {Group} '(' inner=Expression ')'
    | {Integer} value=INT
    | {Duration} time=Time
    | {Endpoint} word=('start' | 'end' | "start'" | "end'")
    | {Constant} word=('true' | 'false' | 'point' | 'same' | 'len');

RequirementName returns RequirementName:
    text=ID;

Prefix returns Prefix:
    {Not} '!'
    | {Minus} '-'
    | {Modality} (path=('E' | 'A'))?
        ('<' relation=Hyphenated '>' | box?='[' relation=Hyphenated ']') Placement?
    | {Modality} (box?='always' | 'sometime') Placement?
    | {Quantifier} (universal?='all' | 'any') binders+=Binder (',' binders+=Binder)* ':'
    | {Aggregate} operation=('sum' | 'min' | 'max') binders+=Binder (',' binders+=Binder)* ':'
    | {Conditional} 'if' condition=Expression 'then' then=Expression 'else'
    | {LetterQuantifier} (universal?='forall' | 'exists') letters+=Letter (',' letters+=Letter)* ':';

fragment Placement:
    delta=DeltaBound | '{' conditions+=Expression (',' conditions+=Expression)* '}';

Minus returns Minus:
    {Minus} '-';

DeltaBound returns DeltaBound:
    '{' 'delta' comparison=('=' | '!=' | '<' | '<=' | '>' | '>=') value=Arithmetic '}';

terminal ID: /[\p{L}\p{Nl}_][\p{L}\p{M}\p{N}_]*/u;
terminal INT returns number: /[0-9]+/;
// A number is an AMOUNT, and the word after it a UNIT, if that word is one of time.ts.
terminal AMOUNT: /[0-9]+(\.[0-9]+)?/;
terminal DECIMAL: /[0-9]+\.[0-9]+/;
terminal UNIT: /[a-z]+/;
terminal STRING: /"[^"\r\n]*"/;

hidden terminal WS: /\s+/;
hidden terminal ML_COMMENT: /\/\*[\s\S]*?\*\//;
hidden terminal SL_COMMENT: /\/\/[^\r\n]*/;
