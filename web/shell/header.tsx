import './header.css';
import type { ComponentChildren, VNode } from 'preact';
import { useIde } from '../controls/use-ide.ts';
import logo from './logo.svg';

/** `menus` stand beside the kernel's name, and the children at the far end. */
export function Header({ menus, children }: { menus: ComponentChildren; children: ComponentChildren }): VNode {
  const { name, user } = useIde().backend.value;
  const who = user?.name ?? user?.id;
  return (
    <header class="header">
      <img src={logo} alt="" width="26" height="26" />
      <h1>{name}</h1>
      {menus}
      <div class="header-actions">
        {user && (
          <span class="header-user" title={`Signed in as ${who}`}>
            {who}
          </span>
        )}
        {children}
      </div>
    </header>
  );
}
