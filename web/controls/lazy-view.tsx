import { signal } from '@preact/signals';
import type { FunctionComponent } from 'preact';
import { Failure } from './failure.tsx';

/** A view whose code is fetched when it is first shown. */
export function lazyView<Props extends object>(
  load: () => Promise<FunctionComponent<Props>>,
): FunctionComponent<Props> {
  const loaded = signal<FunctionComponent<Props>>();
  let started = false;
  return (props) => {
    if (!started)
      load()
        .catch((error) => () => (
          <Failure title="This could not be shown. Reload the page to try again." error={error} />
        ))
        .then((view) => {
          loaded.value = view;
        });
    started = true;
    const View = loaded.value;
    return View ? <View {...props} /> : <div class="output-row output-debug">Loading…</div>;
  };
}
