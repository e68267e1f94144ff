import { initTRPC } from '@trpc/server';

const { router, procedure } = initTRPC.create();
const notes: { customer: string; text: string }[] = [];

export const crmRouter = router({
  notes: {
    about: procedure
      .input((given) => given as { customer: string })
      .query(({ input }) => notes.filter(({ customer }) => customer === input.customer)),
    add: procedure.input((given) => given as (typeof notes)[number]).mutation(({ input }) => notes.push(input)),
  },
});

export type Router = typeof crmRouter;
