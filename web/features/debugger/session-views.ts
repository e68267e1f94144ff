/** What shows while a script is being debugged, as one download. */
import './debugger.css';

export { DebuggerPane } from './debugger-pane.tsx';
export { Toolbar } from './toolbar.tsx';
