import { answerRequests } from './table-requests.ts';

const answer = answerRequests();
addEventListener('message', async ({ data }) => postMessage(await answer(data)));
