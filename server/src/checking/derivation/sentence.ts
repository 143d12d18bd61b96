// A sentence of a derivation is made of pieces, so that each format can quote them in its own way.

export type Piece =
  | string
  /** The user's text: a letter or a formula. */
  | { readonly code: string }
  /** Points and their order, as in "a < b". */
  | { readonly math: string }
  /** The name of a requirement or declaration, by its index among the check's parts. */
  | { readonly part: number; readonly name: string };

export type Sentence = readonly Piece[];

/** "a", "a and b", "a, b and c". */
export function listOf(items: readonly Sentence[], conjunction = 'and'): Piece[] {
  return items.flatMap((item, index) => {
    if (index === 0) return item;
    return [index === items.length - 1 ? ` ${conjunction} ` : ', ', ...item];
  });
}

/** A formula or an unnamed requirement is quoted, so that it can be told from the words around it. */
export function plainText(sentence: Sentence, spaceInMath = ' '): string {
  const quoted = (text: string): string => (/\s/.test(text) ? `"${text}"` : text);
  const textOf = (piece: Piece): string => {
    if (typeof piece === 'string') return piece;
    if ('math' in piece) return piece.math.replaceAll(' ', spaceInMath);
    return quoted('code' in piece ? piece.code : piece.name);
  };
  return sentence.map(textOf).join('');
}
