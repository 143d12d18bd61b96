// The part of saxen that is used here. The package has no types of its own.

declare module 'saxen' {
  type Decode = (text: string) => string;
  type Context = () => { readonly line: number };

  export class Parser {
    on(
      event: 'openTag',
      listener: (name: string, attributes: () => Record<string, string>, decode: Decode) => void,
    ): this;
    on(event: 'closeTag' | 'cdata', listener: (text: string) => void): this;
    on(event: 'text', listener: (text: string, decode: Decode) => void): this;
    on(event: 'error' | 'warn', listener: (error: Error, context: Context) => void): this;
    write(xml: string): this;
    end(): void;
  }
}
