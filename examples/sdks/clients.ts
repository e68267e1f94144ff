import { Octokit } from '@octokit/rest';
import { createTRPCClient, httpLink } from '@trpc/client';
import Stripe from 'stripe';
import type { Router } from './router.ts';

/** One mock on this machine stands in for all three. */
const mock = new URL(process.env.MOCK_URL ?? 'http://127.0.0.1:6101');

export const stripe = new Stripe('mock-key', {
  host: mock.hostname,
  port: mock.port,
  protocol: 'http',
  telemetry: false,
});

export const github = new Octokit({ baseUrl: `${mock.origin}/github` });

// Each of Octokit's methods takes `baseUrl` and `url`, and would send the client's token there.
github.hook.before('request', (request) => {
  const { origin } = new URL(github.request.endpoint.parse(request).url);
  if (origin !== mock.origin) throw new Error(`Scripts cannot reach ${origin}`);
});

export const crm = createTRPCClient<Router>({ links: [httpLink({ url: `${mock.origin}/trpc` })] });
