import type TS from 'typescript';
import { alternatives, type Compiler, isPlatform, isPlatformType, propertyType } from './compiler.ts';
import { awaited } from './signatures.ts';

const STREAM = /^(Async(Iterable|Iterator|IterableIterator|IteratorObject|Generator)|Generator|ReadableStream)$/;

const asyncIteratorOf = (type: TS.Type): TS.Symbol | undefined =>
  type.getProperties().find(({ escapedName }) => (escapedName as string).startsWith('__@asyncIterator@'));

/** What `for await` gives of a type, if it is a stream. */
export function streamItem(compiler: Compiler, type: TS.Type): TS.Type | undefined {
  const { checker } = compiler;
  if (isPlatformType(compiler, type) && STREAM.test(type.symbol.name)) {
    const [item] = (type as TS.TypeReference).target ? checker.getTypeArguments(type as TS.TypeReference) : [];
    if (item) return item;
  }
  const method = asyncIteratorOf(type);
  if (!method) return undefined;
  const resultOf = (callee: TS.Type | undefined): TS.Type | undefined =>
    callee?.getCallSignatures()[0]?.getReturnType();
  const iterator = resultOf(checker.getTypeOfSymbol(method));
  const step = iterator && resultOf(propertyType(compiler, iterator, 'next'));
  const yielded = (step ? alternatives(awaited(compiler, step)) : []).find((option) => {
    const done = propertyType(compiler, option, 'done');
    return !done || checker.typeToString(done) !== 'true';
  });
  return (yielded && propertyType(compiler, yielded, 'value')) ?? checker.getAnyType();
}

/** Node's `Readable` and its subclasses have public fields, but those are only the state of the stream. */
export function isNodeStream(compiler: Compiler, type: TS.Type): boolean {
  return type.getProperty('readableFlowing') !== undefined && isPlatform(compiler, asyncIteratorOf(type));
}
