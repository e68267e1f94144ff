import type { Contract, MemberContract } from '../../core/contract.ts';
import type { ServiceHost } from '../../core/kernel.ts';
import { QUESTION_KINDS } from '../../core/kernel.ts';
import type { Manifest, Mode, Target } from '../protocol/guest.ts';

/** Numbers everything that a script can call. The guest names a call by that number alone. */
export function createManifest({ globals, services }: ServiceHost, contract: Contract | undefined): Manifest {
  const declared = new Map(contract?.services.map(({ name, members }) => [name, members]));
  const builtin = (service: string, method: string): Target => ({ service, method, mode: 'blocking', builtin: true });
  const targetsOf = (service: string): Target[] =>
    declared.get(service)?.map((member) => ({
      service,
      method: member.name,
      mode: modeOf(member),
      effect: member.effect,
      isVoid: isVoid(member),
    })) ?? ['', null].map((method) => ({ service, method, mode: 'dynamic' }));
  return {
    globals,
    services: services.map((service) => ({
      ...service,
      members: declared.get(service.name)?.flatMap(({ name }) => name || []),
    })),
    targets: [
      builtin('help', ''),
      builtin('dir', ''),
      ...QUESTION_KINDS.map((method) => builtin('input', method)),
      ...services.flatMap(({ name }) => targetsOf(name)),
    ],
  };
}

/** A method declared to return `any` or `unknown` may return a promise or not. */
function modeOf({ mode, signatures }: MemberContract): Mode {
  return mode === 'sync' && signatures.some(({ returns }) => returns.kind === 'any') ? 'dynamic' : mode;
}

const isVoid = ({ signatures }: MemberContract): boolean =>
  signatures.every(({ returns }) => returns.kind === 'void' || returns.kind === 'undefined');
