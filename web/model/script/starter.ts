import type { Example } from '../../../core/kernel.ts';
import type { Backend } from '../backend/backend.ts';
import { UNTITLED } from './named-script.ts';

/** What a newcomer sees: the kernel's first example, or else a hint at where to begin. */
export function firstScript({ starter, examples, contract }: Backend): Example {
  const given = starter ?? examples[0];
  if (given) return given;
  const service = contract.services.find(({ members }) => members.some(({ name }) => name !== ''));
  const imports = service && !contract.globals ? `import { ${service.name} } from 'kernel';\n\n` : '';
  const hint = service ? `// Type "${service.name}." to see what it can do, or look in Help.\n` : '';
  return { title: UNTITLED, script: `${imports}${hint}console.log('Hello!');\n` };
}
