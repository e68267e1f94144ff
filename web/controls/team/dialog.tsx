import './dialog.css';
import { type ComponentChildren, createPortal, type VNode } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import { Button } from '../button.tsx';

interface DialogProps {
  title: string;
  isWide?: boolean;
  /** What went wrong with the last action. */
  failure?: string;
  /** The buttons at its foot. */
  actions?: ComponentChildren;
  children: ComponentChildren;
  onClose(): void;
}

/** A modal dialog, which is open for as long as it is mounted. */
export function Dialog({ title, isWide, failure, actions, children, onClose }: DialogProps): VNode {
  const id = useId();
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    // Closing it, unlike removing it, gives the focus back.
    return () => element?.close();
  }, []);
  return createPortal(
    <dialog ref={dialog} class="dialog" data-wide={isWide} aria-labelledby={id} onClose={onClose}>
      <div class="dialog-bar">
        <h2 id={id}>{title}</h2>
        <Button look="icon" label="Close" icon="M4 4l8 8M12 4l-8 8" onClick={onClose} />
      </div>
      <div class="dialog-body">{children}</div>
      {failure && (
        <p class="dialog-failure" role="alert">
          {failure}
        </p>
      )}
      {actions && <div class="dialog-actions">{actions}</div>}
    </dialog>,
    document.body,
  );
}
