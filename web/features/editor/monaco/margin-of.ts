import { keptWith } from '../../../controls/kept-with.ts';
import { createMargin } from '../../../model/explore/margin.ts';

/** An IDE's one margin, which the editor and its bar share. */
export const marginOf = keptWith(createMargin);
