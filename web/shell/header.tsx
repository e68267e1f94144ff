import './header.css';
import type { ComponentChildren, VNode } from 'preact';
import { useIde } from '../controls/use-ide.ts';
import logo from './logo.svg';

/** `menus` stand beside the kernel's name, and the children at the far end. */
export function Header({ menus, children }: { menus: ComponentChildren; children: ComponentChildren }): VNode {
  return (
    <header class="header">
      <img src={logo} alt="" width="26" height="26" />
      <h1>{useIde().backend.value.name}</h1>
      {menus}
      <div class="header-actions">{children}</div>
    </header>
  );
}
