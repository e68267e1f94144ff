import { batch, computed, type ReadonlySignal, type Signal, signal } from '@preact/signals-core';
import type { ServiceContract } from '../../../core/contract.ts';
import type { Outline } from '../backend/split-contract.ts';
import type { AddressBar } from '../share/address.ts';
import type { Layout } from '../view/layout.ts';
import { type Topic, topicName, topicNamed } from './topic.ts';

export interface Help {
  query: Signal<string>;
  /** The entry that is open. */
  openTopic: Signal<Topic | undefined>;
  /** All that Help describes: the services, the live classes, then the built-ins whose names no service has taken. */
  subjects: ReadonlySignal<ServiceContract[]>;
  isBuiltIn(service: ServiceContract): boolean;
  isLive(service: ServiceContract): boolean;
  /** If they cannot be fetched, Help still describes the services. */
  loadBuiltIns(): Promise<void>;
  /** Opens an entry, and ends any search that might hide it. */
  showTopic(topic: Topic): void;
  /** Shows Help at a subject such as `orders.find`. It searches for one that it does not know. */
  open(subject: string): Promise<void>;
  linkTo(topic: Topic): string;
  /** Opens the entry that the page's address names, now and whenever it changes. Gives the way to stop. */
  followAddress(): () => void;
}

interface Parts {
  addressBar: AddressBar;
  contract: ReadonlySignal<Outline>;
  layout: Layout;
}

export function createHelp({ addressBar, contract, layout }: Parts): Help {
  const query = signal('');
  const openTopic = signal<Topic>();
  const builtIns = signal<ServiceContract[]>([]);
  const subjects = computed(() => {
    const { services, live = [] } = contract.value;
    return [
      ...services,
      ...live,
      ...builtIns.value.filter(({ name }) => !services.some((service) => service.name === name)),
    ];
  });

  function show(topic: Topic | undefined, search = ''): void {
    batch(() => {
      query.value = search;
      openTopic.value = topic;
    });
  }

  async function loadBuiltIns(): Promise<void> {
    const loaded = await import('./built-ins.ts').catch(() => undefined);
    if (loaded) builtIns.value = loaded.BUILT_INS;
  }

  async function open(subject: string): Promise<void> {
    if (layout.mode === 'run') return;
    layout.lowerPane.value = 'Help';
    await loadBuiltIns();
    const topic = topicNamed(subject, subjects.peek());
    show(topic, topic ? '' : subject);
  }

  function openFromAddress(): void {
    const hash = addressBar.hash();
    if (!hash.startsWith('#help=')) return;
    // Unlike `decodeURIComponent`, this survives a broken escape. A sentence may have left its full stop.
    const subject = new URLSearchParams(hash.slice(1)).get('help') ?? '';
    void open(subject.replace(/[.,;:!?()]+$/, ''));
  }

  return {
    query,
    openTopic,
    subjects,
    isBuiltIn: (service) => builtIns.peek().includes(service),
    isLive: (service) => contract.peek().live?.some((one) => one === service) ?? false,
    loadBuiltIns,
    showTopic(topic) {
      const shown = openTopic.peek();
      if (shown?.service !== topic.service || shown.member !== topic.member) show(topic);
    },
    open,
    linkTo: (topic) => addressBar.linkTo(`help=${encodeURIComponent(topicName(topic))}`),
    followAddress() {
      openFromAddress();
      return addressBar.watch(openFromAddress);
    },
  };
}
