import { topicAt } from '../../../model/help/topic.ts';
import type { Mounted } from '../language/models.ts';

/** Opens Help at whatever the cursor is on. */
export function followCursor({ ide: { help }, view }: Mounted): void {
  view.onDidChangeCursorPosition(({ position, source }) => {
    const model = view.getModel();
    // When the IDE moves the cursor, as it does to insert an example, Help stays where the person is reading.
    if (!model || source === 'api' || !view.hasTextFocus()) return;
    const topic = topicAt(model.getValue(), model.getOffsetAt(position), { services: help.subjects.peek() });
    if (topic) help.showTopic(topic);
  });
}
