// The package has no types.
declare module 'saxen' {
  export class Parser {
    on(event: 'openTag', take: (name: string, attributes: () => Record<string, string> | false) => void): void;
    on(event: 'closeTag' | 'cdata' | 'text', take: (text: string) => void): void;
    on(event: 'error', take: (error: Error) => void): void;
    parse(xml: string): void;
  }
}
